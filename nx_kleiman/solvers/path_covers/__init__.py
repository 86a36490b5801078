"""The fewest disjoint paths that hold every vertex."""

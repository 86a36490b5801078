"""A dynamic programme over a tree decomposition, for narrow graphs."""

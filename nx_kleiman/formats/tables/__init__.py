"""Tables of edges, places or distances: CSV, TSV, or words between spaces."""

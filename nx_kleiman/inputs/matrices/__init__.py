"""Tables of distances in memory: rows, DataFrames, dicts, sparse arrays and vectors."""

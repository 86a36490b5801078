"""JSON: graphs, tables and matrices, in the shapes that programs and services write."""

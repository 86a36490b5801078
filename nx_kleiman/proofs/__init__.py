"""The checker. It is plain Python and networkx, and imports no solver."""

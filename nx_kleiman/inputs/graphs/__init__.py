"""One read-only view of networkx and igraph graphs."""

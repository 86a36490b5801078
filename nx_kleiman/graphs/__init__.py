"""One view of a graph for all solvers: the networkx and igraph adapters, and flat arrays."""

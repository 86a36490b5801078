"""The cheapest path or cycle with a given number of vertices."""

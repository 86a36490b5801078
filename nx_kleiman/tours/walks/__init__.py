"""Shortest paths between stops, which turn a walk into a tour."""

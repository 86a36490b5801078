"""Walks, which may pass a vertex again. Each kind is reduced to a tour."""

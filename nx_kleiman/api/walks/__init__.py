"""Walks, which may pass a node again."""

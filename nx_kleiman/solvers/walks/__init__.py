"""Walks, which may pass a vertex again. A chain of reductions makes each a tour of its stops."""

"""Backtracking, for graphs whose vertices fit into the bits of one number."""

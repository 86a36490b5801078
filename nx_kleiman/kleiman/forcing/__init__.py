"""Forced edges, and their contraction to 2-vertices."""

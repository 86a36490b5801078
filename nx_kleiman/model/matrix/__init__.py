"""A full matrix of weights, and the one pass that reads it."""

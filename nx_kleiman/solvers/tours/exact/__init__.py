"""Proofs of optimality: branch-and-bound for small tours, and branch-and-cut."""

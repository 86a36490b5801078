"""Proofs: a dynamic programme, a bound, branch-and-cut, and SAT."""

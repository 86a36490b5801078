"""Solvers for the cheapest cycle in one piece. It may skip any vertex but its source."""

"""Time: as the caller writes it, as numbers for the solvers, and along a route."""

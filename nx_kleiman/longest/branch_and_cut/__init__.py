"""Branch-and-cut with optional vertices, which proves a piece's cycle the best."""

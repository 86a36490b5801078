"""Branch-and-cut, which proves a tour optimal."""

"""Branch-and-cut for the lightest cycle, whose vertices may be optional."""

"""The longest path and the longest cycle."""

"""Coordinates, and the formats of maps and drills. Each of those becomes a table of places."""

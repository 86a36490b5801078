"""The rules of a route: as the caller states them, and on vertices."""

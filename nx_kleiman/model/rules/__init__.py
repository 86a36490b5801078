"""The rules of a route, a file for each."""

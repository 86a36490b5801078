"""Formats that hold one graph."""

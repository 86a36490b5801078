"""Formats from maps and satellite navigation. Each becomes a table of places."""

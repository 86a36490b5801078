"""The public functions and their docstrings, by task."""

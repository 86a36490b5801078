"""Algorithms G and D, with their starts and the look-ahead."""

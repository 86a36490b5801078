"""Inequalities that every tour obeys, and how to find those that an LP solution breaks."""

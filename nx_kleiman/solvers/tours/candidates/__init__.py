"""The few edges at each vertex that a search considers."""

"""Split a graph at a small cut, and solve the parts."""

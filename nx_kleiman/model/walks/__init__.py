"""What a walk adds to a problem: a network of arcs, and the places of its stops."""

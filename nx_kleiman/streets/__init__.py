"""Geography: where nodes and streets lie, and which arcs are one street."""

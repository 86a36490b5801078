"""Tables of distances: their margins, their layout, and what their numbers mean."""

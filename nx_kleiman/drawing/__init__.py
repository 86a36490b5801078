"""Pictures of an answer over its graph or points."""

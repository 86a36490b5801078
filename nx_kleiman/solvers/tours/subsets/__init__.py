"""The exact tour of a few vertices, by Held and Karp's dynamic programme over subsets."""

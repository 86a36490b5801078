"""A search among cycle covers, for graphs that are full of short cycles."""

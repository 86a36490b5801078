"""The longest path or cycle. Costs are negated weights, so all the code here seeks the least."""

"""The tuning of the candidate lists."""

BY_ALPHA, BY_WEIGHT, BY_REDUCED_COST = 3, 5, 6  # the lengths of the short lists, by their kind
BY_WEIGHT_IN_HASTE, HASTY_STEPS_PER_VERTEX = 3, 800  # the length, with fewer steps than these
NEAREST_OF_MANY, SPREAD = 6, 5  # the nearest among `MANY`, and the neighbours in other directions
MANY = 30_000  # cities, beyond which no population will want long lists

MIN_FOR_ALPHA = 120  # cities; fewer are solved before the ascent would pay
MIN_ROUNDS, MAX_ROUNDS = 50, 200  # of the subgradient ascent
SPREAD_PART, ASCENT_PART = 0.06, 0.1  # of all the work, at most

MAX_TREE_DIMENSIONS = 8  # in more, a k-d tree prunes nothing
MIN_POINTS_PER_THREAD = 5_000

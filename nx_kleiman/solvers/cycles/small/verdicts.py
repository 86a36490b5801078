"""What backtracking can say."""

NONE, FOUND, UNDECIDED = 0, 1, 2

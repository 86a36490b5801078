"""One search for all the rules: ruin and recreate, and local moves, under annealing."""

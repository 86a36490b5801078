"""How solvers run: their protocol, the race, the budget and the shares of work."""

"""The solvers, in a folder for each kind of question."""

"""The public Hamiltonian questions: which solver runs when, and the final check."""

"""TSPLIB: .hcp, .tsp, .atsp and .tour (Reinelt, TSPLIB 95)."""

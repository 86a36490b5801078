"""The paper: contraction, the circuit and its moves, Algorithms G and D, and the theorems."""

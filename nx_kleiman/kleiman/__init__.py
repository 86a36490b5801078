"""The paper: contraction, the circuit and its moves, and Algorithms G and D."""

import os

__path__.append(os.path.join(os.path.dirname(__path__[0]), "old_pickles", "kleiman"))

"""Which parts of Algorithms G and D are in use."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Rules:
    """Switches for experiments with `run_kleiman`. Everything is on by default.

    Attributes
    ----------
    rotations : bool
        End each iteration of Algorithm G with a rotation.
    potdtcs : bool
        Try products of two disjoint 2-cycles where no 3-cycle is admissible.
    diff : bool
        Choose the permutation with the largest DIFF, not a random one.
    contraction : bool
        Contract forced paths to 2-vertices.
    look_ahead : bool
        Search many moves ahead for one that saves a pseudo-arc. Not in the paper.
    restarts : bool
        Start again when an attempt stalls. Not in the paper, which stops at 4 n log n iterations.
    """

    rotations: bool = True
    potdtcs: bool = True
    diff: bool = True
    contraction: bool = True
    look_ahead: bool = True
    restarts: bool = True

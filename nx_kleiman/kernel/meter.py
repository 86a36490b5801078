"""Counted work, by which solvers share effort without looking at the clock."""

from collections.abc import Callable

import cython

STEPS_BETWEEN_CHECKS = 50_000


class Meter:
    """A counter of steps, each about one look at a neighbour. It calls `check` as they mount."""

    def __init__(self, check: Callable[[], None] | None = None) -> None:
        self.check = check
        self.work = 0
        self.next_check = STEPS_BETWEEN_CHECKS

    def spend(self, steps: int) -> None:
        """Count work. May raise `OutOfTime` or `KeyboardInterrupt`."""
        self.work += steps
        if self.work >= self.next_check:
            self.call_check()

    def call_check(self) -> None:
        self.next_check = self.work + STEPS_BETWEEN_CHECKS
        with cython.gil:
            if self.check is not None:
                self.check()

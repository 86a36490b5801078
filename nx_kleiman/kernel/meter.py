"""Counted work, by which solvers share effort without looking at the clock."""

from nx_kleiman.budget import Budget

STEPS_BETWEEN_CHECKS = 50_000


class Meter:
    """Counts steps, each about one look at a neighbour, and checks the budget as they mount."""

    def __init__(self, budget: Budget | None = None) -> None:
        self.budget = Budget() if budget is None else budget
        self.work = 0
        self.next_check = STEPS_BETWEEN_CHECKS

    def spend(self, steps: int) -> int:
        """Count work. May raise `OutOfTime` or `KeyboardInterrupt`."""
        self.work += steps
        if self.work >= self.next_check:
            self.next_check = self.work + STEPS_BETWEEN_CHECKS
            self.budget.check()
        return 0

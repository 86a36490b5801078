"""CaDiCaL, run in short slices."""

from collections.abc import Iterable
from typing import Any

from nx_kleiman.engine.solver import Work
from nx_kleiman.kernel.meter import Meter
from nx_kleiman.solvers.cycles.sat.formula import Clause

SAT_CLAUSE = 250  # handing a clause over to CaDiCaL, besides its literals
SAT_LITERAL = 10  # steps to hand over one literal
SAT_PROPAGATION = 20  # steps for one of CaDiCaL's propagations
SAT_CONFLICT = 2_000  # learning and tidying, which CaDiCaL's count of propagations leaves out
SAT_LITERALS_PER_STEP = 4  # each call goes over the whole formula once
SAT_TURN = 12_000_000  # about a twentieth of a second, in which CaDiCaL cannot be interrupted
# In a slice; later slices are sized to fill a turn.
SAT_FIRST_CONFLICTS, SAT_MIN_CONFLICTS = 100, 10
SAT_CLAUSES_PER_TURN = 1_000  # about a millisecond


class Cadical:
    """The SAT solver CaDiCaL.

    It cannot be interrupted, so each call is limited to a number of conflicts.
    """

    def __init__(self, meter: Meter) -> None:
        import pysolvers
        from pysat.solvers import Cadical195

        self.solver = Cadical195()
        # `solve_limited` would jump out of the C++ code at Ctrl-C and leave it in disorder.
        self.solve_slice: Any = pysolvers.cadical195_solve_lim
        self.model: Any = pysolvers.cadical195_model
        self.meter = meter
        self.literals = 0
        self.propagations = 0
        self.conflicts_per_slice = SAT_FIRST_CONFLICTS

    def add(self, clauses: Iterable[Clause]) -> Work[None]:
        """Add clauses, yielding now and then."""
        for count, clause in enumerate(clauses, 1):
            self.solver.add_clause(clause)
            self.literals += len(clause)
            self.meter.spend(SAT_CLAUSE + SAT_LITERAL * len(clause))
            if count % SAT_CLAUSES_PER_TURN == 0:
                yield

    def solve(self) -> Work[list[int] | None]:
        """Return a model, or None if there is none."""
        while True:
            self.solver.conf_budget(self.conflicts_per_slice)
            answer = self.solve_slice(self.solver.cadical, [], 0)
            total = self.solver.accum_stats()["propagations"]
            steps = SAT_PROPAGATION * (total - self.propagations)
            steps += self.literals // SAT_LITERALS_PER_STEP
            if answer == 0:  # it used all its conflicts
                steps += SAT_CONFLICT * self.conflicts_per_slice
            self.propagations = total
            self.meter.spend(steps)
            if answer:
                return self.model(self.solver.cadical) if answer > 0 else None
            self.conflicts_per_slice = self.next_slice(steps)
            yield

    def next_slice(self, steps: int) -> int:
        """Return as many conflicts as should fill a turn, given the steps of the last slice."""
        fitting = self.conflicts_per_slice * SAT_TURN // steps
        return max(SAT_MIN_CONFLICTS, min(fitting, 2 * self.conflicts_per_slice))

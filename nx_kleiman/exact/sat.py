"""SAT with lazy subtour cuts, after Ohashi, Soh and others (SAT 2025)."""

from collections.abc import Generator, Iterable
from typing import Any

from nx_kleiman.exact.formula import Clause, Formula
from nx_kleiman.exact.subcycles import Subcycles
from nx_kleiman.graphs.question import Instance, Solver, Verdict
from nx_kleiman.kernel.arrays import as_ints
from nx_kleiman.kernel.meter import Meter

MOST_ARCS = 1_000_000
MOST_LITERALS = 60_000_000
STEPS_A_PROPAGATION = 20


class Cadical:
    """CaDiCaL, which cannot be interrupted, run in short slices."""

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
        self.conflicts_a_slice = 100

    def add(self, clauses: Iterable[Clause]) -> Generator[None, None, None]:
        for count, clause in enumerate(clauses, 1):
            self.solver.add_clause(clause)
            self.literals += len(clause)
            self.meter.spend(250 + 10 * len(clause))
            if count % 1000 == 0:
                yield

    def solve(self) -> Generator[None, None, list[int] | None]:
        """A model, or None if there is none."""
        while True:
            self.solver.conf_budget(self.conflicts_a_slice)
            answer = self.solve_slice(self.solver.cadical, [], 0)
            total = self.solver.accum_stats()["propagations"]
            steps = STEPS_A_PROPAGATION * (total - self.propagations) + self.literals // 4
            steps += 2000 * self.conflicts_a_slice * (answer == 0)
            self.propagations = total
            self.meter.spend(steps)
            if answer:
                return self.model(self.solver.cadical) if answer > 0 else None
            self.conflicts_a_slice = self.next_slice(steps)
            yield

    def next_slice(self, steps: int) -> int:
        """As many conflicts as should take about a twentieth of a second."""
        fitting = self.conflicts_a_slice * 12_000_000 // steps
        return max(10, min(fitting, 2 * self.conflicts_a_slice))


def solve_by_sat(instance: Instance, meter: Meter) -> Solver:
    """Find cycle covers, and forbid their subcycles until one cycle is left or no cover is."""
    if instance.graph.arcs > MOST_ARCS:
        return None
    formula = Formula(instance, meter)
    cadical = Cadical(meter)
    try:
        yield from cadical.add(formula.clauses())
        while cadical.literals < MOST_LITERALS:
            model = yield from cadical.solve()
            if model is None:
                return Verdict("sat", None, cause="the SAT solver ruled out every possibility")
            cover = Subcycles(instance.graph, formula.partner, formula.successors(model), meter)
            cover.join_all()
            cycles = cover.cycles()
            if len(cycles) == 1:
                return Verdict("sat", as_ints(cycles[0]))
            for cycle in cycles:
                yield from cadical.add(formula.cuts(cover.boundary(cycle)))
            meter.spend(20 * len(model))
            yield
        return None
    finally:
        cadical.solver.delete()

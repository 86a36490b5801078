"""Splitting as a solver: look for a small cut, then solve the parts."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING

from nx_kleiman.engine import shares
from nx_kleiman.engine.solver import Context, Solver, Steps
from nx_kleiman.kernel.arrays import as_ints
from nx_kleiman.kleiman.forcing.contraction import CONTRACTED
from nx_kleiman.model.outcome import Outcome, found, ruled_out
from nx_kleiman.model.problem import Problem

if TYPE_CHECKING:
    from nx_kleiman.solvers.cycles.split.parts import Decide

MAX_ARCS = 400_000  # a maximum flow cannot be interrupted
CUT_PROBES = 60  # about ten at each scale


@dataclass
class Splitting(Solver):
    """A solver that cuts the graph at small separators."""

    decide_part: Decide
    name = "split"
    handles = CONTRACTED

    def supports(self, problem: Problem) -> bool:
        return super().supports(problem) and problem.graph.arcs <= MAX_ARCS

    def steps(self, problem: Problem, outcome: Outcome, context: Context) -> Steps:
        # Loaded here, since most calls end before they need numpy.
        from nx_kleiman.solvers.cycles.split.cuts import probe_for_cut
        from nx_kleiman.solvers.cycles.split.parts import PartUndecided, Split

        for _ in range(CUT_PROBES):
            if cut := probe_for_cut(problem.graph, context.random, context.meter):
                break
            yield None
        else:
            return
        # The parts are likely to be easier, so the solvers on the whole give way.
        yield shares.LEADING_SHARE if len(cut.ports) == 2 else shares.THREE_EDGE_CUT_SHARE
        try:
            order = yield from Split(problem, cut, self.decide_part, context.meter).find_cycle()
        except PartUndecided:
            return
        if order is None:
            cause = "the parts beside a small cut do not fit together"
            outcome.improve(ruled_out(self.name, cause))
        else:
            outcome.improve(found(as_ints(order), self.name, "Splitting at a small cut"))

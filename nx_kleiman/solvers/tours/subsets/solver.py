"""The dynamic programme over subsets, as a solver."""

from array import array

import numpy as np

from nx_kleiman.engine.solver import Context, Steps
from nx_kleiman.model.outcome import Outcome
from nx_kleiman.model.problem import Problem
from nx_kleiman.solvers.lp.scale import Scale
from nx_kleiman.solvers.tours.solver import TourSolver
from nx_kleiman.solvers.tours.subsets.table import SubsetTable

MAX_CITIES = 13
BITS, NO_EDGE = 61, 2**62  # as the table needs them


class Subsets(TourSolver):
    """The dynamic programme over subsets, as a solver (Bellman; Held and Karp, 1962).

    Where there is no tour it gives up, and the solvers for cycles say why.
    """

    name = "subsets"

    def supports(self, problem: Problem) -> bool:
        return self.data.weights.size <= MAX_CITIES and super().supports(problem)

    def steps(self, problem: Problem, outcome: Outcome, context: Context) -> Steps:
        self.prove(outcome)
        if outcome.order is not None and not outcome.is_settled:
            self.prove(outcome)  # the first tour has capped the huge weights, so the scale is finer
        yield None

    def prove(self, outcome: Outcome) -> None:
        data, size = self.data, self.data.size
        tails, heads = np.divmod(np.arange(size * size), size)
        weights = data.weights.between(tails, heads)
        is_edge = (weights < data.ceiling) & (tails != heads)
        largest_sum = size * float(np.abs(weights[is_edge]).max(initial=0))
        scale = Scale.fitting(largest_sum, BITS, data.weights.is_integer)
        cells = np.full(size * size, NO_EDGE)
        cells[is_edge] = scale.down(weights[is_edge])
        table = SubsetTable(array("q", cells.tolist()), size, data.fixed, data.problem.directed)
        if (order := table.solve(data.context.meter)) is not None:
            data.offer(order, self.name, outcome)
            data.prove(scale.bound(table.lightest), outcome)

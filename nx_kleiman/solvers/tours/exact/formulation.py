"""A tour as an integer programme, with subtour and domino-parity cuts."""

from collections.abc import Iterator

import numpy as np

from nx_kleiman.kernel.arrays import as_ints
from nx_kleiman.model.outcome import Outcome
from nx_kleiman.model.paths import Paths
from nx_kleiman.model.weights import Floats, Integers, blocks_of_rows
from nx_kleiman.solvers.lp.columns import Columns
from nx_kleiman.solvers.lp.cuts.inequality import HANDLE, Coefficients, Inequality
from nx_kleiman.solvers.lp.cuts.pool import Pool
from nx_kleiman.solvers.lp.cuts.separation import (
    NOISE,
    FractionalSolution,
    TourSeparator,
    subtour_of,
)
from nx_kleiman.solvers.lp.formulation import Formulation
from nx_kleiman.solvers.lp.relaxation import Relaxation
from nx_kleiman.solvers.lp.rows import SetCuts
from nx_kleiman.solvers.tours.bounds.all_edges import NO_EDGE
from nx_kleiman.solvers.tours.bounds.undirected import Undirected
from nx_kleiman.solvers.tours.candidates.lists import CandidateLists
from nx_kleiman.solvers.tours.exact.parameters import (
    COLUMNS_TRIED,
    CUTS_PER_ROUND,
    SETS_TRIED,
    VERTICES_PER_LATE_SUBTOUR,
)


class TourFormulation(Formulation):
    """The tour as an integer programme, with a column for each edge in the order of their keys."""

    root_patience, node_patience = (5, 0.02), (1, 0.1)
    oldest_cut, rounds_between_pricings, trial_iterations = 3, 2, 25

    def __init__(self, undirected: Undirected, lists: CandidateLists, outcome: Outcome) -> None:
        assert outcome.order is not None
        self.undirected, self.data, self.outcome = undirected, undirected.data, outcome
        self.scale, size = undirected.scale, undirected.size
        blocks = [(keys, undirected.costs(keys)) for keys in self.blocks_of_keys()]
        keys = np.concatenate([keys[costs != NO_EDGE] for keys, costs in blocks])
        costs = np.concatenate([costs[costs != NO_EDGE] for _, costs in blocks])
        tails, heads = map(np.asarray, undirected.ends(keys))
        self.columns = Columns(size, 2, tails, heads, costs, self.data.context.meter)
        self.columns.lower[np.searchsorted(keys, undirected.required)] = 1
        on_tour = np.searchsorted(keys, undirected.keys_of_tour(outcome.order))
        self.usual_cost = float(np.abs(costs[on_tour]).mean()) or 2.0**30
        likely = undirected.likely_keys(outcome.order, lists.choice.short)
        self.first_columns = np.searchsorted(keys, likely)
        self.first_cuts = SetCuts.of([])
        self.pool = Pool()
        self.is_warmed_up = False  # it is once a connected solution violates few subtour cuts

    def blocks_of_keys(self) -> Iterator[Integers]:
        """Yield the keys of all the edges, a block at a time."""
        undirected, size = self.undirected, self.undirected.size
        if (arcs := self.data.problem.edges) is not None:
            keys = undirected.keys_of_arcs(np.asarray(arcs.tails()), np.asarray(arcs.heads))
            yield np.union1d(keys, undirected.required)
            return
        everyone = np.arange(size)
        for rows in blocks_of_rows(size, size, self.data.context.meter):
            yield np.flatnonzero(everyone[rows, None] < everyone) + rows.start * size

    def wanted_bound(self) -> float:
        """Return the bound at which the search may stop."""
        return self.outcome.wanted_bound()

    def prove(self, bound: float) -> None:
        self.data.prove(bound, self.outcome)

    def solution(self, lp: Relaxation, values: Floats) -> FractionalSolution:
        """Return the edges that the LP's solution uses."""
        used = lp.active[values > NOISE]
        ends = self.columns.tails[used], self.columns.heads[used]
        return FractionalSolution(lp.size, *ends, values[values > NOISE], np.arange(lp.size))

    def violated_cuts(self, lp: Relaxation, values: Floats) -> SetCuts:
        separator = TourSeparator(self.solution(lp, values), self.data.context)
        subtours = separator.subtours()
        self.is_warmed_up |= (
            len(subtours) <= lp.size // VERTICES_PER_LATE_SUBTOUR and separator.is_connected
        )
        if not self.is_warmed_up:  # other cuts would not last yet
            return SetCuts.of(separator.most_violated(subtours, len(subtours)))
        if not len(subtours) and separator.solution.values.min() > 1 - NOISE:
            self.offer(separator.solution)
        own = lp.cuts.inequalities
        found = subtours + separator.domino_parity_cuts() + self.pool.promising(separator)
        found += separator.tightened(own, separator.slacks(own))
        return SetCuts.of(separator.most_violated(found, CUTS_PER_ROUND))

    def keep(self, old_cuts: SetCuts) -> None:
        self.pool.add(old_cuts.inequalities)

    def offer(self, solution: FractionalSolution) -> None:
        """Offer a solution whose edges have the value 1 and leave no subtour."""
        paths = Paths(solution.size, False)
        paths.try_edges(as_ints(solution.tails), as_ints(solution.heads))
        self.data.offer(self.undirected.tour_of(paths.chained()), "branch_and_cut", self.outcome)

    def likely_columns(self, lp: Relaxation, values: Floats) -> list[int]:
        """Return those near a half; of these, the longer edges decide more."""
        nearness = np.minimum(values, 1 - values)
        scores = nearness * np.sqrt(np.abs(self.columns.costs[lp.active]) + lp.unit)
        ranked = np.argsort(-np.where(nearness >= NOISE, scores, 0), kind="stable")[:COLUMNS_TRIED]
        return [int(position) for position in ranked if nearness[position] >= NOISE]

    def likely_sets(self, lp: Relaxation, values: Floats) -> list[Inequality]:
        """Return the handles, with cuts of about 3, of the cuts that hold the bound up most."""
        duals, handles = lp.duals(), {}
        assert isinstance(duals.cuts, SetCuts)
        coefficients = Coefficients(self.solution(lp, values).support(), lp.meter)
        for cut, dual in zip(duals.cuts.inequalities, duals.of_cuts.tolist(), strict=True):
            is_inside = np.zeros(lp.size, bool)
            is_inside[np.asarray(cut.vertices)] = np.asarray(cut.masks) & HANDLE
            if cut.lower > 2 and 0 < is_inside.sum() < lp.size:
                handle = subtour_of(is_inside)
                if (nearness := 1 - abs(coefficients.slack(handle) - 1)) > 0.3:
                    handles[handle.checksum] = nearness * dual, handle
        ranked = sorted(handles.values(), key=lambda pair: -pair[0])
        return [handle for _, handle in ranked[:SETS_TRIED]]

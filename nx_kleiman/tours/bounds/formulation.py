"""A tour as an integer programme, with subtour cuts and combs."""

from collections.abc import Iterator

import numpy as np

from nx_kleiman.kernel.arrays import as_ints
from nx_kleiman.lp.columns import Columns
from nx_kleiman.lp.cuts.pool import Pool
from nx_kleiman.lp.cuts.separation import (
    NOISE,
    FractionalSolution,
    Masks,
    TourSeparator,
    in_normal_form,
)
from nx_kleiman.lp.formulation import Formulation
from nx_kleiman.lp.relaxation import Relaxation
from nx_kleiman.lp.rows import SetCuts
from nx_kleiman.model.outcome import Outcome
from nx_kleiman.model.paths import Paths
from nx_kleiman.model.weights import Floats, Integers, blocks_of_rows
from nx_kleiman.tours.bounds.all_edges import NO_EDGE
from nx_kleiman.tours.bounds.undirected import Undirected
from nx_kleiman.tours.candidates.lists import CandidateLists

CUTS_PER_ROUND = 100
SHRINKINGS = 6  # of the LP's solution, in each round's search for combs
COLUMNS_TRIED, SETS_TRIED = 6, 3


class TourFormulation(Formulation):
    """The tour as an integer programme, with a column for each edge in the order of their keys."""

    root_patience, node_patience = (5, 0.02), (2, 0.1)
    oldest_cut, rounds_between_pricings, trial_iterations = 4, 5, 50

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
        self.first_cuts = SetCuts.of(np.zeros((0, size), np.intc))
        self.pool = Pool(size)
        self.is_warmed_up = False  # it is once some solution violates no subtour cut

    def blocks_of_keys(self) -> Iterator[Integers]:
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

    def separator(self, lp: Relaxation, values: Floats) -> TourSeparator:
        """Return a separator for the LP's solution."""
        used = lp.active[values > NOISE]
        ends = self.columns.tails[used], self.columns.heads[used]
        solution = FractionalSolution(lp.size, *ends, values[values > NOISE], np.arange(lp.size))
        return TourSeparator(solution, self.data.context)

    def violated_cuts(self, lp: Relaxation, values: Floats) -> SetCuts:
        separator = self.separator(lp, values)
        subtours = separator.subtours()
        self.is_warmed_up |= not len(subtours)
        if not self.is_warmed_up:  # combs would not last yet
            return SetCuts.of(separator.most_violated(subtours, len(subtours)))
        if not len(subtours) and separator.solution.values.min() > 1 - NOISE:
            self.offer(separator.solution)
        own = separator.tightened(lp.cuts.masks[lp.cuts.lower > 2])
        found = [subtours, separator.combs(SHRINKINGS), own, self.pool.violated(separator)]
        return SetCuts.of(separator.most_violated(np.vstack(found), CUTS_PER_ROUND))

    def keep(self, old_cuts: SetCuts) -> None:
        self.pool.add(old_cuts.masks)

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

    def likely_sets(self, lp: Relaxation, values: Floats) -> Masks:
        """Return handles of the combs that hold the bound up most, with cuts of about 3."""
        duals = lp.duals()
        assert isinstance(duals.cuts, SetCuts)
        is_comb = duals.cuts.lower > 2
        handles = in_normal_form(duals.cuts.masks[is_comb] & 1)
        nearness = 1 - np.abs(self.separator(lp, values).slacks(handles, np.full(len(handles), 3)))
        ranked = np.argsort(-nearness * duals.of_cuts[is_comb], kind="stable")
        distinct = {handles[i].tobytes(): i for i in ranked[: 2 * SETS_TRIED] if nearness[i] > 0.3}
        return handles[list(distinct.values())[:SETS_TRIED]]

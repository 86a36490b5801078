"""Split a node in two, on an edge or on a set of vertices. Trial solutions choose which."""

from __future__ import annotations

import math
from dataclasses import dataclass, field, replace
from functools import partial

import numpy as np

from nx_kleiman.engine.solver import Work
from nx_kleiman.model.weights import Floats
from nx_kleiman.tours.branch_and_cut.edges import Edges
from nx_kleiman.tours.branch_and_cut.lp import Lp
from nx_kleiman.tours.cuts.separation import NOISE, Masks, Separator, in_normal_form

EDGES_TRIED, SETS_TRIED = 6, 3
TRIAL_ITERATIONS = 50
# A tour crosses a set's border an even number of times.
TWICE, MORE_OFTEN, EITHER = (2, 2), (4, math.inf), (2, math.inf)


@dataclass(frozen=True, eq=False)
class Node:
    """The tours with these values of some edges, and these limits on crossing some borders."""

    bound: float = -math.inf
    edges: dict[int, int] = field(default_factory=dict)
    sets: tuple[tuple[Masks, tuple[float, float]], ...] = ()

    @property
    def is_root(self) -> bool:
        return not (self.edges or self.sets)

    def is_within(self, edges: Edges) -> bool:
        """Whether its choices are still open, after edges have been fixed for all nodes."""
        return all(edges.lower[e] <= value <= edges.upper[e] for e, value in self.edges.items())

    def impose_on(self, lp: Lp) -> None:
        for cut in np.flatnonzero(lp.is_limited()).tolist():
            lp.limit_cut(cut, *EITHER)
        for mask, limits in self.sets:
            lp.limit_cut(lp.cut_for(mask), *limits)
        lp.limit_edges(self.edges)

    def split_on_edge(self, edge: int) -> list[Node]:
        return [replace(self, edges=self.edges | {edge: value}) for value in (0, 1)]

    def split_on_set(self, mask: Masks) -> list[Node]:
        return [replace(self, sets=(*self.sets, (mask, limits))) for limits in (TWICE, MORE_OFTEN)]


def children(
    node: Node, lp: Lp, values: Floats, separator: Separator, cutoff: int
) -> Work[list[Node]]:
    """For the LP's solution. The child that promises the lighter tours comes first."""
    base, columns, masks = lp.value(), likely_columns(lp, values), likely_sets(lp, separator)
    cuts = [lp.cut_for(mask) for mask in masks]
    basis, best_score, best = lp.highs.getBasis(), -1.0, []

    gain = partial(lp.trial_gain, TRIAL_ITERATIONS, base, cutoff, basis)
    for i in range(len(columns) + len(cuts)):
        gains = []
        if i < len(columns):
            pair = node.split_on_edge(int(lp.columns[columns[i]]))
            for value in 0, 1:
                lp.highs.changeColBounds(columns[i], value, value)
                gains.append(gain())
            lp.highs.changeColBounds(columns[i], 0, 1)
        else:
            pair = node.split_on_set(masks[i - len(columns)].copy())
            for limits in TWICE, MORE_OFTEN:
                lp.limit_cut(cuts[i - len(columns)], *limits)
                gains.append(gain())
            lp.limit_cut(cuts[i - len(columns)], *EITHER)
        if (score := gains[0] * gains[1]) > best_score:
            best_score, best = score, pair if gains[0] <= gains[1] else pair[::-1]
        yield
    return best


def likely_columns(lp: Lp, values: Floats) -> list[int]:
    """Those near a half; of these, the longer edges decide more."""
    costs = lp.edges.costs[lp.columns].astype(float)
    nearness = np.minimum(values, 1 - values)
    scores = nearness * np.sqrt(np.abs(costs) + lp.unit)
    ranked = np.argsort(-scores, kind="stable")[:EDGES_TRIED]
    return [int(column) for column in ranked if nearness[column] > NOISE]


def likely_sets(lp: Lp, separator: Separator) -> Masks:
    """Handles of the combs that hold the bound up most, with borders crossed about three times."""
    duals = lp.duals()
    is_comb = duals.masks.max(axis=1, initial=0) > 1
    handles = in_normal_form(duals.masks[is_comb] & 1)
    nearness = 1 - np.abs(separator.slacks(handles, np.full(len(handles), 3)))
    ranked = np.argsort(-nearness * duals.of_cuts[is_comb], kind="stable")
    distinct = {handles[i].tobytes(): i for i in ranked[: 2 * SETS_TRIED] if nearness[i] > 0.3}
    return handles[list(distinct.values())[:SETS_TRIED]]

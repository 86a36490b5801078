"""Find cuts that an LP solution violates."""

from collections.abc import Iterator
from itertools import islice

import numpy as np
from numpy.typing import NDArray

from nx_kleiman.engine import shares
from nx_kleiman.kernel.arrays import as_doubles
from nx_kleiman.longest.branch_and_cut.lp import Cut, Lp
from nx_kleiman.model.weights import Floats, Indices
from nx_kleiman.tours.cuts.cut_tree import CutTree
from nx_kleiman.tours.cuts.separation import LEAST_VIOLATION, NOISE, Point

Members = NDArray[np.bool_]  # whether each vertex is in a set
MOST_CUTS = 500  # of one kind in one round


class Separator:
    """Its cuts hold for every cycle that costs no more than the cutoff.

    Two opposite arcs count as one edge, unless the cycle of just those two could be the answer.
    Any other cycle uses at most one of them. An edge goes by the lower of its columns.
    """

    def __init__(
        self, lp: Lp, values: Floats, least_at: Floats, anchor: int, cutoff: float
    ) -> None:
        self.lp, self.least_at, self.anchor, self.cutoff = lp, least_at, anchor, cutoff
        self.flows, self.uses = values[: lp.edge_count], values[lp.edge_count :]
        own = np.arange(lp.edge_count)
        may_be_answer = lp.costs_there_and_back <= cutoff
        if anchor >= 0:
            may_be_answer &= (lp.tails == anchor) | (lp.heads == anchor)
        self.twin = np.where(may_be_answer, own, lp.opposite)
        self.edge_of = np.minimum(own, self.twin)
        self.edge_flows = np.bincount(self.edge_of, self.flows, lp.edge_count).astype(float)
        used = np.flatnonzero(self.edge_flows > NOISE)
        ends, everyone = (lp.tails[used], lp.heads[used]), np.arange(lp.size)
        self.point = Point(lp.size, *ends, self.edge_flows[used], everyone)

    def border(self, members: Members) -> Indices:
        self.lp.meter.spend(shares.LP_CHANGE + self.lp.edge_count)
        return np.flatnonzero(members[self.lp.tails] != members[self.lp.heads])

    def cuts(self) -> list[Cut]:
        """The quick kinds come first, and the others only if those find none."""
        quick = self.edges_within_uses() + self.subtours(self.connected_parts())
        return quick or self.subtours(self.thin_borders()) or self.blossoms()

    def edges_within_uses(self) -> list[Cut]:
        """An edge is used no more than either of its ends."""
        cuts = []
        for ends in self.lp.tails, self.lp.heads:
            is_overused = self.edge_flows > self.uses[ends] + LEAST_VIOLATION
            for edge in np.flatnonzero(is_overused).tolist():
                arcs = sorted({edge, int(self.twin[edge])})
                columns = np.array([self.lp.edge_count + ends[edge], *arcs])
                cuts.append(Cut(columns, np.array([1] + [-1] * len(arcs)), 0))
        return cuts

    def connected_parts(self) -> Iterator[Members]:
        part = self.point.parts(self.point.values > 0)
        in_use = np.unique(part[self.point.tails])
        return (part == each for each in in_use if len(in_use) > 1)

    def thin_borders(self) -> Iterator[Members]:
        """Minimum cuts, after the edges that carry all of both their ends' use have been shrunk."""
        point = self.point
        fuller_end = np.maximum(self.uses[point.tails], self.uses[point.heads])
        shrunk = point.shrunk(point.values > fuller_end - NOISE)
        use_of_groups = np.zeros(shrunk.size)
        np.maximum.at(use_of_groups, shrunk.group_of, self.uses)
        tree = CutTree(shrunk.support(), as_doubles(shrunk.values), self.lp.meter)
        for value, groups in sides_of(tree, shrunk, 2 - LEAST_VIOLATION):
            if value < 2 * use_of_groups[groups].max() - LEAST_VIOLATION:
                yield groups[shrunk.group_of]

    def subtours(self, sets: Iterator[Members]) -> list[Cut]:
        return list(islice(filter(None, map(self.subtour_cut, sets)), MOST_CUTS))

    def subtour_cut(self, members: Members) -> Cut | None:
        """A cycle that uses a vertex on each side of a border crosses it twice.

        It always uses one outside a set that lacks the anchor, or is too poor to hold all of it.
        """
        if self.anchor >= 0:
            inside = ~members if members[self.anchor] else members
        else:
            is_poorer = self.least_at[members].sum() >= self.least_at[~members].sum()
            inside = members if is_poorer else ~members
        sides = [inside]
        if self.anchor < 0 and self.least_at[inside].sum() / 2 <= self.cutoff:
            sides.append(~inside)
        most_used = np.array([np.where(side, self.uses, -1).argmax() for side in sides])
        border, least = self.border(inside), 2 - 2 * len(sides)
        if self.flows[border].sum() - 2 * self.uses[most_used].sum() > least - LEAST_VIOLATION:
            return None
        factors = np.concatenate([np.ones(len(border), int), np.full(len(sides), -2)])
        return Cut(np.concatenate([border, self.lp.edge_count + most_used]), factors, least)

    def blossoms(self) -> list[Cut]:
        """A cycle crosses a border an even number of times, so not just by an odd set of edges."""
        capacities = np.minimum(self.point.values, 1 - self.point.values).clip(min=0)
        tree = CutTree(self.point.support(), as_doubles(capacities), self.lp.meter)
        is_fractional = np.zeros(self.lp.size, bool)
        is_fractional[self.point.tails[capacities > NOISE]] = True
        is_fractional[self.point.heads[capacities > NOISE]] = True
        cuts = []
        for _, members in islice(
            sides_of(tree, self.point, 1 - LEAST_VIOLATION, is_fractional), MOST_CUTS
        ):
            border = self.border(members)
            edges, place_of_edge = np.unique(self.edge_of[border], return_inverse=True)
            flows = self.edge_flows[edges]
            is_tooth = flows > 0.5
            if len(border) and is_tooth.sum() % 2 == 0:
                is_tooth[np.abs(flows - 0.5).argmin()] ^= True
            factors, least = np.where(is_tooth, -1, 1), 1 - int(is_tooth.sum())
            if len(border) and flows @ factors < least - LEAST_VIOLATION:
                cuts.append(Cut(border, factors[place_of_edge], least))
        return cuts


def sides_of(
    tree: CutTree, point: Point, most: float, is_wanted: Members | None = None
) -> Iterator[tuple[float, Members]]:
    """The tree's cuts of less than this value, thinnest first, each below a wanted vertex."""
    place, below, value = np.asarray(tree.place), np.asarray(tree.below), np.asarray(tree.value)
    is_wanted = point.degrees() > 0 if is_wanted is None else is_wanted
    tops = np.flatnonzero(is_wanted & (value < most) & (below < point.size))
    for top in tops[np.argsort(value[tops], kind="stable")].tolist():
        yield value[top], (place >= place[top]) & (place < place[top] + below[top])

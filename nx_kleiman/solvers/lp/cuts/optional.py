"""Find cuts that an LP solution violates, where vertices are optional."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import islice
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from nx_kleiman.engine.work import LP_CHANGE
from nx_kleiman.kernel.arrays import as_doubles
from nx_kleiman.kernel.meter import Meter
from nx_kleiman.model.weights import Floats, Indices
from nx_kleiman.solvers.lp.cuts.cut_tree import CutTree
from nx_kleiman.solvers.lp.cuts.separation import MIN_VIOLATION, NOISE, FractionalSolution

Members = NDArray[np.bool_]  # whether each vertex is in a set
MAX_CUTS = 500  # of one kind in one round


class Cut(NamedTuple):
    """The columns, each times its factor, sum to `lower` or more.

    The columns are the edges, and after them each vertex's use. One may be listed twice.
    """

    columns: Indices
    factors: Indices
    lower: int


@dataclass
class EdgeList:
    """A graph's edges, sorted and each once. Every cycle must pass the `depot`, unless it is -1."""

    size: int
    tails: Indices
    heads: Indices
    costs: Floats
    directed: bool
    depot: int
    min_costs: Floats  # without a depot: for each vertex, the least that its two edges can cost

    @cached_property
    def opposite(self) -> Indices:
        """For each arc, the number of its opposite, or its own if there is none."""
        tails, heads = self.tails.astype(np.int64), self.heads.astype(np.int64)
        keys, opposite_keys = tails * self.size + heads, heads * self.size + tails
        found = np.searchsorted(keys, opposite_keys).clip(max=len(keys) - 1)
        return np.where(keys[found] == opposite_keys, found, np.arange(len(keys)))


class OptionalSeparator:
    """A separator of cuts that hold for every cycle that costs no more than the cutoff.

    Two opposite arcs count as one edge, unless the cycle of just those two could be the answer.
    Any other cycle uses at most one of them. An edge goes by the lower of its columns.
    See Fischetti, Salazar and Toth, INFORMS Journal on Computing 10 (1998).
    """

    def __init__(
        self, edges: EdgeList, flows: Floats, uses: Floats, cutoff: float, meter: Meter
    ) -> None:
        self.edges, self.flows, self.uses = edges, flows, uses
        self.min_costs, self.depot, self.cutoff, self.meter = (
            edges.min_costs,
            edges.depot,
            cutoff,
            meter,
        )
        own = np.arange(len(flows))
        may_be_answer = edges.costs + edges.costs[edges.opposite] <= cutoff
        if edges.depot >= 0:
            may_be_answer = (edges.tails == edges.depot) | (edges.heads == edges.depot)
        self.twin = np.where(may_be_answer, own, edges.opposite)
        self.edge_of = np.minimum(own, self.twin)
        self.edge_flows = np.bincount(self.edge_of, flows, len(flows)).astype(float)
        used = np.flatnonzero(self.edge_flows > NOISE)
        ends, everyone = (edges.tails[used], edges.heads[used]), np.arange(edges.size)
        self.solution = FractionalSolution(edges.size, *ends, self.edge_flows[used], everyone)

    def cut_edges(self, members: Members) -> Indices:
        """Return the edges with just one end in a set."""
        self.meter.spend(LP_CHANGE + len(self.flows))
        return np.flatnonzero(members[self.edges.tails] != members[self.edges.heads])

    def cuts(self) -> list[Cut]:
        """Return violated cuts: the quick kinds, and the others only if those find none."""
        quick = self.edges_within_uses() + self.subtours(self.connected_parts())
        return quick or self.subtours(self.minimum_cuts()) or self.blossoms()

    def edges_within_uses(self) -> list[Cut]:
        """Return a cut for each edge that is used more than one of its ends."""
        cuts = []
        for ends in self.edges.tails, self.edges.heads:
            is_overused = self.edge_flows > self.uses[ends] + MIN_VIOLATION
            for edge in np.flatnonzero(is_overused).tolist():
                arcs = sorted({edge, int(self.twin[edge])})
                columns = np.array([len(self.flows) + ends[edge], *arcs])
                cuts.append(Cut(columns, np.array([1] + [-1] * len(arcs)), 0))
        return cuts

    def connected_parts(self) -> Iterator[Members]:
        """Return the parts of the solution's graph, if it has several."""
        part = self.solution.parts(self.solution.values > 0)
        in_use = np.unique(part[self.solution.tails])
        return (part == each for each in in_use if len(in_use) > 1)

    def minimum_cuts(self) -> Iterator[Members]:
        """Yield vertex sets with little flow across their boundary.

        Minimum cuts, after the edges that carry all of both their ends' use have been shrunk.
        """
        solution = self.solution
        fuller_end = np.maximum(self.uses[solution.tails], self.uses[solution.heads])
        shrunk = solution.shrunk(solution.values > fuller_end - NOISE)
        use_of_groups = np.zeros(shrunk.size)
        np.maximum.at(use_of_groups, shrunk.group_of, self.uses)
        tree = CutTree(shrunk.support(), as_doubles(shrunk.values), self.meter)
        for value, groups in sides_of(tree, shrunk, 2 - MIN_VIOLATION):
            if value < 2 * use_of_groups[groups].max() - MIN_VIOLATION:
                yield groups[shrunk.group_of]

    def subtours(self, sets: Iterator[Members]) -> list[Cut]:
        """Return the violated subtour inequalities of these sets."""
        return list(islice(filter(None, map(self.subtour_cut, sets)), MAX_CUTS))

    def subtour_cut(self, members: Members) -> Cut | None:
        """Return a set's subtour cut, if it is violated.

        A cycle that uses a vertex on each side of a cut uses two of its edges.

        It always uses one outside a set that lacks the depot, or is too poor to hold all of it.
        """
        if self.depot >= 0:
            inside = ~members if members[self.depot] else members
        else:
            is_poorer = self.min_costs[members].sum() >= self.min_costs[~members].sum()
            inside = members if is_poorer else ~members
        sides = [inside]
        if self.depot < 0 and self.min_costs[inside].sum() / 2 <= self.cutoff:
            sides.append(~inside)
        most_used = np.array([np.where(side, self.uses, -1).argmax() for side in sides])
        cut_edges, lower = self.cut_edges(inside), 2 - 2 * len(sides)
        if self.flows[cut_edges].sum() - 2 * self.uses[most_used].sum() > lower - MIN_VIOLATION:
            return None
        factors = np.concatenate([np.ones(len(cut_edges), int), np.full(len(sides), -2)])
        return Cut(np.concatenate([cut_edges, len(self.flows) + most_used]), factors, lower)

    def blossoms(self) -> list[Cut]:
        """Return violated blossom cuts.

        A cycle uses an even number of a cut's edges, so not just an odd set of them.
        """
        capacities = np.minimum(self.solution.values, 1 - self.solution.values).clip(min=0)
        tree = CutTree(self.solution.support(), as_doubles(capacities), self.meter)
        is_fractional = np.zeros(self.edges.size, bool)
        is_fractional[self.solution.tails[capacities > NOISE]] = True
        is_fractional[self.solution.heads[capacities > NOISE]] = True
        cuts = []
        for _, members in islice(
            sides_of(tree, self.solution, 1 - MIN_VIOLATION, is_fractional), MAX_CUTS
        ):
            cut_edges = self.cut_edges(members)
            edges, position_of_edge = np.unique(self.edge_of[cut_edges], return_inverse=True)
            flows = self.edge_flows[edges]
            is_tooth = flows > 0.5
            if len(cut_edges) and is_tooth.sum() % 2 == 0:
                is_tooth[np.abs(flows - 0.5).argmin()] ^= True
            factors, lower = np.where(is_tooth, -1, 1), 1 - int(is_tooth.sum())
            if len(cut_edges) and flows @ factors < lower - MIN_VIOLATION:
                cuts.append(Cut(cut_edges, factors[position_of_edge], lower))
        return cuts


def sides_of(
    tree: CutTree, solution: FractionalSolution, maximum: float, is_wanted: Members | None = None
) -> Iterator[tuple[float, Members]]:
    """Yield the tree's cuts of less than this value, thinnest first, each below a wanted vertex."""
    position, below, value = (
        np.asarray(tree.position),
        np.asarray(tree.below),
        np.asarray(tree.value),
    )
    is_wanted = solution.degrees() > 0 if is_wanted is None else is_wanted
    tops = np.flatnonzero(is_wanted & (value < maximum) & (below < solution.size))
    for top in tops[np.argsort(value[tops], kind="stable")].tolist():
        yield value[top], (position >= position[top]) & (position < position[top] + below[top])

"""The edges that a better tour could still use, and what duals prove about them, in integers."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from nx_kleiman.engine import shares
from nx_kleiman.kernel.arrays import as_ints, as_longs
from nx_kleiman.model.weights import Indices, blocks_of_rows
from nx_kleiman.tours.bounds.undirected import Undirected, Wholes
from nx_kleiman.tours.bounds.whole_graph import NO_EDGE
from nx_kleiman.tours.cuts.masks import charges
from nx_kleiman.tours.cuts.separation import Masks, flat


class Duals(NamedTuple):
    """Any whole numbers give a true bound. The LP only suggests good ones."""

    of_vertices: Wholes
    of_cuts: Wholes
    masks: Masks
    constant: int  # the sum of each dual times its row's limit
    cost_factor: int  # 0 for a ray, whose bound is above 0 only if there is no tour at all


class Prices(NamedTuple):
    bound: int
    edges: Indices
    reduced_costs: (
        Wholes  # of those edges; above the margin that was asked for, they may be too low
    )


class Edges:
    """An edge goes by its place in `keys`. `lower` and `upper` limit its value in every node."""

    def __init__(self, undirected: Undirected) -> None:
        self.undirected = undirected
        self.meter = undirected.ground.context.meter
        blocks = [(keys, undirected.costs(keys)) for keys in self.blocks_of_keys()]
        self.keys = np.concatenate([keys[costs != NO_EDGE] for keys, costs in blocks])
        self.costs = np.concatenate([costs[costs != NO_EDGE] for _, costs in blocks])
        self.tails, self.heads = map(np.asarray, undirected.ends(self.keys))
        self.lower, self.upper = np.zeros(len(self.keys), np.int8), np.ones(len(self.keys), np.int8)
        self.lower[self.places(undirected.required)] = 1
        self.alive: Indices = np.arange(len(self.keys))
        self.is_in_lp = np.zeros(len(self.keys), bool)

    def blocks_of_keys(self) -> Iterator[Wholes]:
        undirected, size = self.undirected, self.undirected.size
        if (arcs := undirected.ground.problem.edges) is not None:
            keys = undirected.keys_of_arcs(np.asarray(arcs.tails()), np.asarray(arcs.heads))
            yield np.union1d(keys, undirected.required)
            return
        everyone = np.arange(size)
        for rows in blocks_of_rows(size, size, self.meter):
            yield np.flatnonzero(everyone[rows, None] < everyone) + rows.start * size

    def places(self, keys: Wholes) -> Indices:
        return np.searchsorted(self.keys, keys)

    def price(self, duals: Duals, choices: dict[int, int], margin: int = 0) -> Prices:
        """The bound for tours in which the chosen edges have the chosen values."""
        edges = self.alive
        # An edge crosses only borders of sets that hold one of its ends, so this is an upper limit.
        sets = np.bitwise_count(duals.masks).T
        most = duals.of_vertices + sets @ np.maximum(duals.of_cuts, 0)
        reduced = np.concatenate(
            [
                self.reduced_costs(edges[block], duals, most, margin)
                for block in blocks_of_rows(max(1, len(edges)), shares.PRICED_EDGE, self.meter)
            ]
        )
        is_used = (reduced < 0) | (self.lower[edges] == 1)
        for edge, value in choices.items():
            place = np.searchsorted(edges, edge)
            if place < len(edges) and edges[place] == edge:
                is_used[place] = value
        return Prices(duals.constant + sum(reduced[is_used].tolist()), edges, reduced)

    def reduced_costs(self, edges: Indices, duals: Duals, most: Wholes, margin: int) -> Wholes:
        tails, heads, costs = (
            self.tails[edges],
            self.heads[edges],
            self.costs[edges] * duals.cost_factor,
        )
        reduced: Wholes = costs - most[tails] - most[heads]
        near = np.flatnonzero((reduced <= margin) | self.is_in_lp[edges])
        tails, heads = tails[near], heads[near]
        by_vertex = flat(np.ascontiguousarray(duals.masks.T))
        charged = charges(by_vertex, as_longs(duals.of_cuts), as_ints(tails), as_ints(heads))
        reduced[near] = costs[near] - duals.of_vertices[tails] - duals.of_vertices[heads] - charged
        self.meter.spend(len(near) * len(duals.of_cuts) // shares.MASK_CELLS_A_STEP)
        return reduced

    def settle(self, root: Prices, cutoff: int) -> None:
        """Fix each edge whose other value would lift the root's bound to the cutoff."""
        margin = min(cutoff - root.bound, NO_EDGE)
        is_free = self.lower[root.edges] < self.upper[root.edges]
        self.upper[root.edges[is_free & (root.reduced_costs >= margin)]] = 0
        # A negative reduced cost is exact.
        self.lower[root.edges[is_free & (root.reduced_costs <= -margin)]] = 1
        self.alive = self.alive[self.upper[self.alive] == 1]

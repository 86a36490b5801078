"""Tours from the lightest cycle cover of a digraph, and from covers near it.

Patching a cover into a tour is costly only at its small cycles. So an arc of the smallest cycle is
forbidden, the lightest cover without it is found, and so on (Zhang's truncated branch-and-bound).
"""

from math import log2

import numpy as np

from nx_kleiman.engine.work import NUMPY_ELEMENT, SCIPY_CALL
from nx_kleiman.kernel.arrays import as_ints
from nx_kleiman.kernel.meter import Meter
from nx_kleiman.kernel.union_find import components
from nx_kleiman.model.outcome import Outcome
from nx_kleiman.model.weights import NEAREST, Floats, Indices
from nx_kleiman.solvers.tours.candidates.neighbors import as_rows
from nx_kleiman.solvers.tours.candidates.row_scan import RowScan
from nx_kleiman.solvers.tours.data import TourData
from nx_kleiman.solvers.tours.start.parameters import (
    COVER_SEARCH_PART,
    FEW_CYCLES_PER_DOUBLING,
    MAX_TRIED,
)


def patch_covers(data: TourData, outcome: Outcome) -> None:
    """Improve the tour by patching light cycle covers (Karp, 1979).

    Other covers are worth a try only if the lightest has few cycles.
    """
    assert data.assignment is not None
    cover, meter = np.asarray(data.assignment.successor), data.context.meter
    cycles = offer_patched(cover, data, outcome)
    if outcome.is_settled or not 1 < len(cycles) <= FEW_CYCLES_PER_DOUBLING * log2(data.size):
        return
    dive = CoverSearch(cover, *cheapest_arcs(data), meter)
    cover_weight = float(data.weights.between(np.arange(data.size), cover).sum())
    end = meter.work + COVER_SEARCH_PART * data.work_limit.steps_in_all()
    while len(cycles) > 1 and meter.work < end:
        if not dive.break_up(cycles[0], max_excess=outcome.weight - cover_weight):
            return
        cycles = offer_patched(dive.successor, data, outcome)


def offer_patched(cover: Indices, data: TourData, outcome: Outcome) -> list[Indices]:
    """Offer a cycle cover patched into a tour. Return its cycles, the smallest first."""
    assert data.assignment is not None
    cycle_of = np.asarray(components(data.size, as_ints(range(data.size)), as_ints(cover)))
    by_cycle = np.argsort(cycle_of, kind="stable")
    starts = 1 + np.flatnonzero(np.diff(cycle_of[by_cycle]))
    cycles: list[Indices] = sorted(np.split(by_cycle, starts), key=len)
    data.offer(data.assignment.patched(as_ints(cover), cycles[-1][0]), "assignment", outcome)
    return cycles


def cheapest_arcs(data: TourData) -> tuple[Indices, Floats]:
    """Return a row of heads for each vertex, and a row of their reduced costs."""
    assignment, everyone = data.assignment, as_ints(range(data.size))
    assert assignment is not None
    scan = RowScan(data.weights.distances, assignment.entering, data.context.meter)
    heads = as_rows(scan.cheapest(everyone, everyone, min(NEAREST, data.size - 1)), data.size)
    tails = np.indices(heads.shape)[0]
    costs = data.weights.between(tails.ravel(), heads.ravel()).reshape(heads.shape)
    costs += np.asarray(assignment.leaving)[tails] + np.asarray(assignment.entering)[heads]
    return heads, np.where(heads == tails, np.inf, costs)


class CoverSearch:
    """A search among the light cycle covers for one with few cycles.

    Vertex v may take any of `heads[v]`, at the reduced costs `costs[v]`.

    Those are never below 0, and are 0 on the cover. `excess` is what the cover has grown by.
    """

    def __init__(self, successor: Indices, heads: Indices, costs: Floats, meter: Meter) -> None:
        self.successor, self.meter = successor.copy(), meter
        self.heads = np.c_[successor, heads]
        self.costs = np.c_[np.zeros(len(heads)), costs.clip(min=0)]
        self.costs[:, 1:][heads == successor[:, None]] = np.inf  # each arc is there once
        self.excess = 0.0

    def break_up(self, cycle: Indices, max_excess: float) -> bool:
        """Forbid the arc of this cycle that is cheapest to do without, if any is cheap enough."""
        from scipy.sparse import csr_array  # which is slow to load
        from scipy.sparse.csgraph import dijkstra

        if not self.excess < max_excess:
            return False
        size, width = self.heads.shape
        is_used = self.heads == self.successor[:, None]
        # A step leads from a vertex to the one whose successor it takes away.
        ousted = np.argsort(self.successor).astype(np.intc)[self.heads]
        lengths = np.where(is_used, np.inf, self.costs)
        row_starts = np.arange(size + 1, dtype=np.intc) * width
        steps = csr_array((lengths.ravel(), ousted.ravel(), row_starts), (size, size), copy=True)
        tried = cycle[np.argsort(lengths[cycle].min(axis=1), kind="stable")[:MAX_TRIED]]
        reached, before = dijkstra(
            steps, indices=tried, return_predecessors=True, limit=max_excess - self.excess
        )
        self.meter.spend(SCIPY_CALL + NUMPY_ELEMENT * ousted.size)
        # The chain of steps closes when some vertex takes the successor of the one that began it.
        closed = np.where(ousted == tried[:, None, None], reached[:, :, None] + lengths, np.inf)
        best, last, _ = np.unravel_index(closed.argmin(), closed.shape)
        first, length = tried[best], float(closed.min())
        if not self.excess + length < max_excess:
            return False
        potential = np.minimum(reached[best], length)
        # The first vertex's old successor is reached last, so the whole chain comes to cost 0.
        at_heads = np.where(ousted == first, length, potential[ousted])
        self.costs = (self.costs + potential[:, None] - at_heads).clip(min=0)
        self.costs[first, is_used[first]] = np.inf
        self.excess += length
        self.pass_successors_back(first, int(last), before[best])
        return True

    def pass_successors_back(self, first: int, last: int, before: Indices) -> None:
        """Rotate the successors along a chain of vertices, from `last` back by `before`."""
        v, head = last, self.successor[first]
        while v >= 0:
            self.successor[v], head = head, self.successor[v]
            v = before[v]

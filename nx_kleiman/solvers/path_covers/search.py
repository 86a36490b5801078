"""Bound each component by a matching, and search until its paths meet the bound."""

import math
from collections.abc import Iterator
from contextlib import suppress

import numpy as np

from nx_kleiman.engine.budget import OutOfTime
from nx_kleiman.engine.solver import Context
from nx_kleiman.engine.work import NUMPY_ELEMENT
from nx_kleiman.kernel.arrays import Ints, as_ints
from nx_kleiman.kernel.union_find import components
from nx_kleiman.kleiman.search.solver import KleimanSearch
from nx_kleiman.model.adjacency import from_arcs
from nx_kleiman.model.outcome import Outcome
from nx_kleiman.model.paths import Paths
from nx_kleiman.model.problem import Problem
from nx_kleiman.model.weights import Indices, from_matrix
from nx_kleiman.solvers.cycles.connectivity import Components
from nx_kleiman.solvers.cycles.portfolio import Portfolio
from nx_kleiman.solvers.path_covers.circuits import circuit_search, greedy_order
from nx_kleiman.solvers.path_covers.matchings import matched_arcs, order_along

MAX_ALWAYS_EXACT, MAX_EXACT = 60, 500  # vertices of a component; beyond the first, within some work
FIRST_STEPS, STEPS_PER_ARC = 200_000, 100  # of a round; with a time limit, each has four times more
UNTIMED_ROUNDS = 2


class Cover:
    """The best paths so far, as each vertex's successor, and each component's bound."""

    def __init__(self, problem: Problem, context: Context) -> None:
        self.problem, self.context, graph = problem, context, problem.graph
        tails = graph.tails()
        self.tails, self.heads = np.asarray(tails), np.asarray(graph.heads)
        self.keys = np.sort(self.tails.astype(np.int64) * problem.size + self.heads)
        roots = np.asarray(components(problem.size, tails, graph.heads))
        _, self.component, self.sizes = np.unique(roots, return_inverse=True, return_counts=True)
        self.successor = np.full(problem.size, -1)
        self.counts, self.bounds = self.sizes.copy(), np.ones_like(self.sizes)  # of paths

    def offer(self, order: Ints | Indices) -> None:
        """Take a circuit's paths in each component where they are no more than before.

        The circuit holds whole components. One without a pseudo-arc is opened at its end.
        """
        tails = np.asarray(order)
        heads = np.roll(tails, -1)
        keys = tails.astype(np.int64) * self.problem.size + heads
        is_edge = np.take(np.r_[self.keys, -1], np.searchsorted(self.keys, keys)) == keys
        is_edge[-1] &= not is_edge.all()
        counts = np.bincount(self.component[tails[~is_edge]], minlength=len(self.sizes))
        is_taken = (counts > 0) & (counts <= self.counts)
        self.counts[is_taken] = counts[is_taken]
        moved = is_taken[self.component[tails]]
        self.successor[tails[moved]] = np.where(is_edge, heads, -1)[moved]
        self.context.meter.spend(NUMPY_ELEMENT * len(tails))
        self.context.budget.report("path_cover", weight=self.count(), bound=self.bound())

    def count(self) -> int:
        return int(self.counts.sum())

    def bound(self) -> int:
        """Return a number of paths that no cover is below."""
        return int(self.bounds.sum())

    def paths(self, vertices: Indices) -> Iterator[list[int]]:
        """Yield the paths through whole components."""
        following = dict(zip(vertices.tolist(), self.successor[vertices].tolist(), strict=True))
        for v in np.setdiff1d(vertices, self.successor[vertices]).tolist():
            path = [v]
            while (v := following[v]) >= 0:
                path.append(v)
            yield path

    def part(self, vertices: Indices) -> Problem:
        """Return the problem on some components, whose vertices are sorted."""
        graph, meter = self.problem.graph, self.context.meter
        first = np.asarray(graph.first)
        degrees = first[vertices + 1] - first[vertices]
        arcs = np.repeat(first[vertices + 1] - degrees.cumsum(), degrees) + np.arange(degrees.sum())
        tails, heads = (
            as_ints(np.searchsorted(vertices, ends[arcs])) for ends in (self.tails, self.heads)
        )
        edges = from_arcs(len(vertices), tails, heads, False, meter)
        return Problem(len(vertices), edges, self.problem.directed)

    def order_in_part(self, vertices: Indices) -> Ints:
        """Return the paths of some components, one after another, as `part` numbers them."""
        return as_ints(
            np.searchsorted(vertices, [v for path in self.paths(vertices) for v in path])
        )

    def open_vertices(self) -> Indices:
        """Return the vertices of the components that may have too many paths."""
        return np.flatnonzero((self.counts > self.bounds)[self.component])


def best_cover(problem: Problem, context: Context) -> Cover:
    """Return the best cover that the time limit allows, or without one, a fixed amount of work."""
    budget = context.budget
    cover = Cover(problem, context)
    with suppress(OutOfTime):
        if not problem.directed and problem.graph.arcs == 2 * (problem.size - len(cover.sizes)):
            cover_forest(cover)
        elif problem.graph.arcs:
            cover.offer(greedy_order(problem, context))
        with budget.with_grace(context.meter):
            bound_by_matching(cover)
        with budget.for_searching():
            rounds, steps = 0, FIRST_STEPS + STEPS_PER_ARC * problem.graph.arcs
            while cover.count() > cover.bound() and (
                rounds < UNTIMED_ROUNDS or budget.time_limit < math.inf
            ):
                search_circuits(cover, steps)
                settle_components(cover, steps)
                rounds, steps = rounds + 1, 4 * steps
    return cover


def cover_forest(cover: Cover) -> None:
    """Take each edge that fits, from the leaves up. That is optimal.

    A cover that lacks such an edge can have it in place of a later one at its parent.
    """
    problem = cover.problem
    rank = np.argsort(Components(problem.graph, [], cover.context.meter).queue)
    upwards = np.flatnonzero(rank[cover.tails] > rank[cover.heads])
    upwards = upwards[np.argsort(-rank[cover.tails[upwards]])]
    paths = Paths(problem.size, False)
    paths.try_edges(as_ints(cover.tails[upwards]), as_ints(cover.heads[upwards]))
    cover.offer(paths.chained())
    cover.bounds = cover.counts.copy()


def bound_by_matching(cover: Cover) -> None:
    """Bound each component's paths by a largest matching, and offer that as a cover.

    Paths with k edges in all are n - k paths. In a DAG, the matching is a cover.
    """
    if len(vertices := cover.open_vertices()):
        part = cover.part(vertices)
        tails, heads = matched_arcs(part, cover.context.meter)
        arcs = np.bincount(cover.component[vertices[tails]], minlength=len(cover.sizes))
        least = cover.sizes - (arcs if part.directed else arcs // 2)
        cover.bounds = np.where(cover.counts > cover.bounds, np.maximum(least, 1), cover.bounds)
        cover.offer(vertices[np.asarray(order_along(tails, heads, part))])


def search_circuits(cover: Cover, steps: int) -> None:
    """Run Algorithm G or D on all the open components at once."""
    vertices, meter = cover.open_vertices(), cover.context.meter
    stop = meter.work + steps
    for order in circuit_search(cover.part(vertices), cover.order_in_part(vertices), cover.context):
        cover.offer(vertices[np.asarray(order)])
        if meter.work > stop or cover.count() == cover.bound():
            return


def settle_components(cover: Cover, steps: int) -> None:
    """Give each open component to the exact solvers."""
    if not len(vertices := cover.open_vertices()):
        return
    vertices = vertices[np.argsort(cover.component[vertices], kind="stable")]
    for own in np.split(vertices, np.flatnonzero(np.diff(cover.component[vertices])) + 1):
        component = cover.component[own[0]]
        if cover.bounds[component] == 1:
            seek_one_path(cover, own, 10 * (FIRST_STEPS + steps * len(own) // len(vertices)))
        if cover.counts[component] > cover.bounds[component] and len(own) <= MAX_EXACT:
            solve_as_tour(cover, own)


def seek_one_path(cover: Cover, vertices: Indices, steps: int) -> None:
    """Find a Hamiltonian path of a component, or raise its bound to 2."""
    context, part = cover.context, cover.part(vertices)
    work, stop = (
        Portfolio(context, KleimanSearch()).decide(part._replace(path=True)),
        context.meter.work + steps,
    )
    try:
        with context.budget.without_reports():
            while context.meter.work < stop:
                next(work)
    except StopIteration as end:
        if end.value.order is not None:
            cover.offer(vertices[np.asarray(end.value.order)])
        elif end.value.is_ruled_out:
            cover.bounds[cover.component[vertices[0]]] = 2


def solve_as_tour(cover: Cover, vertices: Indices) -> None:
    """Find a circuit with the fewest pseudo-arcs, as a tour in which those weigh 1 and edges 0."""
    from nx_kleiman.solvers.tours.portfolio import search  # most covers need no tours

    part, component, budget = (
        cover.part(vertices),
        cover.component[vertices[0]],
        cover.context.budget,
    )
    weights = np.ones((part.size, part.size))
    weights[np.asarray(part.graph.tails()), np.asarray(part.graph.heads)] = 0
    gap = 0 if part.size <= MAX_ALWAYS_EXACT else None
    left = (
        None if budget.time_limit == math.inf else max(0, budget.time_limit - budget.seconds()) / 2
    )
    context = Context(left, seed=cover.context.random.bits(), gap=gap)
    tour = Problem(part.size, None, part.directed, weights=from_matrix(weights, context.meter))
    outcome = Outcome(bound=int(cover.bounds[component]) if cover.bounds[component] > 1 else 0)
    with suppress(OutOfTime):
        search(
            tour._replace(directed=not tour.weighted.is_symmetric),
            outcome,
            context,
            cover.order_in_part(vertices),
        )
    if outcome.order is not None:
        cover.offer(vertices[np.asarray(outcome.order)])
    cover.bounds[component] = max(cover.bounds[component], math.ceil(outcome.bound))
    budget.check()

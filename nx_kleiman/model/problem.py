"""The one description of a question that every solver takes."""

from __future__ import annotations

from collections.abc import Iterable
from typing import TYPE_CHECKING, NamedTuple

from nx_kleiman.errors import UnsupportedProblem
from nx_kleiman.kernel.arrays import Ints, as_ints, as_list
from nx_kleiman.model.adjacency import Adjacency
from nx_kleiman.model.features import Feature
from nx_kleiman.model.objectives.objective import LEAST_WEIGHT, Objective

if TYPE_CHECKING:  # they need numpy, which a call for a cycle does not load
    from nx_kleiman.model.rules.route_rules import RouteRules
    from nx_kleiman.model.walks.network import Network
    from nx_kleiman.model.walks.places import Places
    from nx_kleiman.model.weights import Weights

Pair = tuple[int, int]
NO_EDGES = as_ints([])


class Problem(NamedTuple):
    """The task of ordering the vertices 0 to `size` - 1; with weights, in the best way.

    It is a tuple, so nothing can change it; `_replace` makes another.

    Attributes
    ----------
    edges
        None if every pair of vertices is an edge.
    path
        The order is an open path, and not a cycle.
    source, target
        The first vertex, and the last one of a path.
    required
        The edges that the order must use, each once: tail, head, tail, head, …
    may_skip
        The order need not hold every vertex: only the source, the target and the required edges.
    is_split
        The graph stands for a digraph, whose arcs enter even vertices and leave odd ones.
    is_contracted
        No two required edges share a vertex.
    rules
        The constraints, if there are any.
    durations
        The travel time of each edge, unless that is its weight.
    places
        If given, the problem is a walk. What it orders are stops, which have these places in the
        `network`. Between two stops it may pass any arcs, as often as it likes.
    network
        Every arc, with its parallel ones. A tour has it only where a heavier arc is faster.
    """

    size: int
    edges: Adjacency | None = None
    directed: bool = False
    path: bool = False
    source: int | None = None
    target: int | None = None
    required: Ints = NO_EDGES
    weights: Weights | None = None
    objective: Objective = LEAST_WEIGHT
    may_skip: bool = False
    is_split: bool = False
    is_contracted: bool = False
    rules: RouteRules | None = None
    durations: Weights | None = None
    places: Places | None = None
    network: Network | None = None

    @property
    def graph(self) -> Adjacency:
        """The edges, for a solver that supports only problems that list them."""
        assert self.edges is not None
        return self.edges

    @property
    def weighted(self) -> Weights:
        """The weights, for a solver that supports only problems that have them."""
        assert self.weights is not None
        return self.weights

    @property
    def walk(self) -> tuple[Network, Places]:
        """The network and the stops' places, for a solver that supports only walks."""
        assert self.network is not None and self.places is not None
        return self.network, self.places

    @property
    def maximize(self) -> bool:
        """Whether the heaviest order is wanted."""
        return Feature.MAXIMIZE in self.objective.features

    def has_integer_objective(self) -> bool:
        """Return whether every order's objective is an integer."""
        weights = self.network or self.weighted
        if not self.objective.is_about_time:
            return self.objective.is_integer(weights.is_integer)
        assert self.rules is not None
        has_integer_travel = (
            (self.durations or weights).is_integer
            if self.network is None
            else self.network.has_integer_times
        )
        return self.objective.is_integer(has_integer_travel and self.rules.windows.is_integer())

    def is_timed(self) -> bool:
        """Return whether it matters how fast a route is: to its windows, or to its objective."""
        return self.rules is not None and (
            self.objective.is_about_time or self.rules.has_deadlines()
        )

    def in_turn(self, order: Ints) -> list[int]:
        """Return the vertices that an order passes, with a cycle's first again at the end."""
        vertices = as_list(order)
        return vertices if self.path else [*vertices, vertices[0]]

    def required_pairs(self) -> list[Pair]:
        """Return the required edges as pairs."""
        return pairs_of(self.required)

    def features(self) -> set[Feature]:
        """Return all that a solver must honour in this problem."""
        features = set(self.objective.features)
        if self.rules is not None:
            features |= self.rules.features()
        if self.edges is not None:
            features.add(Feature.MISSING_EDGES)
        if self.directed:
            features.add(Feature.DIRECTION)
        if self.path:
            features.add(Feature.PATH)
        if self.weights is not None:
            features.add(Feature.WEIGHTS)
        if self.may_skip:
            features.add(Feature.OPTIONAL_VERTICES)
        if self.network is not None:
            features |= self.network.features()
            features |= {Feature.PARALLEL_EDGES} if self.places is None else self.places.features()
        if len(self.required):
            features.add(Feature.REQUIRED_EDGES)
            if not self.is_contracted:
                features.add(Feature.TOUCHING_REQUIRED_EDGES)
        return features

    def check_features(self, supported: frozenset[Feature], who: str) -> None:
        """Raise `UnsupportedProblem` if the problem has any other feature."""
        if not (features := self.features()) <= supported:
            others = features - supported
            raise UnsupportedProblem(f"{who} does not support {' or '.join(sorted(others))}")


def pairs_of(ends: Ints) -> list[Pair]:
    """Return edges that are listed as `Problem.required` is, as pairs."""
    flat = as_list(ends)
    return list(zip(flat[::2], flat[1::2], strict=True))


def ends_of(pairs: Iterable[Pair]) -> Ints:
    """Return the inverse of `pairs_of`."""
    return as_ints([v for pair in pairs for v in pair])

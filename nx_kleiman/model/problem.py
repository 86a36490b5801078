"""The one description of a question that every solver takes."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, field
from enum import StrEnum
from typing import TYPE_CHECKING

from nx_kleiman.errors import UnsupportedProblem
from nx_kleiman.kernel.arrays import Ints, as_ints, as_list
from nx_kleiman.model.adjacency import Adjacency

if TYPE_CHECKING:  # it needs numpy, which a call for a cycle does not load
    from nx_kleiman.model.constraints import RouteRules
    from nx_kleiman.model.weights import Weights

Pair = tuple[int, int]
NO_EDGES = as_ints([])


class Feature(StrEnum):
    """What a problem can ask beyond any cycle in a complete, undirected graph."""

    MISSING_EDGES = "missing edges"
    DIRECTION = "direction"
    PATH = "path"
    REQUIRED_EDGES = "required edges"
    TOUCHING_REQUIRED_EDGES = "required edges that share a vertex"
    WEIGHTS = "weights"
    MAXIMIZE = "maximize"
    OPTIONAL_VERTICES = "optional vertices"
    WALK = "repeated visits"
    PRECEDENCE = "before"
    GROUPS = "groups"
    PRIZES = "prizes"
    TIME_WINDOWS = "time windows"


# Each solver and each reduction lists its features, so a new one is refused until it is listed.
CYCLE_FEATURES = frozenset(
    {
        Feature.MISSING_EDGES,
        Feature.DIRECTION,
        Feature.REQUIRED_EDGES,
        Feature.TOUCHING_REQUIRED_EDGES,
    }
)
PATH_FEATURES = CYCLE_FEATURES | {Feature.PATH}
TOUR_FEATURES = PATH_FEATURES | {Feature.WEIGHTS, Feature.MAXIMIZE}
RULE_FEATURES = frozenset(
    {Feature.PRECEDENCE, Feature.GROUPS, Feature.PRIZES, Feature.TIME_WINDOWS}
)
ROUTE_FEATURES = PATH_FEATURES | RULE_FEATURES | {Feature.WEIGHTS}


@dataclass(slots=True)
class Problem:
    """The task of ordering the vertices 0 to `size` - 1; with weights, in the lightest way.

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
    maximize
        The heaviest order is wanted. Its outcome then counts every weight as its negative.
    may_skip
        The order need not hold every vertex: only the source, the target and the required edges.
    stops
        If given, the order is a walk: it passes these vertices and any others, as often as it
        likes. A closed walk lists its first vertex again at the end.
    rules
        The constraints, if there are any. A walk's apply to its stops, where they are served.
    is_split
        The graph stands for a digraph, whose arcs enter even vertices and leave odd ones.
    is_contracted
        No two required edges share a vertex.
    """

    size: int
    edges: Adjacency | None = None
    directed: bool = False
    path: bool = False
    source: int | None = None
    target: int | None = None
    required: Ints = field(default_factory=lambda: NO_EDGES)
    weights: Weights | None = None
    maximize: bool = False
    may_skip: bool = False
    stops: Ints | None = None
    is_split: bool = False
    is_contracted: bool = False
    rules: RouteRules | None = None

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

    def is_maximized(self) -> bool:
        """Return whether the caller's objective is the negative of the one that is minimised."""
        return self.maximize or (self.rules is not None and self.rules.budget is not None)

    def has_integer_objective(self) -> bool:
        """Return whether every order's objective is an integer."""
        if self.rules is None or self.rules.prizes is None:
            return self.weighted.is_integer
        counts_weight = self.rules.budget is None
        return not (self.rules.prizes % 1).any() and (self.weighted.is_integer or not counts_weight)

    def in_turn(self, order: Ints) -> list[int]:
        """Return the vertices that an order passes, with a cycle's first again at the end."""
        vertices = as_list(order)
        return vertices if self.path or self.stops is not None else [*vertices, vertices[0]]

    def required_pairs(self) -> list[Pair]:
        """Return the required edges as pairs."""
        return pairs_of(self.required)

    def features(self) -> set[Feature]:
        """Return all that a solver must honour in this problem."""
        features = set() if self.rules is None else self.rules.features()
        if self.edges is not None:
            features.add(Feature.MISSING_EDGES)
        if self.directed:
            features.add(Feature.DIRECTION)
        if self.path:
            features.add(Feature.PATH)
        if self.weights is not None:
            features.add(Feature.WEIGHTS)
        if self.maximize:
            features.add(Feature.MAXIMIZE)
        if self.may_skip:
            features.add(Feature.OPTIONAL_VERTICES)
        if self.stops is not None:
            features.add(Feature.WALK)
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

"""The caller's rules for a route."""

import math
from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass, fields, replace
from numbers import Number
from typing import Any

from nx_kleiman.results import Node


@dataclass(frozen=True, kw_only=True)
class Constraints:
    """Rules for one route, on the caller's labels. Any of them combine.

    Attributes
    ----------
    before : iterable of pairs
        For each ``(a, b)``: where both are visited, a comes first. A closed tour counts from
        `source`, or else from the first node.
    groups : iterable of collections
        Disjoint collections of nodes. Exactly one of each is visited.
    prizes : mapping from node to number, optional
        These nodes are optional, unless they are in a group or are `source` or `target`.
    budget : number, optional
        The most weight. With it the route collects the most prize. Without it the weight less the
        prize is least.
    windows : mapping from node to ``(earliest, latest)``, optional
        When service may start; either may be None. Waiting is allowed and weighs nothing. The
        clock starts at the source's earliest, or 0. A closed tour is back by the source's latest.
    service : number, or mapping from node to number
        The time spent at a stop. One number holds for every stop, the source too.
    duration : optional
        Travel times, in any form that the weights may take; or one number, the time for a unit of
        weight. The default is the weights.

    Examples
    --------
    >>> points = nk.Points([(0, 0), (1, 0), (1, 1), (0, 1)])
    >>> nk.solve_tsp(points, constraints=nk.Constraints(before=[(2, 1)])).nodes
    [0, 3, 2, 1, 0]
    """

    before: Iterable[tuple[Node, Node]] = ()
    groups: Iterable[Collection[Node]] = ()
    prizes: Mapping[Node, float] | None = None
    budget: float | None = None
    windows: Mapping[Node, tuple[float | None, float | None]] | None = None
    service: float | Mapping[Node, float] = 0
    duration: Any = None

    def __post_init__(self) -> None:
        """Check all that needs no graph, and copy what the caller might change or use up."""
        checked: dict[str, Any] = {
            "before": tuple(pair_of(each, "before") for each in items_of(self.before, "before")),
            "groups": disjoint([items_of(g, "a group") for g in items_of(self.groups, "groups")]),
        }
        if self.prizes is not None:
            checked["prizes"] = numbers_by_node(self.prizes, "prize")
        if self.budget is not None:
            if self.prizes is None:
                raise ValueError("a budget needs prizes, which say what to collect within it")
            checked["budget"] = number(self.budget, "the budget", math.inf)
        if self.windows is not None:
            windows = mapping_of(self.windows, "windows")
            checked["windows"] = {node: window_of(node, each) for node, each in windows.items()}
        if isinstance(self.service, Number):
            checked["service"] = number(self.service, "service", minimum=0)
        else:
            checked["service"] = numbers_by_node(self.service, "service", minimum=0)
        if isinstance(self.duration, Number):
            number(self.duration, "duration", minimum=0)
        vars(self).update(checked)

    def stated(self) -> list[str]:
        """Return the names of the fields that state a rule."""
        return [
            field.name
            for field in fields(self)
            if (value := getattr(self, field.name)) is not None and (field.default is None or value)
        ]


def combined(stated: Constraints | None, asked: Constraints | None) -> Constraints | None:
    """Return a file's rules and the caller's together, or None if neither has any."""
    if not isinstance(asked, Constraints | None):
        raise TypeError(f"constraints must be nk.Constraints, not {type(asked).__name__}")
    if stated is None or asked is None or asked is stated:
        only = asked or stated
        return only if only and only.stated() else None
    changes = {name: getattr(asked, name) for name in asked.stated()}
    for name in set(changes).intersection(stated.stated()) - {"before"}:
        if name == "duration" or changes[name] != getattr(stated, name):
            raise ValueError(f"both the instance and constraints state {name}; replace one")
    changes["before"] = *stated.before, *asked.before
    return replace(stated, **changes)


def only_order(constraints: Constraints | None) -> Constraints | None:
    """Return rules that a Hamiltonian cycle or path can take, or None if there are none."""
    rules = combined(None, constraints)
    if rules and (others := [name for name in rules.stated() if name != "before"]):
        raise ValueError(f"{' and '.join(others)}: not supported without weights; use solve_tsp")
    return rules


def items_of(collection: Any, name: str) -> tuple[Any, ...]:
    if isinstance(collection, str | bytes | Mapping) or not isinstance(collection, Iterable):
        raise TypeError(f"{name} must be a collection, not {collection!r}")
    return tuple(collection)


def pair_of(pair: Any, name: str) -> tuple[Any, Any]:
    if isinstance(pair, str | set | frozenset) or not hasattr(pair, "__len__") or len(pair) != 2:
        raise ValueError(f"{name} needs an ordered pair, not {pair!r}")
    first, second = pair
    return first, second


def disjoint(groups: list[tuple[Node, ...]]) -> tuple[tuple[Node, ...], ...]:
    owner: dict[Node, int] = {}
    for i, group in enumerate(groups):
        if not group:
            raise ValueError(f"group {i} is empty, so none of it can be visited")
        for node in group:
            if owner.setdefault(node, i) != i:
                raise ValueError(f"node {node!r} is in two groups; they must not overlap")
    return tuple(groups)


def mapping_of(values: Any, name: str) -> dict[Node, Any]:
    if not hasattr(values, "items"):
        raise TypeError(f"{name} must be a mapping from node to value, not {type(values).__name__}")
    return dict(values.items())


def number(value: Any, name: str, allowed: float | None = None, minimum: float = -1e290) -> Any:
    """Return a finite number as it is. One infinite value may be `allowed`."""
    if not isinstance(value, Number) or isinstance(value, complex):
        raise TypeError(f"{name} must be a number, not {value!r}")
    checked: Any = value
    if checked != checked:
        raise ValueError(f"{name} is NaN")
    if not minimum <= checked <= 1e290 and checked != allowed:
        wanted = "finite and not negative" if minimum == 0 else "finite"
        raise ValueError(f"{name} must be {wanted}, not {value!r}")
    return value


def numbers_by_node(values: Any, name: str, minimum: float = -1e290) -> dict[Node, Any]:
    return {
        node: number(value, f"the {name} of node {node!r}", minimum=minimum)
        for node, value in mapping_of(values, name).items()
    }


def window_of(node: Node, window: Any) -> tuple[Any, Any]:
    name = f"the window of node {node!r}"
    earliest, latest = (
        None if time is None else number(time, f"a time in {name}", allowed)
        for time, allowed in zip(pair_of(window, name), (-math.inf, math.inf), strict=True)
    )
    if earliest is not None and latest is not None and latest < earliest:
        raise ValueError(f"{name} closes at {latest}, before it opens at {earliest}")
    return earliest, latest

"""The rules as the caller states them."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, fields
from datetime import datetime, time, timedelta
from typing import Any, Literal, get_args

from nx_kleiman.results import Node

Minimize = Literal["weight", "finish", "duration"]
MINIMIZED: tuple[Minimize, ...] = get_args(Minimize)
Span = float | timedelta
GivenTime = float | datetime | time | timedelta | str | None
GivenWindow = tuple[GivenTime, GivenTime] | str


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
    windows : mapping from node to ``(earliest, latest)``, or to a list of those, optional
        When service may start. A time is a number, a ``datetime``, a ``time`` or text such as
        ``"9:30"``; None, NaN and NaT mean no rule. Waiting is allowed and weighs nothing. The clock
        starts at the source's earliest, or 0. A closed tour is back by the source's latest.
    service : number or timedelta, or a mapping from node to those
        The time spent at a stop. One value holds for every stop, the source too. Beside clock
        times it must be a ``timedelta``.
    duration : optional
        Travel times, in any form that the weights may take; or one number or ``timedelta``, the
        time for a unit of weight. The default is the weights. Beside clock times it must be given,
        and an attribute or a table of plain numbers is in seconds.
    positions : mapping from node to int, optional
        Each node's index in the answer, from 0. A cycle counts as for `before`, or from the node
        at 0. It is for Hamiltonian cycles and paths; tours and walks refuse it.
    allow_skipping : bool
        Serve as many stops as the rules allow, and among those routes take the best. A group counts
        as one stop, and a node with a prize as none. `Tour.skipped` lists the others.
    minimize : {"weight", "finish", "duration"}
        What the route is to be best at: its weight; the time at which it ends; or the time from
        leaving to its end, where it may leave late. Ties go to the lighter route.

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
    windows: Mapping[Node, GivenWindow | Sequence[GivenWindow]] | None = None
    service: Span | Mapping[Node, Span] = 0
    duration: Any = None
    positions: Mapping[Node, int] | None = None
    allow_skipping: bool = False
    minimize: Minimize = "weight"

    def __post_init__(self) -> None:
        """Check all that needs no graph, and copy what the caller might change or use up."""
        from nx_kleiman.model.rules.route_rules import RULES  # which loads numpy

        for rule in RULES:
            vars(self).update(rule.validated(self))

    def stated(self) -> list[str]:
        """Return the names of the fields that state a rule, a subclass's too."""
        own = {field.name for field in fields(Constraints)}
        names = []
        for field in fields(self):
            value = getattr(self, field.name)
            if isinstance(value, str) and value == field.default:
                continue
            # A subclass may mean something by any value but its own empty default.
            may_be_empty = field.name in own or value is field.default
            if value is not None and (field.default is None or not may_be_empty or value):
                names.append(field.name)
        return names

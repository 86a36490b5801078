"""What the solvers return."""

from dataclasses import dataclass, field
from typing import Any, Literal, NamedTuple

Node = Any  # the caller's own label: anything hashable
Status = Literal["found", "none", "unknown"]
NEAREST = " For the nearest answers, see "  # what follows the cause of a "none"


@dataclass(frozen=True)
class Witness:
    """A proof that there is no cycle or path, which `verify` checks.

    Attributes
    ----------
    kind : str
        ``"degree"``, ``"disconnected"``, ``"unreachable"``, ``"incomparable"``,
        ``"cut_node"``, ``"bipartite"``, ``"separator"``, ``"no_cycle_cover"``, ``"parity"``,
        ``"contraction"``, ``"refutation"`` or, under constraints, ``"order"`` or ``"rules"``. The
        manual's page on proofs explains each. ``"group"`` and ``"windows"`` are no proofs that
        `verify` checks: they only name the nodes whose rules conflict.
    nodes : tuple
        The nodes that the proof is about.
    edges : tuple of pairs
        For ``"contraction"``, the forced edges in the order of their deduction.
    sets, lemmas : tuples of tuples
        For ``"refutation"``, the node sets of its cuts, and the clauses of its proof.
    """

    kind: str
    nodes: tuple[Node, ...] = ()
    edges: tuple[tuple[Node, Node], ...] = ()
    sets: tuple[tuple[Node, ...], ...] = field(default=(), repr=False)
    lemmas: tuple[tuple[int, ...], ...] = field(default=(), repr=False)


@dataclass(frozen=True)
class Result:
    """The answer to a Hamiltonian question.

    Attributes
    ----------
    status : str
        ``"found"``, ``"none"`` (proved) or ``"unknown"`` (a limit was reached).
    nodes : list or None
        The cycle, closed as in ``[a, b, c, a]``, or the path.
    solved_by : str or None
        ``"algorithm_g"``, ``"algorithm_d"``, ``"contraction"``, ``"witness"``, ``"dp"``,
        ``"backtracking"``, ``"sat"``, ``"split"``, ``"cycle_cover"``, ``"two_regular"``,
        ``"topological_order"`` or ``"inspection"`` (one or two nodes). With `positions` also
        ``"subsets"``, ``"backbite"``, ``"shuffling"`` or, for none, ``"census"``. None when the
        status is ``"unknown"``.
    reason : str
        One sentence for a person. After "none", a second says how to get the nearest answer.
    witness : Witness or None
        A proof of ``"none"``, where a short one was found or `certify` was asked for.
    iterations : int
        Iterations of Algorithm G or D on the whole graph.
    seconds : float
        Time that the call took.
    """

    status: Status
    nodes: list[Node] | None
    solved_by: str | None
    reason: str
    witness: Witness | None
    iterations: int
    seconds: float


@dataclass(frozen=True)
class Tour:
    """The answer to a travelling-salesman question.

    Attributes
    ----------
    nodes : list
        The tour, closed as in ``[a, b, c, a]``, or the open path.
    weight : int or float
        The sum of its edges' weights; an int when they all are integers.
    optimal : bool
        True only when `bound` proves it: exactly for integer weights, and to a relative 1e-9 for
        others.
    seconds : float
        Time that the call took.
    bound : int, float or None
        It is proved that no tour is lighter or, when maximising, heavier. None where no bound was
        affordable.
    gap : float or None
        ``|objective - bound| / |objective|``.
    legs : list or None
        The weight of each step.
    edges : list or None
        The edges passed, as ``(u, v)``, or in a multigraph as ``(u, v, key)``; igraph's key is the
        edge id. A `Walk` always has them, and another tour only in a multigraph.
    objective : int or float
        The value that was optimised, to which `bound`, `gap` and `optimal` refer. It is the weight,
        or the time that `Constraints.minimize` names; less the prize, if there are prizes. With a
        budget it is the prize. Beside clock times it is in seconds, for a finish since midnight.
    prize : int, float or None
        The sum of the prizes that were collected.
    times : list or None
        The start of service at each stop, where the constraints speak of time. A closed tour's
        last is the time of its return. They are datetimes if the windows were, and for times of day
        timedeltas since the first midnight; a file's clock times give minutes since then.
    waits, departures : lists or None
        How long the route waits at each stop before that, and when its service there ends.
    skipped : list or None
        The stops that were left out, for any cause. A longest path or cycle has None.
    """

    nodes: list[Node]
    weight: float
    optimal: bool
    seconds: float
    bound: float | None = None
    gap: float | None = None
    legs: list[float] | None = field(default=None, repr=False)
    edges: list[tuple[Any, ...]] | None = field(default=None, repr=False, kw_only=True)
    objective: float | None = field(default=None, repr=False, kw_only=True)
    prize: float | None = field(default=None, repr=False, kw_only=True)
    times: list[Any] | None = field(default=None, repr=False, kw_only=True)
    waits: list[Any] | None = field(default=None, repr=False, kw_only=True)
    departures: list[Any] | None = field(default=None, repr=False, kw_only=True)
    skipped: list[Node] | None = field(default=None, repr=False, kw_only=True)

    def __post_init__(self) -> None:
        if self.objective is None:
            vars(self)["objective"] = self.weight

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update({"objective": state["weight"]} | state)  # older pickles have none


@dataclass(frozen=True)
class Walk(Tour):
    """A `Tour` whose `nodes` may repeat: they are all that it passes, in order.

    Attributes
    ----------
    stops : list
        The stops in the order of the visit, closed for a round: their nodes or, with ``stops=``,
        their names. `legs` run between these, and `times` are theirs. A stop is served when it is
        first passed, unless that would break a rule. Where a walk along required edges begins or
        ends without serving a stop, the node of that end is listed too.
    served : list
        Just the stops that were served, in order, each once.
    places : list or None
        With ``stops=``, the node of each entry of `stops`.
    """

    stops: list[Node] = field(default_factory=list)
    served: list[Node] | None = field(default=None, repr=False, kw_only=True)
    places: list[Node] | None = field(default=None, repr=False, kw_only=True)

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.served is None:
            vars(self)["served"] = list(dict.fromkeys(self.stops))

    def __setstate__(self, state: dict[str, Any]) -> None:
        super().__setstate__(state)
        self.__post_init__()  # older pickles do not say which were served


@dataclass(frozen=True)
class Progress:
    """What a ``progress=`` function receives, at most ten times a second.

    Attributes
    ----------
    solver : str
        The solver at work.
    seconds : float
        Time since the call began.
    pseudo_arcs : int or None
        Pseudo-arcs left, from Algorithm G or D.
    weight : float or None
        The best weight so far, from the travelling-salesman search.
    bound : float or None
        The best bound on that weight so far.
    """

    solver: str
    seconds: float
    pseudo_arcs: int | None = None
    weight: float | None = None
    bound: float | None = None


@dataclass(frozen=True)
class PathCover:
    """Disjoint paths that hold every node.

    Attributes
    ----------
    paths : list of lists
        The longest first. A path may be a single node.
    bound : int
        It is proved that no cover has fewer paths.
    optimal : bool
        Whether the paths are just so many.
    seconds : float
        Time that the call took.
    """

    paths: list[list[Node]]
    bound: int
    optimal: bool
    seconds: float


class Repair(NamedTuple):
    """The links that `PseudoCycle.repair` changed. In an undirected graph they have no direction.

    Attributes
    ----------
    removed, added : list of pairs
        In igraph, the removed have the ids from before any vertex was deleted.
    """

    removed: list[tuple[Node, Node]]
    added: list[tuple[Node, Node]]

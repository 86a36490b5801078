"""What the solvers return."""

from dataclasses import dataclass, field
from typing import Any, Generic, Literal, NamedTuple, cast

from nx_kleiman.argument_types import NodeT

Node = Any  # the caller's own label: anything hashable
Status = Literal["found", "none", "unknown"]
NEAREST = " For the nearest answers, see "  # what follows the cause of a "none"


class Shown:
    """A result that prints well: a sentence as `str`, and its chief fields as `repr` and HTML."""

    def _chief_fields(self) -> dict[str, Any]:
        """Return the fields that tell most, the most telling first."""
        raise NotImplementedError

    def __repr__(self) -> str:
        from nx_kleiman.summaries.display import as_repr

        return as_repr(type(self).__name__, self._chief_fields())

    def _repr_html_(self) -> str:
        from nx_kleiman.summaries.display import as_html

        fields = self._chief_fields()
        return as_html(str(self), {name: fields[name] for name in fields if name != "reason"})


def present(**fields: Any) -> dict[str, Any]:
    """Return the fields that are neither None nor empty."""
    return {name: value for name, value in fields.items() if value not in (None, (), [])}


@dataclass(frozen=True, repr=False)
class Witness(Shown):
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
    sets: tuple[tuple[Node, ...], ...] = ()
    lemmas: tuple[tuple[int, ...], ...] = ()

    def _chief_fields(self) -> dict[str, Any]:
        return present(kind=self.kind, nodes=self.nodes, edges=self.edges)

    def __str__(self) -> str:
        from nx_kleiman.summaries.sentences import witness_in_words

        return witness_in_words(self)


@dataclass(frozen=True, repr=False)
class Result(Shown, Generic[NodeT]):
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
        ``"topological_order"`` or ``"inspection"`` (one or two nodes, or rules that plainly
        conflict). Under constraints also ``"annealing"``, ``"due_dates"`` or
        ``"dynamic_programme"``; with `positions`, ``"subsets"``, ``"backbite"``, ``"shuffling"``,
        ``"solving again"`` or, for none, ``"census"``. The result in an error of `solve_tsp` or
        `solve_walk` may name a solver of those. None when the status is ``"unknown"``.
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
    nodes: list[NodeT] | None
    solved_by: str | None
    reason: str
    witness: Witness | None
    iterations: int
    seconds: float

    def _chief_fields(self) -> dict[str, Any]:
        return present(
            status=self.status, reason=self.reason, nodes=self.nodes, witness=self.witness
        )

    def __str__(self) -> str:
        return self.reason

    def __bool__(self) -> bool:
        """Return True, as released programs expect, with a warning unless something was found."""
        if self.status != "found":
            from nx_kleiman.errors import warn

            warn(
                f"a Result is true even though its status is {self.status!r}; test "
                "result.status == 'found', or use is_hamiltonian"
            )
        return True


@dataclass(frozen=True, repr=False)
class Tour(Shown, Generic[NodeT]):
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
    minimized : str
        What `Constraints.minimize` was.
    """

    nodes: list[NodeT]
    weight: float
    optimal: bool
    seconds: float
    bound: float | None = None
    gap: float | None = None
    legs: list[float] | None = None
    edges: list[tuple[Any, ...]] | None = field(default=None, kw_only=True)
    objective: float | None = field(default=None, kw_only=True)
    prize: float | None = field(default=None, kw_only=True)
    times: list[Any] | None = field(default=None, kw_only=True)
    waits: list[Any] | None = field(default=None, kw_only=True)
    departures: list[Any] | None = field(default=None, kw_only=True)
    skipped: list[Node] | None = field(default=None, kw_only=True)
    minimized: str = field(default="weight", kw_only=True)

    def __post_init__(self) -> None:
        if self.objective is None:
            vars(self)["objective"] = self.weight

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update({"objective": state["weight"]} | state)  # older pickles have none

    def _chief_fields(self) -> dict[str, Any]:
        is_weight = self.prize is None and self.minimized == "weight"
        return present(
            objective=None if is_weight else self.objective,
            weight=self.weight,
            prize=self.prize,
            optimal=self.optimal,
            bound=None if self.optimal else self.bound,
            nodes=self.nodes,
            skipped=self.skipped,
        )

    def __str__(self) -> str:
        from nx_kleiman.summaries.sentences import tour_in_words

        return tour_in_words(self)


@dataclass(frozen=True, repr=False)
class Walk(Tour[NodeT]):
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
    served: list[Node] | None = field(default=None, kw_only=True)
    places: list[Node] | None = field(default=None, kw_only=True)

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.served is None:
            vars(self)["served"] = list(dict.fromkeys(self.stops))

    def __setstate__(self, state: dict[str, Any]) -> None:
        super().__setstate__(state)
        self.__post_init__()  # older pickles do not say which were served

    def _chief_fields(self) -> dict[str, Any]:
        return super()._chief_fields() | {"stops": self.stops}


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


@dataclass(frozen=True, repr=False)
class PathCover(Shown, Generic[NodeT]):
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

    paths: list[list[NodeT]]
    bound: int
    optimal: bool
    seconds: float

    def _chief_fields(self) -> dict[str, Any]:
        return {"optimal": self.optimal, "bound": self.bound, "paths": self.paths}

    def __str__(self) -> str:
        from nx_kleiman.summaries.sentences import cover_in_words

        return cover_in_words(self)


class Repair(NamedTuple):
    """The links that `PseudoCycle.repair` changed. In an undirected graph they have no direction.

    Attributes
    ----------
    removed, added : list of pairs
        In igraph, the removed have the ids from before any vertex was deleted.
    """

    removed: list[tuple[Node, Node]]
    added: list[tuple[Node, Node]]

    # A NamedTuple can have no other base, so it borrows the methods.
    def _chief_fields(self) -> dict[str, Any]:
        return self._asdict()

    def __repr__(self) -> str:
        return Shown.__repr__(cast(Shown, self))

    def _repr_html_(self) -> str:
        return Shown._repr_html_(cast(Shown, self))

    def __str__(self) -> str:
        return f"The repair removed {len(self.removed):,} and added {len(self.added):,} links."

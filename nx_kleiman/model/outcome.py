"""What is known of a problem so far. All the solvers of a race improve one of these."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from math import inf
from typing import TYPE_CHECKING, NamedTuple

from nx_kleiman.kernel.arrays import Ints
from nx_kleiman.results import Node, Witness

if TYPE_CHECKING:  # it needs numpy, which a call for a cycle does not load
    from nx_kleiman.model.walks.network import Itinerary

TOLERANCE = 1e-9  # an order with fractional weights is optimal if it is this near its bound
REMARK = "remark"  # a kind of witness that only names the vertices of an explanation


class Violation(NamedTuple):
    """A broken rule, in words that follow "the order". {0} and {1} stand for the `vertices`."""

    words: str
    vertices: tuple[int, ...] = ()

    def in_labels(self, labels: Sequence[Node]) -> str:
        """Return the words, with the caller's labels in them."""
        return self.words.format(*(repr(labels[v]) for v in self.vertices))


@dataclass(slots=True)
class Outcome:
    """The best order and the best bound. Without weights, every order weighs 0.

    Attributes
    ----------
    bound
        It is proved that no order is lighter. An infinite bound says that there is none at all.
    solver
        Who found the order or ruled all out, as `Result.solved_by` names it.
    explanation
        For a person: who found the order, or why there is none. In the latter, {0}, {1} and {2}
        stand for the witness's first nodes.
    tolerance
        An order that is within this fraction of the bound meets it.
    offset
        What a reduction has taken off the weight and the bound, though it counts for that fraction.
    itinerary
        The order's arcs, if the problem has a network.
    iterations
        Those of Algorithm G or D.
    ties
        What decides between two orders of one weight, as `Objective.ties` says.
    """

    order: Ints | None = None
    weight: float = inf
    bound: float = -inf
    solver: str = ""
    explanation: str = ""
    witness: Witness | None = None
    tolerance: float = 0
    offset: float = 0
    itinerary: Itinerary | None = None
    iterations: int = 0
    ties: tuple[float, ...] = ()

    @property
    def is_ruled_out(self) -> bool:
        return self.bound == inf and self.order is None

    @property
    def is_settled(self) -> bool:
        """Whether no solver can improve it: the order meets the bound, or there is none."""
        return self.bound >= self.wanted_bound()

    def wanted_bound(self) -> float:
        """Return the least that would settle it. It leaves a little room for rounding."""
        if not self.tolerance or self.order is None:
            return self.weight
        return self.weight - 0.999 * self.tolerance * abs(self.weight + self.offset)

    def improve(self, news: Outcome) -> None:
        """Keep the lighter order and the higher bound."""
        is_better = (news.weight, news.ties) < (self.weight, self.ties)
        if is_better or (news.is_ruled_out and self.order is None):
            self.order, self.weight, self.witness = news.order, news.weight, news.witness
            self.solver, self.explanation = news.solver, news.explanation
            self.itinerary, self.ties = news.itinerary, news.ties
        self.bound = max(self.bound, news.bound)


def found(order: Ints, solver: str, finder: str) -> Outcome:
    """Return an order that settles a problem without weights."""
    return Outcome(order, 0, 0, solver, finder)


def ruled_out(solver: str, cause: str, witness: Witness | None = None) -> Outcome:
    """Return the outcome "none"."""
    return Outcome(None, inf, inf, solver, cause, witness)

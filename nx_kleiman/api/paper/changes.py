"""The links that a circuit has lost and gained, and the ids that igraph has shifted."""

from collections import Counter
from collections.abc import Hashable, Iterable
from itertools import combinations, islice, pairwise
from numbers import Integral
from typing import Any

from nx_kleiman.results import Node, Repair

Link = tuple[Node, Node]
MAX_GUESSES = 50  # at which of the changed vertices were deleted


class Changes:
    """A balance of links. One that is lost and gained again has not changed."""

    def __init__(self, directed: bool) -> None:
        self.key: Any = tuple if directed else frozenset
        self.balance = Counter[Hashable]()
        self.as_it_was: dict[Hashable, Link] = {}
        self.as_it_is: dict[Hashable, Link] = {}

    def lose(self, links: Iterable[Link], new_ids: dict[Node, Node] | None = None) -> None:
        """Note lost links. With `new_ids` they are in old ids, and a deleted vertex has no new."""
        for link in links:
            key = self.key(link if new_ids is None else (new_ids.get(v, -1 - v) for v in link))
            self.balance[key] -= 1
            self.as_it_was.setdefault(key, link)

    def gain(self, links: Iterable[Link]) -> None:
        """Note gained links."""
        for link in links:
            self.balance[self.key(link)] += 1
            self.as_it_is[self.key(link)] = link

    def net(self) -> Repair:
        """Return the links that have changed in all."""
        removed, added = (list(each.elements()) for each in (-self.balance, +self.balance))
        return Repair(
            [self.as_it_was[key] for key in removed], [self.as_it_is[key] for key in added]
        )


def names_in(graph: Any) -> list[Any] | None:
    """Return an igraph graph's names, if they tell its vertices apart."""
    names = graph.vs["name"] if "name" in graph.vs.attributes() else [None]
    are_usable = all(isinstance(name, Hashable) and name is not None for name in names)
    return names if are_usable and len(set(names)) == len(names) else None


def shifted_ids(
    graph: Any, order: list[Node], old_names: list[Any] | None, changed: list[Node]
) -> dict[Node, Node]:
    """Return the new id of each vertex that is left: by its name, or else from the deleted ids.

    Where `changed` has more ids than were deleted, those count that leave most steps whole.
    """
    if old_names is not None and "name" in graph.vs.attributes():
        names = enumerate(graph.vs["name"])
        id_of = {name: v for v, name in names if isinstance(name, Hashable)}
        new_ids = {v: id_of[name] for v, name in enumerate(old_names) if name in id_of}
        if 2 * len(new_ids) >= min(len(order), graph.vcount()):  # otherwise they were renamed
            return new_ids

    def without(deleted: tuple[int, ...]) -> dict[Node, Node]:
        kept = sorted(set(order).difference(deleted))
        return dict(zip(kept, range(graph.vcount()), strict=False))

    def broken_steps(new_ids: dict[Node, Node]) -> int:
        steps = list(pairwise(new_ids[v] for v in order if v in new_ids))
        return int(graph.get_eids(steps, error=False).count(-1))

    ids = sorted({int(v) for v in changed if isinstance(v, Integral)})
    guesses = islice(combinations(ids, max(0, len(order) - graph.vcount())), MAX_GUESSES)
    return min(map(without, [*guesses, ()]), key=broken_steps)

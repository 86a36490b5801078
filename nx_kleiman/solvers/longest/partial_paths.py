"""Paths that share their ends, so that extending one takes constant time."""

from __future__ import annotations

from typing import NamedTuple


class PartialPath(NamedTuple):
    """The best path found among some set of paths: its `vertices`, and then its `rest`.

    A whole path may have a `front` before them, which is a tail written backwards.
    """

    cost: float
    bound: float  # no path of that set costs less
    vertices: list[int]
    rest: PartialPath | None = None
    front: PartialPath | None = None

    def listed(self) -> list[int]:
        """Return the path's vertices."""
        vertices = self.front.listed()[::-1] if self.front else []
        tail: PartialPath | None = self
        while tail is not None:
            vertices += tail.vertices
            tail = tail.rest
        return vertices

    def after_vertex(self, v: int, cost: float) -> PartialPath:
        """Return the path with v put in front, at this cost."""
        return PartialPath(self.cost + cost, self.bound + cost, [v], self)

    def after_front(self, front: PartialPath, cost: float) -> PartialPath:
        """Return the whole path in which an edge of this cost leads from the front to this tail."""
        return PartialPath(
            front.cost + cost + self.cost, front.bound + cost + self.bound, [], self, front
        )


PathsByStart = dict[int, PartialPath]  # by their first vertices


def lone(v: int) -> PartialPath:
    """Return the path of one vertex."""
    return PartialPath(0, 0, [v])


def better(one: PartialPath | None, other: PartialPath | None) -> PartialPath | None:
    """Return the better path, with the weaker bound.

    For the union of their sets of paths. None stands for an empty set.
    """
    if one is None or other is None:
        return one or other
    if other.cost < one.cost:
        one, other = other, one
    return one if one.bound <= other.bound else one._replace(bound=other.bound)


def offer(tails: PathsByStart, v: int, tail: PartialPath | None) -> None:
    """Keep this path from v if it is the best so far."""
    if (best := better(tails.get(v), tail)) is not None:
        tails[v] = best

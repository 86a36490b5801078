"""Cheap proofs of "none". They speak of the question's own graph, so a person can check them."""

from collections.abc import Iterator, Sequence

from nx_kleiman.exact.connectivity import DepthFirst, Parts, best_hubs
from nx_kleiman.exact.matching import Matching
from nx_kleiman.graphs.question import Question, Solver, Verdict
from nx_kleiman.kernel.arrays import Ints, as_ints, as_list
from nx_kleiman.kernel.meter import Meter
from nx_kleiman.results import Witness


def proof(kind: str, vertices: Sequence[int], cause: str) -> Verdict:
    return Verdict("witness", None, Witness(kind, tuple(vertices)), cause)


def where(values: Ints, value: int) -> list[int]:
    return [v for v, own in enumerate(as_list(values)) if own == value]


def find_witness(question: Question, meter: Meter) -> Solver:
    """Try each kind of proof, the plainest first."""
    for verdict in WitnessSearch(question, meter).proofs():
        if verdict is not None:
            return verdict
        yield
    return None


class WitnessSearch:
    def __init__(self, question: Question, meter: Meter) -> None:
        self.question = question
        self.meter = meter
        self.graph = question.graph
        self.undirected = self.graph.undirected(meter) if question.directed else self.graph
        fixed = (question.source, question.target) if question.path else ()
        self.fixed_ends = [v for v in fixed if v is not None]
        self.degrees = list(map(self.undirected.degree, range(self.graph.size)))

    def proofs(self) -> Iterator[Verdict | None]:
        yield self.small_in_or_out_degree() if self.question.directed else self.small_degree()
        parts = Parts(self.undirected, [], self.meter)
        yield self.disconnected(parts)
        if self.question.directed and not self.question.path:
            yield self.not_strongly_connected()
        yield self.cut_node()
        if parts.are_bipartite:
            yield self.unequal_sides(parts.side)
        if min(self.degrees) < max(self.degrees):
            by_degree = as_ints(sorted(range(self.graph.size), key=self.degrees.__getitem__))
            yield self.separator(as_list(best_hubs(self.undirected, by_degree, self.meter)))
        elif not self.question.directed:
            return  # a regular graph has a cycle cover
        matching = Matching(self.graph, self.meter)
        yield self.no_cycle_cover(matching)
        if not matching.unmatched and not self.question.directed:
            yield self.separator(self.tight_neighborhood(matching))

    def small_degree(self) -> Verdict | None:
        small = [v for v, degree in enumerate(self.degrees) if degree < 2]
        if small and not self.question.path:
            return proof("degree", small[:1], "node {0} has fewer than two neighbours")
        return self.too_many_ends(small, self.fixed_ends, 2, "fewer than two neighbours")

    def small_in_or_out_degree(self) -> Verdict | None:
        for graph, end, lack in (
            (self.graph, self.question.target, "no arc out"),
            (self.graph.reversed(self.meter), self.question.source, "no arc in"),
        ):
            small = [v for v in range(graph.size) if graph.degree(v) == 0]
            if small and not self.question.path:
                return proof("degree", small[:1], f"node {{0}} has {lack}")
            if verdict := self.too_many_ends(small, [] if end is None else [end], 1, lack):
                return verdict
        return None

    def too_many_ends(
        self, small: list[int], fixed: list[int], room: int, lack: str
    ) -> Verdict | None:
        spare = room - len(fixed)
        others = [v for v in small[: room + 1] if v not in fixed][: spare + 1]
        if len(others) <= spare:
            return None
        if spare == 0:
            return proof(
                "degree", others, f"node {{0}} has {lack}, but is not that end of the path"
            )
        names = ", ".join(f"{{{i}}}" for i in range(len(others)))
        return proof("degree", others, f"nodes {names} have {lack}, but cannot all be ends")

    def disconnected(self, parts: Parts) -> Verdict | None:
        if parts.count == 1:
            return None
        part = min(where(parts.part, 0), where(parts.part, 1), key=len)
        cause = f"the graph is not connected: node {{0}} lies in a part of {len(part)} on its own"
        return proof("disconnected", part, cause)

    def not_strongly_connected(self) -> Verdict | None:
        search = DepthFirst(self.graph, self.meter)
        if search.components == 1:
            return None
        component = as_list(search.component)
        return unreachable(component.index(0), component.index(1))

    def stretches(self, removed: Sequence[int]) -> int:
        """Into how many stretches an answer can fall without these vertices."""
        return len(removed) + self.question.path - sum(v in removed for v in self.fixed_ends)

    def cut_node(self) -> Verdict | None:
        parts_without = as_list(DepthFirst(self.undirected, self.meter).parts_without)
        for v, count in enumerate(parts_without):
            if count > 1 and count > self.stretches([v]):
                return proof("cut_node", [v], f"removing node {{0}} leaves {count} parts")
        return None

    def unequal_sides(self, side: Ints) -> Verdict | None:
        sides = where(side, 0), where(side, 1)
        for one, other in (sides, sides[::-1]):
            if len(other) > self.stretches(one):
                cause = f"the graph is bipartite, with sides of {len(one)} and {len(other)} nodes"
                if len(other) <= len(one) + self.question.path:
                    cause += ", and an end lies on the wrong side"
                return proof("bipartite", one, cause)
        return None

    def separator(self, removed: list[int]) -> Verdict | None:
        count = Parts(self.undirected, removed, self.meter).count
        if not removed or count <= self.stretches(removed):
            return None
        return proof("separator", removed, f"removing {len(removed)} nodes leaves {count} parts")

    def no_cycle_cover(self, matching: Matching) -> Verdict | None:
        if matching.unmatched <= self.question.path:
            return None
        crowded = matching.crowded()
        fewer = len(crowded) - matching.unmatched
        cause = f"{len(crowded)} nodes have only {fewer} possible successors between them"
        return proof("no_cycle_cover", crowded, cause)

    def tight_neighborhood(self, matching: Matching) -> list[int]:
        """The neighbours of a set that has no more neighbours than members."""
        search = DepthFirst(matching.rivals(), self.meter)
        if search.components == 1:
            return []
        tight, head_of = where(search.component, 0), as_list(matching.head_of)
        return sorted({head_of[v] for v in tight}.difference(tight))


def unreachable(tail: int, head: int) -> Verdict:
    return proof("unreachable", (tail, head), "no path leads from node {0} to node {1}")

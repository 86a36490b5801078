"""Cheap proofs of "none". They speak of the problem's own graph, so a person can check them."""

from collections.abc import Iterator, Sequence

from nx_kleiman.engine.solver import Context, Solver, Steps
from nx_kleiman.kernel.arrays import Ints, as_ints, as_list
from nx_kleiman.kernel.meter import Meter
from nx_kleiman.model.features import PATH_FEATURES
from nx_kleiman.model.outcome import Outcome, ruled_out
from nx_kleiman.model.problem import Problem
from nx_kleiman.results import Witness
from nx_kleiman.solvers.cycles.connectivity import Components, DepthFirst, best_hubs
from nx_kleiman.solvers.cycles.matching import Matching


def proof(kind: str, vertices: Sequence[int], cause: str) -> Outcome:
    """Return the outcome "none", with its witness."""
    return ruled_out("witness", cause, Witness(kind, tuple(vertices)))


def where(values: Ints, value: int) -> list[int]:
    """Return the vertices that have a value."""
    return [v for v, own in enumerate(as_list(values)) if own == value]


def cycle_lengths(permutation: Ints) -> dict[int, int]:
    """Return the length of each cycle of a permutation, by its least vertex."""
    following, lengths = dict(enumerate(as_list(permutation))), {}
    for start in range(len(permutation)):
        v, before = start, len(following)
        while v in following:
            v = following.pop(v)
        if len(following) < before:
            lengths[start] = before - len(following)
    return lengths


class Witnesses(Solver):
    """A solver that tries each kind of witness, the plainest first."""

    name = "witness"
    # It leaves required edges aside: what has no answer without them has none with them.
    handles = PATH_FEATURES

    def steps(self, problem: Problem, outcome: Outcome, context: Context) -> Steps:
        for news in WitnessSearch(problem, context.meter).proofs():
            if news is not None:
                outcome.improve(news)
                return
            yield None


class WitnessSearch:
    """The search for a witness in one problem."""

    def __init__(self, problem: Problem, meter: Meter) -> None:
        self.problem = problem
        self.meter = meter
        self.absent_edges = 1 if problem.path else 0  # a path has one edge fewer than a cycle
        self.graph = problem.graph
        self.undirected = self.graph.undirected(meter) if problem.directed else self.graph
        fixed = (problem.source, problem.target) if problem.path else ()
        self.fixed_ends = [v for v in fixed if v is not None]
        self.degrees = list(map(self.undirected.degree, range(self.graph.size)))

    def proofs(self) -> Iterator[Outcome | None]:
        """Yield the result of each test in turn."""
        yield self.by_degree()
        parts = Components(self.undirected, [], self.meter)
        yield self.disconnected(parts)
        if self.problem.directed and not self.problem.path:
            yield self.not_strongly_connected()
        yield self.cut_node()
        if parts.are_bipartite:
            yield self.unequal_sides(parts.side)
        if min(self.degrees) < max(self.degrees):
            by_degree = as_ints(sorted(range(self.graph.size), key=self.degrees.__getitem__))
            yield self.separator(as_list(best_hubs(self.undirected, by_degree, self.meter)))
        elif not self.problem.directed:
            return  # a regular graph has a cycle cover
        matching = Matching(self.graph, self.meter)
        yield self.no_cycle_cover(matching)
        if not matching.unmatched and not self.problem.directed:
            yield self.separator(self.tight_neighborhood(matching))
        elif not matching.unmatched and not self.problem.path:
            yield self.wrong_parity(matching)

    def by_degree(self) -> Outcome | None:
        """Return a witness of vertices that have too few edges, if there is one."""
        return self.small_in_or_out_degree() if self.problem.directed else self.small_degree()

    def small_degree(self) -> Outcome | None:
        """Return a witness if too many vertices have fewer than two neighbours."""
        small = [v for v, degree in enumerate(self.degrees) if degree < 2]
        if small and not self.problem.path:
            return proof("degree", small[:1], "node {0} has fewer than two neighbours")
        return self.too_many_ends(small, self.fixed_ends, 2, "fewer than two neighbours")

    def small_in_or_out_degree(self) -> Outcome | None:
        """Return a witness if too many vertices have no arc in, or no arc out."""
        for graph, end, lack in (
            (self.graph, self.problem.target, "no arc out"),
            (self.graph.reversed(self.meter), self.problem.source, "no arc in"),
        ):
            small = [v for v in range(graph.size) if graph.degree(v) == 0]
            if small and not self.problem.path:
                return proof("degree", small[:1], f"node {{0}} has {lack}")
            if outcome := self.too_many_ends(small, [] if end is None else [end], 1, lack):
                return outcome
        return None

    def too_many_ends(
        self, small: list[int], fixed: list[int], room: int, lack: str
    ) -> Outcome | None:
        """Return a witness if more vertices lack an edge than can be ends.

        A vertex that lacks an edge can only be an end, and a path has `room` for so many.
        """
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

    def disconnected(self, parts: Components) -> Outcome | None:
        """Return the smaller of the first two parts as a witness, if there are two."""
        if parts.count == 1:
            return None
        part = min(where(parts.part, 0), where(parts.part, 1), key=len)
        cause = f"the graph is not connected: node {{0}} lies in a part of {len(part)} on its own"
        return proof("disconnected", part, cause)

    def not_strongly_connected(self) -> Outcome | None:
        """Return a witness if some vertex cannot reach another."""
        search = DepthFirst(self.graph, self.meter)
        if search.components == 1:
            return None
        component = as_list(search.component)
        return unreachable(component.index(0), component.index(1))

    def stretches(self, removed: Sequence[int]) -> int:
        """Return the most components that removing so many vertices may leave.

        Into how many stretches an answer can fall without these vertices.

        A cycle without k vertices is at most k stretches, and a path one more; removing an end
        of the path makes no new stretch. Each stretch lies within one part of what is left of the
        graph, so more parts than stretches leave some part unvisited.
        """
        removed_ends = sum(v in removed for v in self.fixed_ends)
        return len(removed) + self.absent_edges - removed_ends

    def cut_node(self) -> Outcome | None:
        """Return a witness if removing one vertex leaves too many parts."""
        parts_without = as_list(DepthFirst(self.undirected, self.meter).parts_without)
        for v, count in enumerate(parts_without):
            if count > 1 and count > self.stretches([v]):
                return proof("cut_node", [v], f"removing node {{0}} leaves {count} parts")
        return None

    def unequal_sides(self, side: Ints) -> Outcome | None:
        """Return a witness if one side of a bipartite graph is too small for the other."""
        sides = where(side, 0), where(side, 1)
        for one, other in (sides, sides[::-1]):
            if len(other) > self.stretches(one):
                cause = f"the graph is bipartite, with sides of {len(one)} and {len(other)} nodes"
                if len(other) <= len(one) + self.absent_edges:
                    cause += ", and an end lies on the wrong side"
                return proof("bipartite", one, cause)
        return None

    def separator(self, removed: list[int]) -> Outcome | None:
        """Return "none" if removing these vertices leaves too many components."""
        count = Components(self.undirected, removed, self.meter).count
        if not removed or count <= self.stretches(removed):
            return None
        return proof("separator", removed, f"removing {len(removed)} nodes leaves {count} parts")

    def no_cycle_cover(self, matching: Matching) -> Outcome | None:
        """Return a witness if some vertices have too few successors between them.

        A cycle gives each vertex a successor of its own, and a path all but one (Hall).
        """
        if matching.unmatched <= self.absent_edges:
            return None
        crowded = matching.crowded()
        fewer = len(crowded) - matching.unmatched
        cause = f"{len(crowded)} nodes have only {fewer} possible successors between them"
        return proof("no_cycle_cover", crowded, cause)

    def wrong_parity(self, matching: Matching) -> Outcome | None:
        """Return a witness by Rankin's argument (1948), for two arcs into and out of each vertex.

        Any cycle cover comes from this one by switching some alternating cycles. One with an odd
        number of tails is an even permutation, so the number of cycles stays even if it was.
        """
        if self.graph.arcs != 2 * self.graph.size:
            return None
        entering = self.graph.reversed(self.meter)
        if any(self.graph.degree(v) != 2 or entering.degree(v) != 2 for v in range(entering.size)):
            return None
        alternating = cycle_lengths(matching.rivals().heads)
        if len(cycle_lengths(matching.head_of)) % 2 or any(
            k % 2 == 0 for k in alternating.values()
        ):
            return None
        cause = "every cover of the nodes by cycles has an even number of them"
        return proof("parity", list(alternating), cause)

    def tight_neighborhood(self, matching: Matching) -> list[int]:
        """Return the neighbours of a set that has no more neighbours than members."""
        search = DepthFirst(matching.rivals(), self.meter)
        if search.components == 1:
            return []
        tight, head_of = where(search.component, 0), as_list(matching.head_of)
        return sorted({head_of[v] for v in tight}.difference(tight))


def unreachable(tail: int, head: int) -> Outcome:
    """Return "none" because the tail does not reach the head."""
    return proof("unreachable", (tail, head), "no path leads from node {0} to node {1}")

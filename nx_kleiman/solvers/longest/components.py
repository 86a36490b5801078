"""A path in a digraph passes strong components in turn, and never comes back to one."""

import numpy as np

from nx_kleiman.engine.work import PYTHON_RECORD
from nx_kleiman.kernel.meter import Meter
from nx_kleiman.model.problem import Problem
from nx_kleiman.model.weights import Indices
from nx_kleiman.solvers.cycles.connectivity import DepthFirst
from nx_kleiman.solvers.longest.partial_paths import PartialPath, PathsByStart, better, lone, offer
from nx_kleiman.solvers.longest.pieces import Pieces
from nx_kleiman.solvers.longest.subgraph import Subgraph

MAX_SEARCHED_AGAIN = 300  # vertices, summed over the further ways into one component


class Sweep:
    """The best path onwards from each way into a stage. Arcs lead to lower stages."""

    def __init__(
        self, whole: Subgraph, stage: Indices, source: int | None, target: int | None, meter: Meter
    ) -> None:
        self.source, self.target, self.meter = source, target, meter
        count, is_inner = int(stage.max()) + 1, stage[whole.tails] == stage[whole.heads]
        inner, self.links = whole[is_inner], whole[~is_inner]
        self.inner, self.inner_starts = inner.sorted_by(stage[inner.tails], count)
        links, self.link_starts = self.links.sorted_by(self.links.tails, len(stage))
        self.link_heads, self.link_costs = links.heads.tolist(), links.costs.tolist()
        self.entries = set(self.link_heads)
        self.members: list[list[int]] = [[] for _ in range(count)]
        for v, own in enumerate(stage.tolist()):
            self.members[own].append(v)
        self.onwards: PathsByStart = {}

    def part(self, stage: int) -> Subgraph:
        """Return the subgraph of a stage."""
        part = self.inner[self.inner_starts[stage] : self.inner_starts[stage + 1]]
        part.vertices = self.members[stage]  # in the core, some have no inner arc
        return part

    def exits(self, stage: int) -> PathsByStart:
        """Return the best paths out of a stage.

        For each of its vertices, the best path that ends there or leaves the stage at once.
        """
        exits: PathsByStart = {}
        for v in self.members[stage]:
            if self.target is None or v == self.target:
                exits[v] = lone(v)
            for i in range(self.link_starts[v], self.link_starts[v + 1]):
                if (tail := self.onwards.get(self.link_heads[i])) is not None:
                    offer(exits, v, tail.after_vertex(v, self.link_costs[i]))
            self.meter.spend(PYTHON_RECORD * (1 + self.link_starts[v + 1] - self.link_starts[v]))
        return exits

    def best_below(self, stages: int, pieces: Pieces) -> PartialPath | None:
        """Return the best whole path within the lowest stages. It fills `onwards` for those."""
        self.onwards, best = {}, None
        for stage in range(stages):
            members, exits = self.members[stage], self.exits(stage)
            if len(members) == 1:
                self.onwards |= exits
                if self.source is None or self.source == members[0]:
                    best = better(best, exits.get(members[0]))
                continue
            part = self.part(stage)
            starts = {v: lone(v) for v in members if self.source is None or v == self.source}
            best = better(best, pieces.path((self, "within", stage), part, starts, exits, best))
            for v in sorted(self.entries.intersection(members)):
                offer(self.onwards, v, pieces.path((self, v), part, {v: lone(v)}, exits))
        return best


class PathThroughComponents:
    """A sweep searches a component once for each way in, which is too often for a large one.

    So the components from the first such one to the last are searched as one, the core. A path
    lies after the core, or before it, or passes it, or has an arc that skips it.
    """

    def __init__(self, whole: Subgraph, problem: Problem, meter: Meter) -> None:
        self.problem, self.meter = problem, meter
        whole = between_ends(whole, problem, meter)
        stage = np.asarray(DepthFirst(whole.graph(problem.size, meter), meter).component)
        links, sizes = whole[stage[whole.tails] != stage[whole.heads]], np.bincount(stage)
        ways_in, ways_out = (
            np.bincount(stage[np.unique(ends)], minlength=len(sizes))
            for ends in (links.heads, links.tails)
        )
        is_costly_forwards = (ways_in - 1) * sizes > MAX_SEARCHED_AGAIN
        is_costly = is_costly_forwards | ((ways_out - 1) * sizes > MAX_SEARCHED_AGAIN)
        self.backwards: Sweep | None = None
        self.stages_after, self.stages_before = len(sizes), 0
        if is_costly_forwards.any():
            lowest, highest = np.flatnonzero(is_costly)[[0, -1]].tolist()
            self.stages_after, self.stages_before = lowest, len(sizes) - 1 - highest
            stage = stage - np.clip(stage - lowest, 0, highest - lowest)
            self.skips = whole[(stage[whole.tails] > lowest) & (stage[whole.heads] < lowest)]
            self.backwards = Sweep(
                whole.reversed(), stage.max() - stage, problem.target, problem.source, meter
            )
        self.forwards = Sweep(whole, stage, problem.source, problem.target, meter)

    def best(self, pieces: Pieces) -> PartialPath | None:
        """Return the best path so far, with its bound."""
        forwards, backwards, core = self.forwards, self.backwards, self.stages_after
        best = forwards.best_below(self.stages_after, pieces)
        if backwards is None:
            return best
        if (before := backwards.best_below(self.stages_before, pieces)) is not None:
            best = better(best, PartialPath(before.cost, before.bound, [], front=before))
        skips = self.skips
        for u, v, cost in zip(
            skips.tails.tolist(), skips.heads.tolist(), skips.costs.tolist(), strict=True
        ):
            if u in backwards.onwards and v in forwards.onwards:
                best = better(best, forwards.onwards[v].after_front(backwards.onwards[u], cost))
        starts, ends = backwards.exits(self.stages_before), forwards.exits(core)
        return better(best, pieces.path("core", forwards.part(core), starts, ends, best))


def between_ends(whole: Subgraph, problem: Problem, meter: Meter) -> Subgraph:
    """Return the arcs that the source reaches, and that reach the target."""
    if problem.source is not None:
        whole = whole[reached(whole, problem.size, problem.source, meter)[whole.tails] > 0]
    if problem.target is not None:
        leads_there = reached(whole.reversed(), problem.size, problem.target, meter)
        whole = whole[leads_there[whole.heads] > 0]
    return whole


def reached(whole: Subgraph, size: int, root: int, meter: Meter) -> Indices:
    """Return 1 for each vertex that the root reaches, and 0 for the others.

    The search finishes the root's strong component last of all that the root reaches.
    """
    component = np.asarray(DepthFirst(whole.graph(size, meter), meter, root).component)
    is_reached: Indices = (component <= component[root]).astype(np.int8)
    return is_reached

"""A graph arc by arc, with its parallel edges and loops, for walks along given edges."""

import math
from collections import Counter
from collections.abc import Iterable
from typing import Any

import numpy as np

from nx_kleiman.engine.work import PYTHON_RECORD
from nx_kleiman.inputs.graphs.weights import GraphWeights
from nx_kleiman.inputs.nodes import RequiredEdge
from nx_kleiman.model.weights import Floats


class Streets:
    """Arc a is `arcs[a]` and weighs `weights[a]`. An undirected edge is two arcs, a loop one."""

    def __init__(self, weights: GraphWeights) -> None:
        self.view = view = weights.view
        view.may_require_loops = True
        self.is_multigraph, listed = view.is_multigraph(), weights.arcs()
        graph, lightest = listed.lightest_arcs()
        pairs = [*zip(graph.tails(), graph.heads, strict=True)]
        pairs += [(v, v) for v in range(view.size) if view.has_edge(v, v)]
        self.arcs: list[RequiredEdge] = []
        self.between: dict[tuple[int, int], list[int]] = {}
        values = []
        for i, (u, v) in enumerate(pairs):
            keys = view.edges_between(u, v) if self.is_multigraph else [None]
            for key in keys:
                arc = RequiredEdge(u, v, key)
                weight = lightest[i] if len(keys) == 1 and u != v else weights.of_edge(arc)
                if weight < math.inf:
                    self.between.setdefault((u, v), []).append(len(self.arcs))
                    self.arcs.append(arc)
                    values.append(weight)
            view.meter.spend(PYTHON_RECORD)
        self.tails = np.array([arc.tail for arc in self.arcs], int)
        self.heads = np.array([arc.head for arc in self.arcs], int)
        self.weights: Floats = np.array(values, float)
        for a in np.flatnonzero(self.weights < 0)[:1]:
            cause = "which is not supported with required edges or turns"
            raise ValueError(f"the edge {self.labelled(a)!r} has a negative weight, {cause}")

    def labelled(self, a: int) -> tuple[Any, ...]:
        """Return an arc as the caller names it."""
        u, v, key = self.arcs[a]
        ends = self.view.labels[u], self.view.labels[v]
        return (*ends, key) if self.is_multigraph else ends

    def choices_for(self, required: Iterable[Any], either_way: bool) -> list[tuple[int, ...]]:
        """Return, for each required edge, the one or two arcs of which a walk must pass one.

        Without a key, a pair that is listed k times means its k lightest parallel edges.
        """
        chosen: dict[int, None] = {}
        times_listed = Counter[tuple[int, int]]()
        for edge in required:
            u, v, key = self.view.required_edge(edge)
            u, v = (u, v) if self.view.directed else sorted((u, v))
            parallel = self.between.get((u, v), [])
            if key is not None and self.is_multigraph:
                parallel = [a for a in parallel if self.arcs[a].key == key]
            elif parallel[1:]:
                ranked = sorted(parallel, key=self.weights.__getitem__)
                parallel = [ranked[times_listed[u, v] % len(ranked)]]
                times_listed[u, v] += 1
            if not parallel:
                raise ValueError(f"the required edge {edge!r} has no finite weight")
            chosen[parallel[0]] = None
        if self.view.directed and not either_way:
            return [(a,) for a in chosen]
        taken: set[int] = set()
        choices = []
        for a in chosen:
            if a not in taken:
                choices.append((a, *self.opposite(a, taken, chosen)))
                taken.update(choices[-1])
        return choices

    def opposite(self, a: int, taken: set[int], chosen: dict[int, None]) -> list[int]:
        """Return the arc that is the same street the other way, if there is one."""
        u, v, key = self.arcs[a]
        others = [b for b in self.between.get((v, u), ()) if b != a and b not in taken]
        if not self.view.directed:
            return [b for b in others if self.arcs[b].key == key]

        def difference(one: int, other: int) -> float:
            return float(abs(self.weights[one] - self.weights[other]))

        if u == v:
            others = [b for b in others if math.isclose(self.weights[a], self.weights[b])]
        rivals = [c for c in self.between[u, v] if c in chosen and c not in taken and u != v]
        others = [b for b in others if all(difference(a, b) <= difference(c, b) for c in rivals)]
        return sorted(others, key=lambda b: difference(a, b))[:1]

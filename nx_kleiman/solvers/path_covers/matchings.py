"""The most edges that paths could have if cycles were allowed, and paths from those edges."""

from collections import Counter, defaultdict

import numpy as np

from nx_kleiman.kernel.arrays import Ints, as_ints
from nx_kleiman.kernel.meter import Meter
from nx_kleiman.model.adjacency import from_arcs
from nx_kleiman.model.paths import Paths
from nx_kleiman.model.problem import Problem
from nx_kleiman.model.weights import Indices
from nx_kleiman.solvers.cycles.matching import Matching


def matched_arcs(problem: Problem, meter: Meter) -> tuple[Indices, Indices]:
    """Return a largest set of arcs with at most one out of and one into each vertex.

    In an undirected graph it is two, and each arc counts as half an edge. Those come from a
    matching in a larger graph: each vertex has two copies, and each arc is a vertex that either
    matches itself, or a copy of its tail and a copy of its head.
    """
    size, graph = problem.size, problem.graph
    if problem.directed:
        head_of = np.asarray(Matching(graph, meter).head_of)
        return np.flatnonzero(head_of >= 0), head_of[head_of >= 0]
    tails, heads, own = np.asarray(graph.tails()), np.asarray(graph.heads), np.arange(graph.arcs)
    # The larger graph has the arcs first, and then all the copies. An arc enters under the number
    # of the next one, since matching a vertex to itself would need a loop.
    copies, entry = graph.arcs, (own + 1) % graph.arcs
    larger = from_arcs(
        copies + 2 * size,
        as_ints(np.r_[own, own, own, copies + tails, copies + size + tails]),
        as_ints(np.r_[entry, copies + heads, copies + size + heads, entry, entry]),
        False,
        meter,
    )
    head_of = np.asarray(Matching(larger, meter).head_of)
    is_used = (head_of[own] >= copies) & np.isin(entry, head_of[copies:])
    return tails[is_used], heads[is_used]


def every_other_half(tails: list[int], heads: list[int]) -> list[int]:
    """Return every other edge along trails that cover these edges, by its index.

    The trails begin at odd degrees, so each vertex keeps about half of its edges.
    """
    unused = defaultdict[int, list[int]](list)
    for i, ends in enumerate(zip(tails, heads, strict=True)):
        for v in ends:
            unused[v].append(i)
    degree, is_used, kept = Counter(tails + heads), [False] * len(tails), []
    for only_odd in True, False:
        for start in tails + heads:
            v, takes = start, True
            if only_odd and degree[v] % 2 == 0:
                continue
            while degree[v]:
                if not is_used[i := unused[v].pop()]:
                    kept += [i] if takes else []
                    is_used[i], takes, v = True, not takes, tails[i] + heads[i] - v
                    degree[tails[i]] -= 1
                    degree[heads[i]] -= 1
    return kept


def order_along(tails: Indices, heads: Indices, problem: Problem) -> Ints:
    """Return paths, one after another, with as many of the matched arcs as fit, and then others."""
    paths = Paths(problem.size, problem.directed)
    if not problem.directed:
        keys, opposite_keys = (
            a.astype(np.int64) * problem.size + b for a, b in ((tails, heads), (heads, tails))
        )
        is_whole = np.isin(keys, opposite_keys)
        paths.try_edges(as_ints(tails[is_whole]), as_ints(heads[is_whole]))
        tails, heads = tails[~is_whole], heads[~is_whole]
        kept = every_other_half(tails.tolist(), heads.tolist())
        tails, heads = tails[kept], heads[kept]
    paths.try_edges(as_ints(tails), as_ints(heads))
    paths.try_edges(problem.graph.tails(), problem.graph.heads)
    return paths.chained()

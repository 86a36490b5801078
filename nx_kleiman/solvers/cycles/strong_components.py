"""A path in a digraph passes the strong components one after another."""

import numpy as np

from nx_kleiman.kernel.arrays import as_ints
from nx_kleiman.kernel.meter import Meter
from nx_kleiman.model.adjacency import from_arcs
from nx_kleiman.model.features import PATH_FEATURES
from nx_kleiman.model.outcome import Outcome, found, ruled_out
from nx_kleiman.model.problem import Problem
from nx_kleiman.solvers.cycles.connectivity import DepthFirst
from nx_kleiman.solvers.cycles.witnesses import proof, unreachable


def follow_components(problem: Problem, meter: Meter) -> Outcome | Problem:
    """Settle the problem, always so in a DAG, or drop the arcs that skip a component. O(m).

    A path that leaves a strong component never comes back, so it passes them in a topological
    order. If no arc leads from one to the next in the order found here, then neither reaches the
    other, and no path holds both. Otherwise that order is the only one.
    """
    problem.check_features(PATH_FEATURES, "following the strong components")
    graph = problem.graph
    search = DepthFirst(graph, meter)
    count = search.components
    if count == 1:
        return problem
    stage = count - 1 - np.asarray(search.component)  # arcs lead to later stages
    member = np.empty(count, dtype=np.intc)  # some vertex of each stage
    member[stage] = np.arange(graph.size)
    tails, heads = np.asarray(graph.tails()), np.asarray(graph.heads)
    jump = stage[heads] - stage[tails]
    meter.spend(graph.arcs)
    leads_on = np.zeros(count, dtype=bool)
    leads_on[stage[tails[jump == 1]]] = True
    gap = int(leads_on.argmin())
    if gap < count - 1:
        cause = "no path leads from node {0} to node {1}, nor back"
        return proof("incomparable", member[gap : gap + 2].tolist(), cause)
    if problem.source is not None and stage[problem.source] > 0:
        return unreachable(problem.source, int(member[0]))
    if problem.target is not None and stage[problem.target] < count - 1:
        return unreachable(int(member[-1]), problem.target)
    if any(stage[v] - stage[u] > 1 for u, v in problem.required_pairs()):
        return ruled_out("topological_order", "a required arc skips over other nodes")
    if count == graph.size:
        return found(as_ints(member), "topological_order", "Topological sorting")
    kept = jump <= 1
    pruned = from_arcs(graph.size, as_ints(tails[kept]), as_ints(heads[kept]), False, meter)
    return problem._replace(edges=pruned)

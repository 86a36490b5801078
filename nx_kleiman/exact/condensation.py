"""A path in a digraph passes the strong components one after another."""

from dataclasses import replace

import numpy as np

from nx_kleiman.exact.connectivity import DepthFirst
from nx_kleiman.exact.witnesses import proof, unreachable
from nx_kleiman.graphs.adjacency import from_arcs
from nx_kleiman.graphs.question import Question, Verdict
from nx_kleiman.kernel.arrays import as_ints
from nx_kleiman.kernel.meter import Meter


def follow_components(question: Question, meter: Meter) -> Verdict | Question:
    """Settle the question, always so in a DAG, or drop the arcs that skip a component. O(m)."""
    graph = question.graph
    search = DepthFirst(graph, meter)
    count = search.components
    if count == 1:
        return question
    stage = count - 1 - np.asarray(search.component)  # arcs lead to later stages
    member = np.empty(count, dtype=np.intc)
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
    if question.source is not None and stage[question.source] > 0:
        return unreachable(question.source, int(member[0]))
    if question.target is not None and stage[question.target] < count - 1:
        return unreachable(int(member[-1]), question.target)
    if any(stage[v] - stage[u] > 1 for u, v in question.required):
        return Verdict("topological_order", None, None, "a required arc skips over other nodes")
    if count == graph.size:
        return Verdict("topological_order", as_ints(member))
    kept = jump <= 1
    pruned = from_arcs(graph.size, as_ints(tails[kept]), as_ints(heads[kept]), False, meter)
    return replace(question, graph=pruned)

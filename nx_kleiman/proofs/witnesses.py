"""The short proofs of "none", on three nodes or more. Each function says why its kind is one."""

from typing import Any

import networkx as nx

from nx_kleiman.proofs.question import Question, graph_with
from nx_kleiman.results import Node


def has_low_degrees(question: Question, nodes: tuple[Node, ...]) -> bool:
    """Return whether too many of these nodes have too few edges.

    A node without a way in and a way out can only be an end. Each edge that is absent from a
    cycle, as one is from a path, allows one first and one last node.
    """
    graph, source, target = question.simple, question.source, question.target
    if question.directed:
        return any(
            all(degree(v) == 0 for v in nodes)
            and len({*nodes, end} - {None}) > question.absent_edges
            for degree, end in ((graph.in_degree, source), (graph.out_degree, target))
        )
    ends = {*nodes, source, target} - {None}
    return all(graph.degree(v) < 2 for v in nodes) and len(ends) > 2 * question.absent_edges


def is_disconnected(question: Question, nodes: tuple[Node, ...]) -> bool:
    """Return whether no edge leaves these nodes, though there are others."""
    graph = question.simple.to_undirected(as_view=True)
    return len(set(nodes)) < len(graph) and not nx.node_boundary(graph, nodes)


def is_unreachable(question: Question, nodes: tuple[Node, ...]) -> bool:
    """Return whether the answer would have to lead from one node to the other, but cannot.

    A cycle leads from each node to each; a path from its source to all, and on to its target.
    """
    u, v = nodes[0], nodes[-1]
    must_reach = not question.path or u == question.source or v == question.target
    return must_reach and not nx.has_path(question.simple, u, v)


def are_incomparable(question: Question, nodes: tuple[Node, ...]) -> bool:
    """Return whether no path leads either way between two nodes.

    Of any two nodes, one comes first.
    """
    u, v = nodes[0], nodes[-1]
    return not (nx.has_path(question.simple, u, v) or nx.has_path(question.simple, v, u))


def separates(question: Question, nodes: tuple[Node, ...]) -> bool:
    """Return whether removing these nodes leaves too many parts.

    Removing k nodes cuts a cycle into k pieces at most, and a path into one more.
    """
    removed, graph = set(nodes), question.simple.to_undirected(as_view=True)
    parts = nx.number_connected_components(graph.subgraph(set(graph) - removed))
    ends = removed & {question.source, question.target} if question.path else set()
    return parts > len(removed) + question.absent_edges - len(ends)


def lacks_successors(question: Question, nodes: tuple[Node, ...]) -> bool:
    """Return whether these nodes have too few successors between them.

    Each node but a path's last needs a successor of its own.
    """
    successors = {w for v in nodes for w in question.simple.adj[v]}
    return len(successors) + question.absent_edges < len(set(nodes))


def forced_edges_contradict(question: Question) -> bool:
    """Return a node with only as many usable edges as it needs must take them all.

    In a digraph, each node is first split into a way in and a way out, joined by a required edge.
    """
    graph, required = question.closed()
    if question.directed:
        own = [((v, "in"), (v, "out")) for v in graph]
        arcs, given = (
            [((u, "out"), (v, "in")) for u, v in each] for each in (graph.edges, required)
        )
        graph, required = graph_with(own + arcs), own + given
    usable: dict[Any, set[Any]] = {v: set(graph[v]) for v in graph}
    need, far_end = dict.fromkeys(graph, 2), {v: v for v in graph}
    queue, edges_left = list(graph), len(graph)

    def drop(u: Any, v: Any) -> None:
        usable[u].discard(v)
        usable[v].discard(u)
        queue.extend((u, v))

    def take(u: Any, v: Any) -> None:
        nonlocal edges_left
        a, b = far_end[u], far_end[v]
        far_end[a], far_end[b], edges_left = b, a, edges_left - 1
        drop(u, v)
        if edges_left > 1:  # an edge between a path's two ends would close a short cycle
            drop(a, b)
        for end in u, v:
            need[end] -= 1
            for other in [] if need[end] else list(usable[end]):
                drop(end, other)

    for u, v in required:
        if v not in usable[u]:
            return True
        take(u, v)
    while queue:
        v = queue.pop()
        if len(usable[v]) < need[v]:
            return True
        if 0 < len(usable[v]) == need[v]:
            take(v, next(iter(usable[v])))
    return False


def has_no_step_in_order(question: Question, nodes: tuple[Node, ...]) -> bool:
    """Return whether the order of visits leaves a node no step in, or no step out.

    A node needs a step in and a step out, unless it can be a path's end.

    No step goes against the order of visits, or past a node that must come between its two ends.
    The step that closes a cycle is free of that.
    """
    order: Any = nx.empty_graph(question.G, nx.DiGraph)
    order.add_edges_from(question.before)
    v, graph, source, target = nodes[0], question.simple, question.source, question.target

    def is_possible(u: Node, w: Node) -> bool:
        if w == source or u == target:
            return not question.path
        after_u, before_w = nx.descendants(order, u), nx.ancestors(order, w)
        return not (nx.has_path(order, w, u) or after_u & before_w)

    entering = graph.pred[v] if question.directed else graph[v]
    may_enter = any(is_possible(u, v) for u in entering) or (question.path and source in (None, v))
    may_leave = any(is_possible(v, w) for w in graph[v]) or (question.path and target in (None, v))
    return not (may_enter and may_leave)


def has_only_even_covers(question: Question, nodes: tuple[Node, ...]) -> bool:
    """Return whether every cycle cover has an even number of cycles.

    Each node has two arcs in and two out, and these nodes lie on all the alternating cycles.

    A cycle cover takes every other arc of each. If each has an odd number of tails, all covers are
    permutations of one parity. So if one has an even number of cycles, none is a single cycle.
    """
    graph = question.simple
    if question.path or not question.directed:
        return False
    if any(len(graph.succ[v]) != 2 or len(graph.pred[v]) != 2 for v in graph):
        return False
    successor: dict[Node, Node] = {}
    for tail in nodes:
        before, head = len(successor), next(iter(graph.succ[tail]))
        while tail not in successor:
            successor[tail] = head
            [tail] = graph.pred[head].keys() - {tail}
            [head] = graph.succ[tail].keys() - {head}
        if (len(successor) - before) % 2 == 0:
            return False
    cycles = nx.number_connected_components(graph_with(successor.items()))
    return len(successor) == len(graph) and cycles % 2 == 0


CHECKS = {
    "degree": has_low_degrees,
    "disconnected": is_disconnected,
    "unreachable": is_unreachable,
    "incomparable": are_incomparable,
    "cut_node": separates,
    "bipartite": separates,
    "separator": separates,
    "no_cycle_cover": lacks_successors,
    "parity": has_only_even_covers,
    "rules": has_no_step_in_order,
}

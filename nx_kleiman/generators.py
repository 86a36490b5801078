"""The paper's four families of random graphs, each on the nodes 0 to n - 1."""

from __future__ import annotations

from collections.abc import Iterator

import networkx as nx

from nx_kleiman.argument_types import Seed
from nx_kleiman.inputs.options import checked_integer
from nx_kleiman.kernel.random import Random


def other_node(random: Random, n: int, node: int) -> int:
    """Return a random node besides the given one."""
    other = random.below(n - 1)
    return other + 1 if other >= node else other


def other_nodes(random: Random, n: int, k: int, node: int) -> Iterator[int]:
    """Return k distinct nodes besides the given one, in O(k), by Floyd's sampling."""
    chosen: dict[int, None] = {}
    for bound in range(n - k, n):
        pick = random.below(bound)
        chosen[bound - 1 if pick in chosen else pick] = None
    return (other + 1 if other >= node else other for other in chosen)


def checked_k(n: int, k: int) -> int:
    if checked_integer(k, "k") >= n:
        raise ValueError(f"k must be less than n, but k = {k} and n = {n}")
    return int(k)


def boll_graph(n: int, seed: Seed = None) -> nx.Graph[int]:
    """Add random edges until every node has two. There are then about n log n / 2.

    Parameters
    ----------
    n : int
        The number of nodes, at least 3.
    seed : int, random state or None

    Examples
    --------
    >>> min(degree for _, degree in nk.boll_graph(100, seed=1).degree)
    2
    """
    n, random = checked_integer(n, "n", 3), Random(seed)
    graph: nx.Graph[int] = nx.empty_graph(n)
    degree, lacking = [0] * n, n
    while lacking:
        u = random.below(n)
        v = other_node(random, n, u)
        if not graph.has_edge(u, v):
            graph.add_edge(u, v)
            degree[u] += 1
            degree[v] += 1
            lacking -= [degree[u], degree[v]].count(2)
    return graph


def frieze_digraph(n: int, seed: Seed = None) -> nx.DiGraph[int]:
    """Add random arcs until every node has one in and one out. There are then about n log n.

    Parameters
    ----------
    n : int
        The number of nodes, at least 2.
    seed : int, random state or None

    Examples
    --------
    >>> D = nk.frieze_digraph(100, seed=1)
    >>> min(min(D.in_degree(v), D.out_degree(v)) for v in D)
    1
    """
    n, random = checked_integer(n, "n", 2), Random(seed)
    graph: nx.DiGraph[int] = nx.DiGraph()
    graph.add_nodes_from(range(n))
    without_out, without_in = set(range(n)), set(range(n))
    while without_out or without_in:
        u = random.below(n)
        v = other_node(random, n, u)
        graph.add_edge(u, v)
        without_out.discard(u)
        without_in.discard(v)
    return graph


def k_out_graph(n: int, k: int, seed: Seed = None) -> nx.Graph[int]:
    """Join each node to k others, chosen at random.

    Parameters
    ----------
    n : int
        The number of nodes.
    k : int
        Less than n.
    seed : int, random state or None

    Examples
    --------
    >>> min(degree for _, degree in nk.k_out_graph(100, 3, seed=1).degree)
    3
    """
    n, random = checked_integer(n, "n", 1), Random(seed)
    k = checked_k(n, k)
    graph: nx.Graph[int] = nx.empty_graph(n)
    graph.add_edges_from((u, v) for u in range(n) for v in other_nodes(random, n, k, u))
    return graph


def k_in_k_out_digraph(n: int, k: int, seed: Seed = None) -> nx.DiGraph[int]:
    """Give each node arcs to k others and from k others, chosen at random.

    Parameters
    ----------
    n : int
        The number of nodes.
    k : int
        Less than n.
    seed : int, random state or None

    Examples
    --------
    >>> min(degree for _, degree in nk.k_in_k_out_digraph(100, 2, seed=1).in_degree)
    2
    """
    n, random = checked_integer(n, "n", 1), Random(seed)
    k = checked_k(n, k)
    graph: nx.DiGraph[int] = nx.DiGraph()
    graph.add_nodes_from(range(n))
    graph.add_edges_from((u, v) for u in range(n) for v in other_nodes(random, n, k, u))
    graph.add_edges_from((u, v) for v in range(n) for u in other_nodes(random, n, k, v))
    return graph

"""The four random families."""

import math
from collections import Counter

import networkx as nx
import pytest

import nx_kleiman as nk


@pytest.mark.parametrize("n", [3, 4, 50, 3000])
def test_degrees(n):
    boll, frieze = nk.boll_graph(n, 0), nk.frieze_digraph(n, 0)
    assert min(dict(boll.degree).values()) == 2
    assert min(min(frieze.in_degree(v), frieze.out_degree(v)) for v in frieze) == 1
    out, both = nk.k_out_graph(n, 2, 0), nk.k_in_k_out_digraph(n, 2, 0)
    assert min(dict(out.degree).values()) >= 2 and out.size() <= 2 * n
    assert min(min(both.in_degree(v), both.out_degree(v)) for v in both) >= 2
    for G in boll, frieze, out, both:
        assert list(G) == list(range(n)) and nx.number_of_selfloops(G) == 0
    if n > 100:
        assert (
            0.8 < 2 * boll.size() / n / math.log(n) < 2
            and 0.8 < frieze.size() / n / math.log(n) < 2
        )


def test_each_edge_is_as_likely():
    counts = Counter(edge for seed in range(2000) for edge in nk.k_out_graph(6, 2, seed).edges)
    assert len(counts) == 15
    assert all(abs(count / 2000 - (1 - 0.6**2)) < 0.04 for count in counts.values())


def test_seeds():
    one, same, other = (list(nk.boll_graph(50, seed).edges) for seed in (1, 1, 2))
    assert one == same != other


def test_impossible_sizes():
    for call in (
        lambda: nk.boll_graph(2),
        lambda: nk.frieze_digraph(1),
        lambda: nk.k_out_graph(3, 3),
    ):
        with pytest.raises(ValueError):
            call()

"""The paper's worked examples, with its misprints put right, and its theorems."""

import copy
import random
from itertools import pairwise, permutations

import igraph
import networkx as nx
import pytest
from hypothesis import given
from hypothesis import strategies as st
from sortedcontainers import SortedSet

import nx_kleiman as nk
from tests.oracles import exists, from_first, product, random_graph


def numbers(text):
    return [int(word) for word in text.split()]


def counting_up(n):
    return nk.PseudoCycle(nx.empty_graph(range(1, n + 1)), range(1, n + 1))


@pytest.mark.parametrize(
    ("cycles", "expected"),
    [
        ([(1, 4, 8)], "1 5 6 7 8 2 3 4 9 10 11 12"),
        ([(2, 6), (4, 8)], "1 2 7 8 5 6 3 4 9 10 11 12"),
        ([(2, 6), (3, 7)], "1 2 7 4 5 6 3 8 9 10 11 12"),
        ([(3, 7), (4, 9)], "1 2 3 8 9 5 6 7 4 10"),
    ],
)
def test_short_examples(cycles, expected):
    H = counting_up(len(numbers(expected)))
    H.apply(*cycles)
    assert H.order == numbers(expected)


@pytest.mark.parametrize(
    "cycles",
    [[(5, 3, 8)], [(3, 7)], [(1, 2), (3, 4)], [(1, 1, 2)], [(1, 5), (5, 9)], [(1, 5), (3, 3)], []],
)
def test_an_inadmissible_permutation_changes_nothing(cycles):
    H = counting_up(10)
    assert not H.is_admissible(*cycles)
    with pytest.raises(ValueError, match="not admissible"):
        H.apply(*cycles)
    assert H.order == list(range(1, 11))


def test_the_example_of_15_vertices():
    at = [None, *numbers("1 14 8 4 3 12 7 13 10 6 11 5 15 9 2")]  # by ordinal
    H = nk.PseudoCycle(nx.empty_graph(at[1:]), at[1:])

    def ordinals():
        return " ".join(str(at.index(v)) for v in H.order)

    H.apply((1, 4, 7))
    assert ordinals() == "1 5 6 7 2 3 4 8 9 10 11 12 13 14 15"
    H.rotate(7, 10)
    assert ordinals() == "1 5 6 7 9 8 4 3 2 10 11 12 13 14 15"
    H.apply((14, 9, 12))
    assert ordinals() == "1 5 6 10 11 12 13 14 7 9 8 4 3 2 15"
    H.apply((at[5], at[13]), (at[6], at[2]))
    assert ordinals() == "1 5 14 7 9 8 4 3 2 10 11 12 13 6 15"


def test_the_example_of_32_vertices():
    G = nx.Graph((a, b) for a in range(1, 33, 2) for b in range(2, 33, 2))
    start = "1 22 28 29 21 12 8 15 25 27 19 6 4 23 7 24 31 18 11 13 5 2 9 32 30 20 26 17 14 16 3 10"
    H, arcs = nk.PseudoCycle(G, numbers(start)), []
    steps = [(1, 28, 6)], [(21, 24), (4, 3)], [(5, 26), (9, 8)], [(31, 2, 4)], [(18, 14, 7)]
    for step in [*steps, [(19, 16, 2)]]:
        arcs.append(32 - len(H.pseudo_arcs))
        H.apply(*step)
    end = "1 29 21 31 9 15 25 27 19 3 23 7 11 13 5 17 14 24 12 8 32 30 20 26 2 6 22 28 4 18 16 10"
    assert H.order == numbers(end)
    assert arcs == [18, 16, 12, 8, 6, 4]
    assert set(G) - {a for a, _ in H.pseudo_arcs} == {17, 10}


def test_theorem_r():
    """The chords [21, 40] and [39, 30] do not cross, until the rotation [20, 35]."""
    H = counting_up(50)
    assert not H.is_admissible((21, 40), (39, 30)) and not H.is_admissible((21, 39, 29))
    H.rotate(20, 35)
    assert H.order == [*range(1, 21), *range(35, 20, -1), *range(36, 51)]
    assert H.is_admissible((21, 40), (39, 30))
    H.apply((21, 39, 31))
    assert (H.successor(21), H.successor(39)) == (40, 30)


def test_pseudo_arcs_are_sorted_whatever_the_labels():
    H = nk.PseudoCycle(nx.path_graph([3, 1, 2, 0]), [3, 2, 1, 0, 3])
    assert isinstance(H.pseudo_arcs, SortedSet) and not H.is_hamiltonian
    assert list(H.pseudo_arcs) == [(0, 3), (1, 0), (3, 2)]
    for labels in ["b", 1, (0,)], [frozenset("c"), frozenset("a"), frozenset("b")]:
        H = nk.PseudoCycle(nx.empty_graph(labels), labels[::-1])
        assert [a for a, _ in H.pseudo_arcs] == labels
        assert all(arc in H.pseudo_arcs for arc in pairwise(H.order))


def test_pseudo_arcs_follow_every_move():
    for seed in range(150):
        G, rng = random_graph(seed, (4, 9)), random.Random(seed)
        H = nk.PseudoCycle(G, list(G))
        for _ in range(20):
            a, b, c, d = rng.sample(list(G), 4)
            held, before = H.pseudo_arcs, list(H.pseudo_arcs)
            if H.is_admissible((a, b), (c, d)):
                H.apply((a, b), (c, d))
            elif H.is_admissible((a, b, c)):
                H.apply((a, b, c))
            elif not G.is_directed():
                H.rotate(a, b)
            steps = pairwise([*H.order, H.order[0]])
            assert list(H.pseudo_arcs) == sorted(step for step in steps if not G.has_edge(*step))
            assert list(held) == before


def test_tiny_and_igraph_pseudo_cycles():
    assert not nk.PseudoCycle(nx.path_graph(2), [0, 1]).is_hamiltonian
    assert nk.PseudoCycle(nx.MultiGraph([(0, 1), (0, 1)]), [0, 1]).is_hamiltonian
    assert nk.PseudoCycle(nx.Graph([(0, 0)]), [0]).is_hamiltonian
    H = nk.PseudoCycle(igraph.Graph.Ring(4), [0, 2, 1, 3])
    H.rotate(0, 1)
    assert H.is_hamiltonian


def test_a_copy_moves_on_its_own():
    H = counting_up(5)
    other = copy.copy(H)
    other.rotate(1, 4)
    assert (H.order, other.order) == ([1, 2, 3, 4, 5], [1, 4, 3, 2, 5])


def test_bad_orders_and_rotations():
    H = nk.PseudoCycle(nx.cycle_graph(5, nx.DiGraph), range(5))
    with pytest.raises(ValueError, match="digraph"):
        H.rotate(0, 3)
    assert H.is_hamiltonian
    with pytest.raises(ValueError, match="own successor"):
        counting_up(4).rotate(2, 2)
    with pytest.raises(nx.NodeNotFound):
        H.apply((0, 1, 9))
    with pytest.raises(ValueError, match="once"):
        nk.PseudoCycle(nx.cycle_graph(3), [0, 1, 1])
    for target in [1, 2], [1, 2, 4], [1, 2, 2], [1, 2, 3, 4]:
        with pytest.raises(ValueError):
            nk.admissible_steps([1, 2, 3], target)


def assert_steps(start, target):
    steps = nk.admissible_steps(start, target)
    H, order = nk.PseudoCycle(nx.empty_graph(start), start), start
    for step in steps:
        H.apply(*step)
        order = product(order, *step)
    assert H.order == order == from_first(target, start[0])
    assert len(steps) <= len(start) / 2


def test_theorem_g_on_every_small_order():
    for size in range(1, 8):
        for start in permutations(range(size)):
            assert_steps(list(start), list(range(size)))


@given(st.lists(st.integers() | st.text(), min_size=1, max_size=60, unique=True), st.randoms())
def test_theorem_g(start, rng):
    assert_steps(start, rng.sample(start, len(start)))


def test_corollary_1_against_all_permutations():
    def by_trial(G, order):
        H = dict(pairwise([*order, order[0]]))
        covered = {a for a in G if G.has_edge(a, H[a])}
        for a, b, c in permutations(G, 3):
            if G.has_edge(a, H[b]) and G.has_edge(b, H[c]) and product(order, (a, b, c)):
                covered.add(a)
        for a, b, c, d in permutations(G, 4):
            if G.has_edge(a, H[b]) and G.has_edge(c, H[d]) and product(order, (a, b), (c, d)):
                covered.add(a)
        return len(covered) == len(G)

    outcomes = set()
    for seed in range(300):
        G = random_graph(seed, (3, 7))
        order = random.Random(seed).sample(list(G), len(G))
        meets = nk.meets_necessary_condition(G, order)
        assert meets or not exists(G)
        assert nk.meets_necessary_condition(G) or not exists(G)
        assert by_trial(G, order) or not meets
        outcomes.add(meets)
    assert outcomes == {True, False}

"""The circuit and its moves, against plain permutation arithmetic."""

import random
from itertools import permutations

import networkx as nx
import pytest

from nx_kleiman.kernel.arrays import as_ints, as_list
from nx_kleiman.kleiman.circuit.circuit import Circuit
from nx_kleiman.kleiman.circuit.exchange import Exchange
from nx_kleiman.kleiman.circuit.moves import apply_potdtc, apply_three_cycle, interlace, rotate
from tests.oracles import from_first, product, rotated


def order_of(circuit, first):
    return from_first(as_list(circuit.order()), first)


def test_every_permutation_of_seven_vertices():
    order = [3, 0, 6, 2, 5, 1, 4]
    for a, b, c in permutations(order, 3):
        circuit, expected = Circuit(as_ints(order)), product(order, (a, b, c))
        assert circuit.clockwise(a, b, c) == (expected is not None)
        if expected:
            apply_three_cycle(circuit, a, b, c)
            assert order_of(circuit, 3) == expected
    for a, c, b, d in permutations(order, 4):
        circuit, expected = Circuit(as_ints(order)), product(order, (a, c), (b, d))
        assert interlace(circuit, a, c, b, d) == (expected is not None)
        if expected:
            apply_potdtc(circuit, a, c, b, d)
            assert order_of(circuit, 3) == expected


@pytest.mark.parametrize("size", [4, 5, 30, 400])
def test_random_moves_across_rebuilds(size):
    rng = random.Random(size)
    order = rng.sample(range(size), size)
    circuit, rebuilds = Circuit(as_ints(order)), 0
    for _ in range(600):
        a, b, c, d = rng.sample(order, 4)
        segments = circuit.segments
        if interlace(circuit, a, b, c, d):
            apply_potdtc(circuit, a, b, c, d)
            order = product(order, (a, b), (c, d))
        elif circuit.clockwise(a, b, c):
            apply_three_cycle(circuit, a, b, c)
            order = product(order, (a, b, c))
        else:
            rotate(circuit, a, b)
            order = rotated(order, a, b)
        rebuilds += circuit.segments < segments
        circuit._check()
        assert order_of(circuit, order[0]) == order
    assert rebuilds > 10 or size < 400


def test_an_exchange_is_admissible_just_when_it_leaves_one_cycle():
    rng, admitted = random.Random(0), 0
    for _ in range(500):
        order = rng.sample(range(24), 24)
        circuit = Circuit(as_ints(order))
        lost = [rng.sample(order[i : i + 2], 2) for i in rng.sample(range(0, 24, 3), 4)]
        gained = [(lost[i - 1][1], lost[i][0]) for i in range(4)]
        exchange = Exchange(circuit, 4)
        for v in (v for edge in lost for v in edge):
            exchange.append(v)
        expected = nx.cycle_graph(order)
        expected.remove_edges_from(lost)
        expected.add_edges_from(gained)
        assert exchange.is_admissible() == nx.is_connected(expected)
        if nx.is_connected(expected):
            exchange.apply()
            admitted += 1
            assert nx.utils.graphs_equal(nx.cycle_graph(as_list(circuit.order())), expected)
    assert admitted > 100

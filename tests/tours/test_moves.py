"""Each move's predicted gain is the change in weight; each helper agrees with scipy."""

import random

import numpy as np
import pytest
from scipy.optimize import linear_sum_assignment
from scipy.spatial import KDTree

from nx_kleiman.engine.solver import Context
from nx_kleiman.inputs.subjects import subject_of, weights_of
from nx_kleiman.inputs.validator import add_weights, problem_on
from nx_kleiman.kernel.arrays import as_doubles, as_list
from nx_kleiman.kernel.meter import Meter
from nx_kleiman.kernel.random import Random
from nx_kleiman.model.reductions import Chain
from nx_kleiman.tours.bounds.assignment import Assignment
from nx_kleiman.tours.candidates.kd_tree import KdTree
from nx_kleiman.tours.candidates.lists import sorted_lists
from nx_kleiman.tours.groundwork import Groundwork
from nx_kleiman.tours.local.local_search import LocalSearch
from nx_kleiman.tours.local.weighted_circuit import WeightedCircuit

MOVES = {
    "rotation": lambda search, v: search.good_moves.good_rotation(v),
    "three_cycle": lambda search, v: search.good_moves.good_three_cycle(v),
    "potdtc": lambda search, v: search.good_moves.good_potdtc(v),
    "lin_kernighan": lambda search, v: search.lin_kernighan.improve(v),
    "kick": lambda search, v: search.kick(),
}


def random_search(seed, symmetric):
    rng, size = np.random.default_rng(seed), 8 + seed
    matrix = rng.integers(0, 1000, (size, size))
    matrix = matrix + matrix.T if symmetric else matrix
    context = Context(seed=seed)
    subject = subject_of(matrix, None, context.meter)
    problem = problem_on(subject.nodes)
    add_weights(problem, subject, [subject.nodes.required_edge((0, 1))])
    ground = Groundwork(Chain(problem), context)
    penalty = rng.integers(0, 50, size).astype(float)
    lists = sorted_lists(ground, ground.near.arcs, penalty, penalty, context.meter)
    ground.cap_weights(2000 * size)
    order = ground.required_paths().chained()
    tour = WeightedCircuit(order, ground.weights.distances, ground.fixed, lists)
    return matrix, tour.circuit, LocalSearch(tour, context.random, context.meter)


@pytest.mark.parametrize("symmetric", [True, False])
@pytest.mark.parametrize("move", MOVES)
def test_gains_are_as_predicted_and_moves_can_be_undone(move, symmetric):
    made = 0
    for seed in range(40):
        matrix, circuit, search = random_search(seed, symmetric)

        def successors(circuit=circuit):
            return [circuit.successor(v) for v in range(circuit.size)]

        start = successors()
        for v in random.Random(seed).choices(range(len(matrix)), k=60):
            before = matrix[range(len(matrix)), successors()].sum()
            gain = MOVES[move](search, v)
            assert gain == before - matrix[range(len(matrix)), successors()].sum()
            assert gain >= 0 or move == "kick"
            assert circuit.successor(0) == 1 or (symmetric and circuit.successor(1) == 0)
            made += gain != 0
        circuit._check()
        search.journal.undo_to(0)
        assert successors() == start
    assert made == 0 if move == "rotation" and not symmetric else made > 100


def test_assignment():
    for seed in range(30):
        matrix = np.random.default_rng(seed).integers(-20, 50, (3 + seed, 3 + seed)).astype(float)
        assignment = Assignment(weights_of(matrix)[1].distances, len(matrix), Meter())
        np.fill_diagonal(matrix, np.inf)
        cover = matrix[range(len(matrix)), as_list(assignment.successor)].sum()
        assert cover == matrix[linear_sum_assignment(matrix)].sum()
        reduced = matrix + np.asarray(assignment.leaving)[:, None] + np.asarray(assignment.entering)
        assert reduced.min() == 0


@pytest.mark.parametrize("width", [1, 2, 3])
def test_nearest_neighbours(width):
    places = np.random.default_rng(width).random((500, width))
    rows = np.asarray(KdTree(as_doubles(places), 500, Random(0), Meter()).neighbors(5, 1))
    rows = rows.reshape(500, -1)
    assert (rows[:, :5] == KDTree(places).query(places, 6)[1][:, 1:]).all()
    for v in range(500):
        beyond = np.flatnonzero((places > places[v]).all(axis=1))
        nearest = min(beyond, key=lambda w: np.linalg.norm(places[w] - places[v]), default=v)
        assert rows[v, -1] == nearest

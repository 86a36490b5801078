"""Each move's predicted gain is the change in weight; each helper agrees with scipy."""

import random
from itertools import combinations

import numpy as np
import pytest
from scipy.optimize import linear_sum_assignment
from scipy.spatial import KDTree

from nx_kleiman.engine.solver import Context
from nx_kleiman.engine.work_limit import WorkLimit
from nx_kleiman.engine.workers import WorkerPool
from nx_kleiman.inputs.problem_input import input_of, weights_of
from nx_kleiman.inputs.validator import problem_on
from nx_kleiman.kernel.arrays import as_ints, as_list
from nx_kleiman.kernel.meter import Meter
from nx_kleiman.model.reductions import CycleChain
from nx_kleiman.solvers.tours.bounds.assignment import Assignment
from nx_kleiman.solvers.tours.candidates.lists import Candidates
from nx_kleiman.solvers.tours.candidates.neighbors import near_points
from nx_kleiman.solvers.tours.data import TourData
from nx_kleiman.solvers.tours.local.local_search import LocalSearch
from nx_kleiman.solvers.tours.local.working_tour import WorkingTour
from nx_kleiman.solvers.tours.population.generations import Generations
from nx_kleiman.solvers.tours.start.covers import CoverSearch

MOVES = {
    "rotation": lambda search, v: search.good_moves.good_rotation(v),
    "three_cycle": lambda search, v: search.good_moves.good_three_cycle(v),
    "potdtc": lambda search, v: search.good_moves.good_potdtc(v),
    "lin_kernighan": lambda search, v: search.lin_kernighan.improve(v),
    "kick": lambda search, v: search.kick(),
}


def random_ground(seed, symmetric):
    """With the required edge (0, 1)."""
    rng, size = np.random.default_rng(seed), 8 + seed
    matrix = rng.integers(0, 1000, (size, size))
    matrix = matrix + matrix.T if symmetric else matrix
    context = Context(seed=seed)
    given = input_of(matrix, "weight", context.meter)
    problem = problem_on(given.nodes)
    given.required = [given.nodes.required_edge((0, 1))]
    problem = given.completed(problem)
    data = TourData(CycleChain(problem), context, WorkLimit(context, 10**7), WorkerPool(1))
    data.cap_weights(2000 * size)
    return matrix, data, data.required_paths().chained()


def random_search(seed, symmetric):
    matrix, data, order = random_ground(seed, symmetric)
    tour = WorkingTour(order, Candidates(data).lists(order).long)
    return matrix, tour.circuit, LocalSearch(tour, data.context.random)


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
            after = matrix[range(len(matrix)), successors()].sum()
            assert gain == pytest.approx(before - after, abs=1e-6)
            assert gain >= 0 or move == "kick"
            assert circuit.successor(0) == 1 or (symmetric and circuit.successor(1) == 0)
            made += gain != 0
        circuit._check()
        search.undo_log.undo_to(0)
        assert successors() == start
    assert made == 0 if move == "rotation" and not symmetric else made > 100


@pytest.mark.parametrize("symmetric", [True, False])
def test_children_are_tours_of_the_predicted_weight_with_the_required_edge(symmetric):
    improved = 0
    for seed in range(0, 120, 7):
        matrix, data, order = random_ground(seed, symmetric)
        generations, rng = (
            Generations(data, Candidates(data).lists(order), 8, order),
            np.random.default_rng(seed),
        )
        members = generations.members
        for member in range(8):
            members.add(member, as_ints([0, 1, *rng.permutation(range(2, len(matrix)))]))
            generations.living.append(member)
        first_weights = list(members.weights)
        for _ in range(10):
            generations.breed()
            tours = [np.asarray(members.order_of(member)) for member in range(9)]
            for tour, weight in zip(tours, members.weights, strict=True):
                assert sorted(tour) == list(range(len(matrix)))
                assert matrix[tour, np.roll(tour, -1)].sum() == pytest.approx(weight)
            edges = [edges_of(tour, symmetric) for tour in tours]
            assert all((0, 1) in each for each in edges)
            differences = [len(one - other) for one, other in combinations(edges[:8], 2)]
            assert members.diversity() == pytest.approx(np.mean(differences), abs=1)
        improved += sum(np.less(members.weights, first_weights))
    assert improved > 140


def edges_of(tour, symmetric):
    steps = zip(tour.tolist(), np.roll(tour, -1).tolist(), strict=True)
    return {tuple(sorted(step)) if symmetric else step for step in steps}


def test_assignment():
    for seed in range(30):
        matrix = np.random.default_rng(seed).integers(-20, 50, (3 + seed, 3 + seed)).astype(float)
        assignment = Assignment(
            weights_of(matrix)[1].distances, np.inf, len(matrix), False, Meter()
        )
        assert assignment.complete(10**9)
        np.fill_diagonal(matrix, np.inf)
        cover = matrix[range(len(matrix)), as_list(assignment.successor)].sum()
        assert cover == matrix[linear_sum_assignment(matrix)].sum()
        reduced = matrix + np.asarray(assignment.leaving)[:, None] + np.asarray(assignment.entering)
        assert reduced.min() == 0


@pytest.mark.parametrize("seed", range(10))
def test_each_cover_of_a_dive_is_the_lightest_without_the_forbidden_arcs(seed):
    matrix, everyone = np.random.default_rng(seed).integers(0, 50, (30, 30)) * 1.0, np.arange(30)
    assignment = Assignment(weights_of(matrix)[1].distances, np.inf, 30, False, Meter())
    assert assignment.complete(10**9)
    np.fill_diagonal(matrix, np.inf)
    reduced = matrix + np.asarray(assignment.leaving)[:, None] + np.asarray(assignment.entering)
    dive = CoverSearch(
        np.asarray(assignment.successor), np.tile(everyone, (30, 1)), reduced, Meter()
    )
    lightest = matrix[everyone, dive.successor].sum()
    assert not dive.break_up(everyone, max_excess=0)
    for v in range(12):
        matrix[v, dive.successor[v]] = np.inf
        assert dive.break_up(np.array([v]), np.inf)
        weight = matrix[everyone, dive.successor].sum()
        assert weight == matrix[linear_sum_assignment(matrix)].sum() == lightest + dive.excess
        order = as_list(assignment.patched(as_ints(dive.successor), v))
        assert sorted(order) == sorted(dive.successor) == list(everyone)


@pytest.mark.parametrize("width", [1, 2, 3])
def test_nearest_neighbours(width, monkeypatch):
    monkeypatch.setattr("nx_kleiman.solvers.tours.candidates.neighbors.MIN_POINTS_PER_THREAD", 100)
    places = np.random.default_rng(width).random((500, width))
    rows = np.hstack(near_points(places, 5, True, Context(workers=2)))
    assert (rows[:, :5] == KDTree(places).query(places, 6)[1][:, 1:]).all()
    for v in range(500):
        beyond = np.flatnonzero((places > places[v]).all(axis=1))
        nearest = min(beyond, key=lambda w: np.linalg.norm(places[w] - places[v]), default=v)
        assert rows[v, -1] == nearest


def test_the_auction_leaves_the_assignment_optimal():
    ends = np.random.default_rng(0).integers(1, 100, (750, 5)).cumsum(axis=1)
    matrix = np.array([(row[1:] - ends[:, :-1]).max(axis=1) for row in ends], float)
    assignment = Assignment(weights_of(matrix)[1].distances, 1e6, 750, True, Meter())
    assert assignment.complete(10**12)
    np.fill_diagonal(matrix, 1e6)
    best = matrix[linear_sum_assignment(matrix)].sum()
    assert matrix[range(750), np.asarray(assignment.successor)].sum() == best

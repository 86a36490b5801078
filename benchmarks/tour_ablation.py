"""What each start, move and bound for tours is worth: the shape that misses it most."""

import math
import sys
from contextlib import suppress

import numpy as np

import nx_kleiman as nk
from benchmarks import tour_shapes
from benchmarks.ablation import no_answer, no_steps, without_each
from benchmarks.common import print_table
from benchmarks.shapes import SHAPES, shape
from nx_kleiman.solvers.tours import portfolio, reductions
from nx_kleiman.solvers.tours.bounds import held_karp
from nx_kleiman.solvers.tours.bounds import solver as assignment
from nx_kleiman.solvers.tours.candidates import lists
from nx_kleiman.solvers.tours.local.solver import ParallelSearch
from nx_kleiman.solvers.tours.start import covers


def no_stretches(undirected, *_):
    return np.full(undirected.size, -1, np.intc), np.ones(undirected.size)


def by_weight(data, near, order, penalty, rounds):
    short = [near.nearest[:, : lists.BY_WEIGHT], near.spread]
    return lists.CandidateRows(penalty, penalty, short, [near.nearest, near.spread])


PARTS = {
    "the greedy tour": (portfolio.FirstTour, "steps", no_steps),
    "the tour of sites": (portfolio.Sites, "steps", no_steps),
    "the symmetrised tour": (portfolio.Symmetrised, "steps", no_steps),
    "patched cycle covers": (assignment, "patch_covers", no_answer),
    "covers near the lightest": (covers.CoverSearch, "break_up", no_answer),
    "a matrix for points": (reductions.Tabulating, "helps", no_answer),
    "neighbours in other directions": (lists, "with_spread", lambda near, *_: near),
    "alpha-nearness": (lists, "by_alpha", by_weight),
    "kicks": (ParallelSearch, "kick_and_make_good_moves", lambda _, __, steps: steps),
    "the population": (portfolio.Population, "steps", no_steps),
    "the assignment problem": (portfolio.AssignmentBound, "steps", no_steps),
    "Held and Karp's bound": (portfolio.HeldKarp, "steps", no_steps),
    "its nested stretches": (held_karp, "nested_stretches", no_stretches),
    "the dynamic programme": (portfolio.Subsets, "steps", no_steps),
    "branch-and-bound": (portfolio.BranchAndBound, "steps", no_steps),
    "branch-and-cut": (portfolio.BranchAndCut, "steps", no_steps),
}


def problems():
    """Each: a name, some problems, and whether to maximise."""
    rng = np.random.default_rng(0)
    for name in SHAPES:
        matrix, maximize = shape(name, 0)
        yield name, [matrix], maximize
    yield "20,000 points", [nk.Points(rng.random((20_000, 2)))], False
    yield "2,000 points", [nk.Points(rng.random((2_000, 2)))], False
    yield "40 clusters", [tour_shapes.clusters(40, 1_000, 0.003)], False
    yield "10 dimensions", [nk.Points(rng.random((1_000, 10)), "chebyshev")], False
    yield "arcs to the 12 nearest", [tour_shapes.nearest_arcs(1_000)], False
    yield "30 asymmetric of 10", list(rng.integers(1, 100, (30, 10, 10))), False
    for size, count in (40, 10), (100, 2):
        yield f"{count} of {size} points", [*map(nk.Points, rng.random((count, size, 2)))], False


def losses(some, maximize, time_limit):
    """For each part: how much longer the tours get, how much wider the gaps, how much slower."""

    def measure():
        with suppress(nk.SearchLimitReached):
            tours = [nk.solve_tsp(each, maximize=maximize, time_limit=time_limit) for each in some]
            runs = [(t.weight, 1 if t.gap is None else t.gap, t.seconds) for t in tours]
            return np.mean(runs, axis=0)
        return math.inf, 1, time_limit

    (weight, gap, seconds), others = without_each(PARTS, measure)
    sign = -1 if maximize else 1
    return {
        part: (sign * (w / weight - 1), g - gap, s / seconds) for part, (w, g, s) in others.items()
    }


def rows(time_limit):
    table = {name: losses(some, maximize, time_limit) for name, some, maximize in problems()}
    for part in PARTS:
        own = {name: row[part] for name, row in table.items() if part in row}
        cells = []
        for i, (noise, text) in enumerate(
            [(0.001, "{:.1%}"), (0.002, "{:.1%}"), (1.3, "{:.1f} ×")]
        ):
            worst, name = max(((loss[i], name) for name, loss in own.items()), default=(0, ""))
            cells.append(f"{text.format(worst)}, {name}" if worst > noise else "")
        yield part, *cells


if __name__ == "__main__":
    nk.solve_tsp(nk.Points(np.random.default_rng(0).random((100, 2))))  # the imports are not timed
    header = ["Without", "Longer tour", "Wider gap", "Slower proof"]
    print_table(header, rows(float(sys.argv[1]) if sys.argv[1:] else 0.5))

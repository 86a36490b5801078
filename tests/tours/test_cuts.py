"""Subtour and domino-parity inequalities, against their definition and against every tour."""

from itertools import permutations

import networkx as nx
import numpy as np
import pytest

from nx_kleiman.engine.solver import Context
from nx_kleiman.kernel.arrays import as_ints, as_longs, doubles
from nx_kleiman.kernel.meter import Meter
from nx_kleiman.solvers.lp.cuts.inequality import MAX_DOMINOES, inequality_of, vertex_charges
from nx_kleiman.solvers.lp.cuts.separation import FractionalSolution, TourSeparator
from nx_kleiman.solvers.lp.cuts.sparsifier import Sparsifier
from nx_kleiman.solvers.lp.cuts.support import Support

SIZE = 9
TOURS = np.array([(0, *rest) for rest in permutations(range(1, SIZE)) if rest[0] < rest[-1]])


def by_definition(cut):
    """The matrix of coefficients, from the sets."""
    masks = np.zeros(SIZE, np.int64)
    masks[np.asarray(cut.vertices)] = cut.masks
    handle, *halves = [(masks >> place) % 2 == 1 for place in range(63)]
    matrix, is_odd = np.zeros((SIZE, SIZE), int), np.not_equal.outer(handle, handle)
    for one, other in zip(halves[:MAX_DOMINOES], halves[MAX_DOMINOES:], strict=True):
        semicut = np.outer(one, other) | np.outer(other, one)
        matrix += semicut.astype(int) + np.not_equal.outer(one | other, one | other)
        is_odd ^= semicut
    return matrix + is_odd


def lowest_count(cut):
    return by_definition(cut)[TOURS, np.roll(TOURS, 1, axis=1)].sum(axis=1).min()


def mix_of_cycle_covers(seed):
    random, values = np.random.default_rng(seed), np.zeros((SIZE, SIZE))
    for part in random.dirichlet([4] * (2 + seed % 2)):
        cover = random.permutation(SIZE)
        for cycle in cover[:4], cover[4:]:
            values[cycle, np.roll(cycle, 1)] += part
    values = np.triu(values + values.T)
    solution = FractionalSolution(SIZE, *np.nonzero(values), values[values > 0], np.arange(SIZE))
    return values, TourSeparator(solution, Context(seed=seed))


def test_separated_cuts_are_violated_and_hold_for_every_tour():
    found = {"subtours": 0, "domino_parity_cuts": 0}
    for seed in range(150):
        values, separator = mix_of_cycle_covers(seed)
        for kind in found:
            for cut in separator.most_violated(getattr(separator, kind)(), 3):
                found[kind] += 1
                assert (by_definition(cut) * values).sum() < cut.lower <= lowest_count(cut)
    assert min(found.values()) > 20


def test_any_dominoes_give_a_valid_inequality_before_and_after_tightening():
    for seed in range(60):
        random, (values, separator) = np.random.default_rng(seed), mix_of_cycle_covers(seed)
        masks = random.integers(2, size=SIZE)
        for j in random.permutation(MAX_DOMINOES)[: random.choice([3, 5, MAX_DOMINOES])]:
            members = random.permutation(SIZE)[: random.integers(2, SIZE)]
            one, other = np.split(members, [random.integers(1, len(members))])
            masks[one] |= 1 << 1 + int(j)
            masks[other] |= 1 << 32 + int(j)
        given = inequality_of(as_longs(masks))
        cuts = [given, separator.tightener.tightened(given, 0)]
        slacks = separator.slacks(cuts)
        assert slacks[1] <= slacks[0]
        for cut, slack in zip(cuts, slacks, strict=True):
            matrix = by_definition(cut)
            assert np.isclose((matrix * values).sum() - cut.lower, slack)
            assert cut.lower == given.lower <= lowest_count(cut)
            largest = np.asarray(vertex_charges(SIZE, [cut], as_longs(np.ones(1))))
            assert (matrix <= largest[:, None] + largest).all() and largest.max() == cut.depth


@pytest.mark.parametrize("seed", range(5))
def test_a_sparser_row_differs_by_degree_equations(seed):
    rng = np.random.default_rng(seed)
    edges = np.array(nx.random_geometric_graph(40, 0.3, seed=seed).edges)
    incidence = np.array([(edges == v).sum(axis=1) for v in range(40)])
    cuts = (rng.random((30, 40)) < 0.1) @ incidence % 2 + (rng.random((30, 40)) < 0.1) @ incidence
    sparsifier = Sparsifier(Support(40, as_ints(edges), doubles(0)), 30, Meter())
    entries = sparsifier.entries(*map(as_ints, (*cuts.nonzero(), cuts[cuts.nonzero()])))
    rows, columns, factors = np.asarray(entries).reshape(-1, 3).T
    sparser = np.zeros_like(cuts)
    sparser[rows, columns] = factors
    assert (sparser + np.reshape(sparsifier.multiples, (30, 40)) @ incidence == cuts).all()
    assert len(rows) < np.count_nonzero(cuts) / 2

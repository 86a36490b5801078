"""The searches that find answers one at a time.

Each yields answers, and None between turns. One that has found them all then yields `COMPLETE`.
"""

import math
from collections.abc import Iterator
from contextlib import closing
from itertools import pairwise

from nx_kleiman.engine import shares
from nx_kleiman.engine.work import PYTHON_CALL
from nx_kleiman.kernel.arrays import Ints, as_ints, as_list, resized
from nx_kleiman.kleiman.branches import Branches
from nx_kleiman.kleiman.search.solver import KleimanSearch
from nx_kleiman.model.adjacency import from_arcs
from nx_kleiman.model.evaluation import evaluate
from nx_kleiman.model.reductions import reversed_order
from nx_kleiman.solvers.census.census import COMPLETE, TURN, Census, Source
from nx_kleiman.solvers.census.shuffling import Shuffling
from nx_kleiman.solvers.cycles.backbite import Backbite
from nx_kleiman.solvers.cycles.portfolio import SAT_DELAY, SAT_DELAY_PER_ARC, Portfolio
from nx_kleiman.solvers.cycles.sat.solver import MAX_ARCS, Sat, cycles_of, formula_for

MAX_CLAUSES = 3_000_000
MAX_CELLS_TIMES_DEGREE = 100_000_000  # to find the indices that each vertex can have
LEAST_CHANCE = 1e-9  # that a shuffle is an answer; below it, the shuffling stays out of the race
Findings = Iterator[Ints | None]


def each_beginning(census: Census) -> Iterator[Branches]:
    """Yield the paper's branches, once for each pair of edges at their root."""
    branches = Branches(census.chain.simpler, census.chain.lower_order(census.first), census.meter)
    for beginning in branches.beginnings():
        branches.begin(*beginning)
        yield branches


def by_backtracking(census: Census) -> Findings:
    """Yield each answer once, in the same order each time, and in linear memory."""
    for branches in each_beginning(census):
        while branches.depth:
            yield census.lifted(branches.circuit.order()) if branches.next_cycle(TURN) else None
    yield COMPLETE


def by_sat(census: Census, most: float = math.inf) -> Findings:
    """Yield each answer once, but give up after so many."""
    # They load numpy.
    from nx_kleiman.solvers.cycles.sat.formula import Formula
    from nx_kleiman.solvers.cycles.sat.order import OrderedFormula
    from nx_kleiman.solvers.cycles.sat.positions import PositionFormula, possible_indices

    plain, meter, pairs = census.plain, census.meter, census.pairs_before()
    fixed, arcs = dict(census.fixed_indices()), plain.graph.arcs + 2 * plain.size
    if arcs > MAX_ARCS or 2 * len({a for a, _ in pairs}) * arcs > MAX_CLAUSES:
        return
    formula: Formula
    if census.problem.rules is None:
        formula, chain = formula_for(census.chain.simpler, meter), census.chain
    elif fixed.keys() <= {plain.source, plain.target}:
        formula = OrderedFormula(plain, pairs, meter)
        chain = formula.chain
    elif plain.size * arcs <= MAX_CELLS_TIMES_DEGREE:
        possible = possible_indices(plain, fixed, meter)
        if possible.mean() * plain.size * arcs > MAX_CLAUSES:
            return
        formula = PositionFormula(plain, pairs, possible, meter)
        chain = formula.chain
    else:
        return
    with closing(cycles_of(formula, meter)) as cycles:
        for cycle in cycles:
            if cycle is None:
                yield None
            else:
                yield census.admitted(chain.lift_order(cycle)) if len(cycle) else COMPLETE
                if (most := most - 1) < 0:
                    return


def sat_source(census: Census, delay: float = 0, most: float = math.inf) -> Source:
    """Return SAT, for so many answers. It starts so late that an easy problem never loads it."""
    late = SAT_DELAY + SAT_DELAY_PER_ARC * census.chain.simpler.graph.arcs
    return Source(Sat.name, by_sat(census, most), shares.SAT_SHARE, delay + late)


def by_backbite(census: Census) -> Findings:
    """Yield answers from a Markov chain, without end. Under rules it is drawn towards those."""
    cycle, context = census.chain.lower_order(census.first), census.context
    chain = Backbite(census.chain.simpler, cycle, context.random, census.meter)
    pairs, fixed, max_moves = census.pairs_before(), census.fixed_indices(), 16

    def shortfall(order: Ints) -> int:
        """Return by how many indices, in all, an order misses the rules."""
        index = {v: i for i, v in enumerate(as_list(order))}
        census.meter.spend(PYTHON_CALL * (len(index) + len(pairs)))
        late = sum(max(0, index[a] - index[b] + 1) for a, b in pairs)
        return late + sum(abs(index[v] - i) for v, i in fixed)

    present = math.inf
    while True:
        max_moves = min(max_moves + 1 + max_moves // 8, 8 * len(cycle))
        if not chain.step(max_moves):
            yield None
            continue
        order = census.chain.lift_order(chain.order)
        new = 0 if census.problem.rules is None else shortfall(order)
        if census.problem.rules is not None and not census.problem.directed:
            new = min(new, shortfall(reversed_order(order, census.problem)))
        # Simulated annealing, at a temperature that falls with the shortfall.
        chance = (1 + context.random.bits()) / 2**32
        if new <= present - (1 + present / 20) * math.log(chance):
            cycle, present = chain.order, new
        else:
            chain.go_to(cycle)
        yield census.admitted(order) if new == 0 else None


def by_solving_again(census: Census) -> Findings:
    """Yield answers that each lack a random edge of the first. They may repeat."""
    problem, context = census.plain, census.context
    tails, heads, steps = problem.graph.tails(), problem.graph.heads, problem.in_turn(census.first)
    required = census.required_both_ways()
    for i in as_list(context.random.permutation(len(steps) - 1)):
        u, v = steps[i : i + 2]
        if (u, v) not in required:
            without = resized(heads, len(heads))
            for tail, head in [(u, v), (v, u)][: 1 if problem.directed else 2]:
                without[problem.graph.arc_index(tail, head)] = tail  # a loop, which is dropped
            edges = from_arcs(problem.size, tails, without, False, census.meter)
            outcome = yield from Portfolio(context, KleimanSearch()).decide(
                problem._replace(edges=edges)
            )
            yield None if outcome.order is None else census.admitted(outcome.order)


def by_shuffling(census: Census) -> Findings:
    """Yield answers that are uniform and independent, without end, if the graph is dense."""
    problem, fixed = census.problem, dict(census.fixed_indices())
    mean_share = problem.graph.arcs / (problem.size * (problem.size - 1))  # of the possible arcs
    if mean_share ** (problem.size - len(problem.required) // 2) < LEAST_CHANCE:
        return
    required = census.required_both_ways()
    paths: list[list[int]] = []
    for u, v in pairwise([-1, *as_list(census.first)]):
        if v not in fixed:
            if u in fixed or (u, v) not in required:
                paths.append([])
            paths[-1].append(v)
    at = {index: v for v, index in fixed.items()}
    by_index = as_ints([at.get(index, -1) for index in range(problem.size)])
    shuffling = Shuffling(problem, by_index, paths, census.context.random, census.meter)
    while True:
        order = as_ints(shuffling.order) if shuffling.run(TURN) else None
        census.meter.spend(PYTHON_CALL * problem.size)
        if order is None or evaluate(census.plain, order).violation:
            yield None
        else:
            yield census.admitted(order)


def quick_sources(census: Census) -> Iterator[Source]:
    """Yield the searches that find a few answers soon, though they never know that none is left."""
    # Where an exact solver found the first answer, these are unlikely to find a second.
    work = census.first_work
    delay = 0 if census.first_solver not in ("dp", Sat.name, "split") else 2 * work
    yield Source("backbite", by_backbite(census), delay=delay)
    if census.problem.rules is None:
        yield Source("solving again", by_solving_again(census), delay=delay + work / 2)
    else:
        yield Source("shuffling", by_shuffling(census))

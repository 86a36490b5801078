"""The search among cycle covers, as a solver."""

import math
from collections.abc import Callable
from itertools import count

from nx_kleiman.engine import shares
from nx_kleiman.engine.solver import Context, Solver, Steps, Work
from nx_kleiman.kernel.arrays import Ints, as_ints
from nx_kleiman.kleiman.circuit.pseudo import PseudoCircuit, pseudo_circuit
from nx_kleiman.kleiman.forcing.contraction import CONTRACTED
from nx_kleiman.kleiman.forcing.two_vertices import partners
from nx_kleiman.kleiman.search.start import given_start, greedy_start
from nx_kleiman.model.outcome import Outcome, found, ruled_out
from nx_kleiman.model.problem import Problem
from nx_kleiman.solvers.cycles.covers.cover import Cover
from nx_kleiman.solvers.cycles.covers.two_regular import TwoRegularCovers
from nx_kleiman.solvers.cycles.covers.worm import Worm

# The rounds take these in turn: heat shakes a stubborn cycle loose, and cooling merges the debris.
TEMPERATURES = 0.35, 0.8, 0.3, 0.2, 0.1, 0.1, 0.1
STEPS_PER_CYCLE, STEPS_PER_PSEUDO_ARC = 2_500, 1_000  # in the first round, when most go at once
MAX_EFFORT = 20  # a later round takes up to so many times as much
TRIAL_ROUNDS = 14  # after these the worse direction of a start is far behind
PATIENCE_PER_CYCLE = 60  # rounds without a new lowest energy, before another start
MIN_FOR_A_COVER = 20  # pseudo-arcs
MAX_ALTERNATING_CYCLES = 20  # with more, SAT is quicker than trying every cover


def patched_cover(
    problem: Problem, greedy: PseudoCircuit, order: Ints, context: Context
) -> PseudoCircuit | None:
    """Return a patched cycle cover, if it has fewer pseudo-arcs than the greedy start.

    It is tried only where that start has left far more of them than on a random graph.
    """
    if greedy.count < MIN_FOR_A_COVER + math.sqrt(problem.size) / 4:
        return None
    cover = Cover(problem.graph, partners(problem), context.meter)
    if not cover.complete(order, context.random):
        return None
    cover.patch_cycles(context.random)
    if cover.cycle_count > 1:  # the graph is not connected
        return None
    patched = pseudo_circuit(problem, cover.order(), context.meter)
    return patched if patched.count < greedy.count else None


class CoverSearch(Solver):
    """A solver that anneals a cycle cover until one cycle is left. It cannot prove "none".

    In a planar digraph, cycles that turn opposite ways are hard to merge, and a cover from a
    matching has many. So `circuits` may supply starts that turn one way throughout: Hamiltonian
    cycles of the underlying undirected graph, in which the missing arcs are pseudo-arcs.
    """

    name = "cycle_cover"
    handles = CONTRACTED

    def __init__(self, circuits: Callable[[], Work[list[Ints]]]) -> None:
        self.circuits = circuits

    def steps(self, problem: Problem, outcome: Outcome, context: Context) -> Steps:
        if problem.graph.is_expander():  # a worm seldom finds its way back there
            return
        for attempt in count():
            worms = {
                Worm(cover, context.random): cover
                for cover in (yield from self.starts(problem, context))
            }
            if not worms:
                return
            for worm in worms:
                yield from anneal(worm, TRIAL_ROUNDS, is_trial=True)
            worm = min(worms, key=Worm.energy)
            while energy := worm.energy():
                yield from anneal(worm, PATIENCE_PER_CYCLE * min(energy, MAX_EFFORT), energy)
                if worm.energy() >= energy:
                    break
            if worm.energy() == 0:
                finder = "A search among cycle covers"
                outcome.improve(found(worms[worm].order(), self.name, finder))
                return
            yield shares.COVER_SHARE / (1 + attempt)

    def starts(self, problem: Problem, context: Context) -> Work[list[Cover]]:
        """Return the circuits as covers or, failing those, a cover from a matching."""
        orders = yield from self.circuits()
        covers = [
            Cover(problem.graph, partners(problem), context.meter) for _ in range(len(orders) or 1)
        ]
        for cover, order in zip(covers, orders, strict=False):
            cover.follow(given_start(problem, order))
        if not orders:
            greedy = greedy_start(problem, context.random, context.meter)
            if not covers[0].complete(greedy, context.random):
                return []
            covers[0].join_all_that_can_be()
        return covers


def anneal(worm: Worm, rounds: int, to_beat: int = 1, is_trial: bool = False) -> Steps:
    """Work near every pseudo-arc and every cycle but the longest, until the energy is lower."""
    for i in range(rounds):
        if worm.energy() < to_beat:
            return
        worm.temperature = TEMPERATURES[i % len(TEMPERATURES)]
        effort = min(i + 1, MAX_EFFORT) if is_trial else MAX_EFFORT
        for u, v in worm.pseudo_arcs():
            worm.work_at(u, v, effort * STEPS_PER_PSEUDO_ARC)
            worm.work_near(as_ints([u, v]), effort * STEPS_PER_PSEUDO_ARC)
            yield None
        for cycle in sorted(worm.listed_cycles(), key=len)[:-1]:
            worm.work_near(as_ints(cycle), effort * STEPS_PER_CYCLE)
            yield None


class TwoRegular(Solver):
    """A solver that tries every cycle cover of a 2-in-2-out digraph, if they are few.

    A Hamiltonian cycle is a cycle cover, so if no cover is one cycle there is none.
    """

    name = "two_regular"
    handles = CONTRACTED

    def supports(self, problem: Problem) -> bool:
        graph = problem.graph
        if not (super().supports(problem) and problem.is_split and graph.arcs == 3 * graph.size):
            return False
        return all(graph.degree(v) == 3 for v in range(graph.size))

    def steps(self, problem: Problem, outcome: Outcome, context: Context) -> Steps:
        covers = TwoRegularCovers(problem.graph, partners(problem), context.meter)
        if covers.count > MAX_ALTERNATING_CYCLES:
            return
        for _ in range(2**covers.count):
            if covers.try_next():
                outcome.improve(found(covers.order(), self.name, "A list of all cycle covers"))
                return
            yield None
        outcome.improve(ruled_out(self.name, "each of its cycle covers has several cycles"))

"""Algorithm G or D as a solver: attempts and restarts."""

import math
from collections.abc import Callable
from dataclasses import dataclass

from nx_kleiman.engine import shares
from nx_kleiman.engine.solver import Context, Solver, Steps
from nx_kleiman.kernel.arrays import Ints
from nx_kleiman.kleiman.circuit.pseudo import PseudoCircuit, pseudo_circuit
from nx_kleiman.kleiman.forcing.contraction import CONTRACTED
from nx_kleiman.kleiman.rules import Rules
from nx_kleiman.kleiman.search.algorithms import AlgorithmD, AlgorithmG, Attempt
from nx_kleiman.kleiman.search.start import (
    complement_start,
    given_start,
    greedy_start,
    random_start,
)
from nx_kleiman.model.outcome import Outcome, found
from nx_kleiman.model.problem import Problem

STARTS = {"greedy": greedy_start, "random": random_start, "complement": complement_start}
ALL_RULES = Rules()
UNLIMITED = 2**62
# Gets the greedy start, as a circuit and as an order. It may return a circuit to use instead.
StartImprover = Callable[[Problem, PseudoCircuit, Ints, Context], PseudoCircuit | None]
Watcher = Callable[[str, Ints], object]  # gets the kind of move and the circuit after it
# Steps: long enough to hide Python's overhead, short enough to share fairly.
SEARCH_TURN_PER_VERTEX = 100
LONGEST_SEARCH_TURN = 1_000_000  # steps, or a few milliseconds
LONE_SEARCH_ITERATIONS = 200_000  # beyond 4 n log n, which is too few for a small hard graph


def attempt_length(size: int) -> int:
    """Return the paper's 4 n log n iterations."""
    return math.ceil(4 * size * math.log(size))


def quick_iterations(size: int) -> int:
    """Return the iterations for a try that is dropped unless it is easy."""
    return 200 + size // 10


@dataclass
class KleimanSearch(Solver):
    """The settings of one search, and the iterations that it has made."""

    rules: Rules = ALL_RULES
    start: str = "greedy"
    first_order: Ints | None = None  # takes the place of `start` in the first attempt
    improve_start: StartImprover | None = None
    watcher: Watcher | None = None
    max_iterations: int = UNLIMITED
    iterations: int = 0
    name: str = "algorithm_g"
    handles = CONTRACTED

    def limit_to(self, iterations: int) -> None:
        """Give up after so many iterations."""
        self.max_iterations = min(iterations, UNLIMITED - 1)

    def note_that_it_is_alone(self, problem: Problem, context: Context) -> None:
        if self.max_iterations == UNLIMITED and context.budget.time_limit == math.inf:
            more = LONE_SEARCH_ITERATIONS + attempt_length(problem.size)
            self.limit_to(self.iterations + more)

    def steps(self, problem: Problem, outcome: Outcome, context: Context) -> Steps:
        self.name = "algorithm_d" if problem.is_split else "algorithm_g"
        share = None
        while True:
            if self.first_order is None:
                start, order = (
                    self.start,
                    STARTS[self.start](problem, context.random, context.meter),
                )
            else:
                start, order = "given", given_start(problem, self.first_order)
                self.first_order = None
            if self.watcher is None and problem.graph.has_cycle(order):
                # So it is in most small graphs, where setting up the search would take longer.
                outcome.improve(found(order, self.name, f"The {start} start"))
                return
            state = pseudo_circuit(problem, order, context.meter)
            if (
                start == "greedy"
                and share is None
                and self.improve_start is not None
                and (patched := self.improve_start(problem, state, order, context))
            ):
                start, state = "cycle cover", patched
            del order  # the circuit has its own copy
            algorithm = AlgorithmD if problem.is_split else AlgorithmG
            attempt = algorithm(state, self.rules, context.random, context.meter)
            if self.watcher is not None:
                watch(attempt, state, self.watcher)
            yield from self.run(attempt, state, context, share)
            if state.count == 0:
                outcome.improve(
                    found(state.circuit.order(), self.name, self.credit(attempt, start))
                )
                return
            if not self.rules.restarts or self.iterations >= self.max_iterations:
                return
            share = shares.LATER_ATTEMPT_SHARE

    def run(
        self, attempt: Attempt, state: PseudoCircuit, context: Context, share: float | None
    ) -> Steps:
        """Go on until the attempt succeeds, stalls or has had its iterations."""
        size, before = state.circuit.size, self.iterations
        length, patience = self.max_iterations - before, UNLIMITED
        if self.rules.restarts:
            length = min(length, attempt_length(size))
            patience = 20 + length // 4
        turn = min(SEARCH_TURN_PER_VERTEX * size, LONGEST_SEARCH_TURN)
        while True:
            try:
                attempt.run(length, patience, turn)
            finally:
                self.iterations = before + attempt.iterations
            if state.count == 0:
                return
            context.budget.report(self.name, pseudo_arcs=state.count)
            yield share
            if attempt.iterations >= length or attempt.idle >= patience:
                return

    def credit(self, attempt: Attempt, start: str) -> str:
        """Return who did the work. The start and the look-ahead often leave none for the moves."""
        if not attempt.moves:
            return f"The {start} start" + (" and the look-ahead" if attempt.look_aheads else "")
        algorithm = "Algorithm D" if isinstance(attempt, AlgorithmD) else "Algorithm G"
        help = " and with the look-ahead" if attempt.look_aheads else ""
        return f"{algorithm}, from the {start} start{help},"


def watch(attempt: Attempt, state: PseudoCircuit, watcher: Watcher) -> None:
    watcher("start", state.circuit.order())
    attempt.watcher = lambda move: watcher(move, state.circuit.order())

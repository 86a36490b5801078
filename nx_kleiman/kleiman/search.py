"""Algorithm G or D as a solver: attempts and restarts."""

import math
from collections.abc import Callable
from dataclasses import dataclass, field

from nx_kleiman.graphs.question import Instance, Solver, Verdict
from nx_kleiman.kernel.arrays import Ints
from nx_kleiman.kernel.meter import Meter
from nx_kleiman.kernel.random import Random
from nx_kleiman.kleiman.algorithms import AlgorithmD, AlgorithmG
from nx_kleiman.kleiman.pseudo import PseudoCircuit
from nx_kleiman.kleiman.rules import Rules
from nx_kleiman.kleiman.start import complement_start, given_start, greedy_start, random_start

STARTS = {"greedy": greedy_start, "random": random_start, "complement": complement_start}
UNLIMITED = 2**62
Watcher = Callable[[str, Ints], object]  # gets the kind of move and the circuit after it


def algorithm_name(instance: Instance) -> str:
    return "algorithm_d" if instance.directed else "algorithm_g"


def attempt_length(size: int) -> int:
    """The paper's 4 n log n iterations."""
    return math.ceil(4 * size * math.log(size))


@dataclass(slots=True)
class Search:
    """The settings of one search, and the iterations that it has made."""

    random: Random
    meter: Meter
    rules: Rules = field(default_factory=Rules)
    start: str = "greedy"
    max_iterations: int = UNLIMITED
    iterations: int = 0
    on_restart: Callable[[], None] | None = None

    def limit_to(self, iterations: int) -> None:
        self.max_iterations = min(iterations, UNLIMITED - 1)

    def solve(
        self, instance: Instance, order: Ints | None = None, watcher: Watcher | None = None
    ) -> Solver:
        """Search a contracted instance, first from the given order if there is one."""
        while True:
            if order is None:
                order = STARTS[self.start](instance, self.random, self.meter)
            else:
                order = given_start(instance, order)
            state = PseudoCircuit(instance, order, self.meter)
            order = None
            verdict = yield from self.attempt(instance, state, watcher)
            if verdict or not self.rules.restarts or self.iterations >= self.max_iterations:
                return verdict
            if self.on_restart:
                self.on_restart()

    def attempt(self, instance: Instance, state: PseudoCircuit, watcher: Watcher | None) -> Solver:
        name = algorithm_name(instance)
        algorithm = AlgorithmD if instance.directed else AlgorithmG
        attempt = algorithm(state, self.rules, self.random, self.meter)
        if watcher is not None:
            watcher("start", state.circuit.order())
            attempt.watcher = lambda move: watcher(move, state.circuit.order())
        size, before = instance.graph.size, self.iterations
        length, patience = self.max_iterations - before, UNLIMITED
        if self.rules.restarts:
            length = min(length, attempt_length(size))
            patience = 20 + length // 4
        while True:
            try:
                attempt.run(length, patience, min(100 * size, 1_000_000))
            finally:
                self.iterations = before + attempt.iterations
            if state.count == 0:
                return Verdict(name, state.circuit.order())
            self.meter.budget.report(name, pseudo_arcs=state.count)
            yield
            if attempt.iterations >= length or attempt.idle >= patience:
                return None

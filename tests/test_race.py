"""The race, with solvers that only count."""

from dataclasses import dataclass

import pytest

from nx_kleiman.engine.race import Entry, race
from nx_kleiman.engine.solver import Context, Solver, finish
from nx_kleiman.kernel.arrays import as_ints
from nx_kleiman.model.outcome import Outcome
from nx_kleiman.model.problem import Feature, Problem


@dataclass
class Counter(Solver):
    """After so many turns it hands in its news."""

    length: int
    news: Outcome
    handles: frozenset = frozenset()
    turns: int = 0
    name = "counter"

    def steps(self, problem, outcome, context):
        while self.turns < self.length:
            self.turns += 1
            context.meter.spend(99)
            yield
        outcome.improve(self.news)


def run(*entries):
    finish(race(iter(entries), outcome := Outcome(), Context()))
    return outcome


def test_turns_follow_the_shares():
    slow, quick = Counter(10**6, Outcome()), Counter(3000, Outcome(as_ints([0]), 0, 0))
    assert run(Entry(slow, Problem(1), 1), Entry(quick, Problem(1), 3)).is_settled
    assert slow.turns == pytest.approx(1000, abs=2)


def test_one_solvers_bound_settles_anothers_order():
    order, problem = as_ints([0]), Problem(1)
    solvers = Counter(1, Outcome(order, 5)), Counter(2, Outcome(order, 7, 5)), Counter(9, Outcome())
    outcome = run(*(Entry(solver, problem, 1) for solver in solvers))
    assert (outcome.weight, outcome.bound) == (5, 5) and solvers[2].turns < 9


def test_a_solver_never_gets_a_feature_that_it_does_not_handle():
    blind, aware = Counter(1, Outcome()), Counter(1, Outcome(), frozenset({Feature.PATH}))
    run(*(Entry(solver, Problem(3, path=True), 1) for solver in (blind, aware)))
    assert (blind.turns, aware.turns) == (0, 1)

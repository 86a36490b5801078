"""The race, with solvers that only count."""

import inspect
from dataclasses import dataclass
from importlib import import_module
from math import inf

import networkx as nx
import pytest

import nx_kleiman as nk
from nx_kleiman.engine.race import Entry, race
from nx_kleiman.engine.solver import Context, Solver, finish
from nx_kleiman.kernel.arrays import as_ints
from nx_kleiman.model.features import Feature
from nx_kleiman.model.outcome import Outcome
from nx_kleiman.model.problem import Problem
from nx_kleiman.model.reductions import Chain, Kind, Reduction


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
    with pytest.raises(nx.NetworkXNotImplemented, match="does not support path"):
        run(Entry(blind, Problem(3, path=True), 1))


@pytest.fixture
def made_up_feature(monkeypatch):
    features = Problem.features
    monkeypatch.setattr(Problem, "features", lambda problem: features(problem) | {"ferries"})


@pytest.mark.parametrize("size", [1, 2, 6])
@pytest.mark.parametrize(
    "entry_point",
    [
        *(nk.solve, nk.hamiltonian_cycle, nk.hamiltonian_path, nk.is_hamiltonian, nk.run_kleiman),
        *(nk.count_hamiltonian_cycles, nk.count_hamiltonian_paths, nk.solve_tsp, nk.kleiman_tsp),
        *(nk.solve_walk, nk.traveling_salesman_problem, nk.longest_path, nk.longest_cycle),
        lambda G: list(nk.all_hamiltonian_cycles(G)),
        lambda G: list(nk.all_hamiltonian_paths(G)),
        lambda G: list(nk.solve_many([G])),
        lambda G: nk.directed_hamiltonian_cycle(G.to_directed()),
        lambda G: nk.verify(G, list(G), path=True),
    ],
)
def test_every_entry_point_refuses_a_new_feature_by_name(entry_point, size, made_up_feature):
    with pytest.raises(nx.NetworkXNotImplemented, match="does not support ferries"):
        entry_point(nx.complete_graph(size))


def test_every_reduction_refuses_a_new_feature_by_name(made_up_feature):
    for name in nk.__all__:  # which loads them all
        getattr(nk, name)
    import_module("nx_kleiman.solvers.constrained.hamiltonian")
    import_module("nx_kleiman.solvers.constrained.parallel_edges")
    reductions = [each for each in Reduction.__subclasses__() if each.__module__ != __name__]
    assert not any("lift" in vars(each) for each in reductions)
    reductions.remove(Chain)
    assert len(reductions) >= 14
    for reduction in reductions:
        others = [None] * (len(inspect.signature(reduction).parameters) - 1)
        with pytest.raises(nx.NetworkXNotImplemented, match="ferries"):
            reduction(Problem(3), *others)


@pytest.mark.parametrize(
    ("kinds", "lifts_bounds", "checks_answers"),
    [
        ([Kind.EXACT], True, False),
        ([Reduction.kind], False, False),
        ([Kind.EXACT, Kind.RELAXATION], True, True),
        ([Kind.RESTRICTION, Kind.RELAXATION], False, True),
    ],
)
def test_the_kinds_of_a_chain_decide_what_it_lifts(kinds, lifts_bounds, checks_answers):
    chain = Chain(problem := Problem(2, source=0))
    for kind in kinds:
        link = Reduction(problem)
        link.kind = kind
        chain.append(link)
    assert chain.lift(Outcome(bound=inf)).is_ruled_out == lifts_bounds
    assert chain.lift(Outcome(as_ints([0, 1]), 0, 0)).is_settled == lifts_bounds
    assert (chain.lift(Outcome(as_ints([0]), 0)).order is None) == checks_answers

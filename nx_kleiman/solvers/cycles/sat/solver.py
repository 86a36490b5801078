"""SAT as a solver: find cycle covers, and forbid their subcycles."""

from __future__ import annotations

from collections.abc import Callable, Generator
from contextlib import closing
from typing import TYPE_CHECKING

import networkx as nx

from nx_kleiman.engine import shares
from nx_kleiman.engine.solver import Context, Solver, Steps
from nx_kleiman.kernel.arrays import Ints, as_ints, as_list
from nx_kleiman.kernel.meter import Meter
from nx_kleiman.kleiman.forcing.contraction import CONTRACTED
from nx_kleiman.model.features import PATH_FEATURES, Feature
from nx_kleiman.model.outcome import Outcome, found, ruled_out
from nx_kleiman.model.problem import Problem
from nx_kleiman.solvers.cycles.connectivity import Components
from nx_kleiman.solvers.cycles.sat.subcycles import Subcycles

if TYPE_CHECKING:
    from nx_kleiman.solvers.cycles.sat.formula import Formula

MAX_ARCS = 1_000_000
MAX_LITERALS = 60_000_000
MAX_PLANAR_DEGREE = 6  # on average, by Euler's formula
PLANARITY_SECONDS_PER_ARC = 30e-6
SAT_MODEL_LITERAL = 20  # a model comes back as a Python list


class Sat(Solver):
    """A solver that adds subtour cuts until one cycle is left, or no cycle cover is.

    A Hamiltonian cycle is a cycle cover, and it enters and leaves every proper set of vertices.
    So in one of its directions it meets every clause, and a formula with no model rules it out.
    """

    name = "sat"
    handles = CONTRACTED

    def supports(self, problem: Problem) -> bool:
        return super().supports(problem) and problem.graph.arcs <= MAX_ARCS

    def steps(self, problem: Problem, outcome: Outcome, context: Context) -> Steps:
        return cut_subcycles(formula_for(problem, context.meter), outcome, context.meter)


class PlanarSat(Sat):
    """SAT for a cycle in a planar digraph. It takes the problem before any reduction.

    `lower` turns an answer into one of the problem that the race is about.
    """

    handles = PATH_FEATURES - {Feature.PATH}

    def __init__(self, lower: Callable[[Ints], Ints]) -> None:
        self.lower = lower

    def steps(self, problem: Problem, outcome: Outcome, context: Context) -> Steps:
        from nx_kleiman.solvers.cycles.sat.faces import FaceFormula  # which loads numpy

        graph, budget = problem.graph.undirected(context.meter), context.budget
        if graph.arcs > MAX_PLANAR_DEGREE * graph.size or graph.is_expander():
            return
        if budget.seconds() + PLANARITY_SECONDS_PER_ARC * graph.arcs > budget.time_limit:
            return  # networkx cannot be stopped at the deadline
        edges = zip(as_list(graph.tails()), as_list(graph.heads), strict=True)
        is_planar, embedding = nx.check_planarity(nx.Graph(edges))
        if is_planar:
            yield shares.PLANAR_SAT_SHARE
            formula, own = FaceFormula(problem, embedding, context.meter), Outcome()
            yield from cut_subcycles(formula, own, context.meter)
            if own.order is not None:
                own.order = self.lower(formula.chain.lift_order(own.order))
            outcome.improve(own)


def formula_for(problem: Problem, meter: Meter) -> Formula:
    """Return the formula that suits a contracted problem: by edges, unless it is a digraph."""
    # They load numpy, which most calls never need.
    from nx_kleiman.solvers.cycles.sat.arcs import ArcFormula, is_digraph
    from nx_kleiman.solvers.cycles.sat.edges import EdgeFormula

    if is_digraph(problem, Components(problem.graph, [], meter)):
        return ArcFormula(problem, meter)
    return EdgeFormula(problem)


def cut_subcycles(formula: Formula, outcome: Outcome, meter: Meter) -> Steps:
    """Find one cycle of the formula, or rule out all."""
    with closing(cycles_of(formula, meter)) as cycles:
        for cycle in cycles:
            if cycle is None:
                yield None
                continue
            if len(cycle):
                outcome.improve(found(cycle, Sat.name, "The SAT solver"))
            else:
                outcome.improve(ruled_out(Sat.name, "the SAT solver ruled out every possibility"))
            return


def cycles_of(formula: Formula, meter: Meter) -> Generator[Ints | None, None, None]:
    """Yield each Hamiltonian cycle once, and None between turns. An empty one says: no more.

    Each model is a cycle cover, whose subcycles are then forbidden.
    """
    from nx_kleiman.solvers.cycles.sat.cadical import Cadical  # which loads CaDiCaL

    cadical, excluded = Cadical(meter), set[int]()

    def is_excluded(cycle: list[int]) -> bool:
        """A false alarm only costs a join."""
        return hash(frozenset(formula.exclusions(cycle)[0])) in excluded

    try:
        yield from cadical.add(formula.clauses())
        yield from cadical.add(formula.shortest_subcycles())
        while cadical.literals < MAX_LITERALS:
            model = yield from cadical.solve()
            if model is None:
                yield as_ints([])
                return
            cover = Subcycles(formula.graph, formula.partner, formula.edges_of(model), meter)
            if formula.accepts_any_cycle:
                cover.join_all()
            cycles = cover.cycles()
            if excluded and len(cycles) == 1 and is_excluded(cycles[0]):
                cover = Subcycles(formula.graph, formula.partner, formula.edges_of(model), meter)
                cycles = cover.cycles()  # joined, they make a cycle that is known
            if len(cycles) == 1:
                yield as_ints(cycles[0])
                clauses = formula.exclusions(cycles[0])
                excluded.update(hash(frozenset(clause)) for clause in clauses)
                yield from cadical.add(clauses)
            for cycle in cycles if len(cycles) > 1 else ():
                yield from cadical.add(formula.cuts(cover.boundary(cycle)))
            meter.spend(SAT_MODEL_LITERAL * len(model))
            yield None
    finally:
        cadical.solver.delete()

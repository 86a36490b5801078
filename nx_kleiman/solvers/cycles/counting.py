"""List or count all the orders of a problem."""

from collections.abc import Iterator

from nx_kleiman.engine.solver import Context, finish
from nx_kleiman.inputs.graphs.view import View
from nx_kleiman.kernel.arrays import Ints
from nx_kleiman.kleiman.branches import Branches
from nx_kleiman.kleiman.forcing.contraction import Contraction
from nx_kleiman.kleiman.search.solver import KleimanSearch
from nx_kleiman.model.features import PATH_FEATURES
from nx_kleiman.model.problem import Problem
from nx_kleiman.model.reductions import as_undirected_cycle
from nx_kleiman.solvers.cycles.portfolio import Portfolio
from nx_kleiman.solvers.cycles.search import inspect
from nx_kleiman.solvers.cycles.treewidth.programme import Programme
from nx_kleiman.solvers.cycles.treewidth.solver import find_plan


class CycleCounter:
    """A counter of Hamiltonian cycles.

    It needs one order to begin with, which is H0 for the branches.
    """

    def __init__(self, problem: Problem, first: Ints, context: Context) -> None:
        self.first = first
        self.context = context
        self.chain = as_undirected_cycle(problem, context.meter)
        contraction = Contraction(self.chain.simpler, context.meter)
        self.is_forced = contraction.settled is not None  # and so the first order is the only one
        if not self.is_forced:
            self.chain.append(contraction)

    def each_beginning(self) -> Iterator[Branches]:
        order = self.chain.lower_order(self.first)
        branches = Branches(self.chain.simpler, order, self.context.meter)
        for beginning in branches.beginnings():
            branches.begin(*beginning)
            yield branches

    def orders(self) -> Iterator[Ints]:
        """Yield each cycle once."""
        if self.is_forced:
            yield self.first
            return
        for branches in self.each_beginning():
            while branches.next_cycle():
                yield self.chain.lift_order(branches.circuit.order())

    def count(self) -> int:
        """Return the number of cycles."""
        if self.is_forced:
            return 1
        if plan := finish(find_plan(self.chain.simpler, self.context)):
            programme = Programme(self.chain.simpler, plan, True, self.context.meter)
            finish(programme.run())
            if programme.is_complete:
                return programme.cycles
        return sum(branches.count() for branches in self.each_beginning())


def census_of(view: View, problem: Problem, context: Context) -> CycleCounter | list[Ints] | None:
    """Return a counter, or all the orders if inspection or a proof settles them.

    None if the solvers cannot say whether there is any.
    """
    problem.check_features(PATH_FEATURES, "counting")
    if (outcome := inspect(view, problem)) is not None:
        return [] if outcome.order is None else [outcome.order]
    problem = problem._replace(edges=view.read())
    outcome = finish(Portfolio(context, KleimanSearch()).decide(problem))
    if not outcome.is_settled:
        return None
    return [] if outcome.order is None else CycleCounter(problem, outcome.order, context)

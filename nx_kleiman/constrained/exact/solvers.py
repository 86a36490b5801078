"""The exact methods as solvers."""

import math

import numpy as np

from nx_kleiman.constrained.data import RouteData
from nx_kleiman.constrained.exact.bounds import by_group, cheapest_entries, relaxed_bound
from nx_kleiman.constrained.exact.programme import Programme
from nx_kleiman.constrained.search.instance import Instance
from nx_kleiman.engine.solver import Context, Solver, Steps
from nx_kleiman.kernel.arrays import Ints, as_doubles, as_ints
from nx_kleiman.model.outcome import TOLERANCE, Outcome, ruled_out
from nx_kleiman.model.problem import ROUTE_FEATURES, Feature, Problem
from nx_kleiman.model.weights import LARGEST_EXACT, Floats

TURN = 500_000  # steps
MAX_FOR_PROGRAMME, MAX_FOR_BRANCH_AND_CUT = 1_000, 600  # vertices
MAX_WIDTH, MAX_STATES = 400_000, 20_000_000  # in one layer, and in all of them


class RouteSolver(Solver):
    """The base of the solvers that share a route's data."""

    handles = ROUTE_FEATURES

    def __init__(self, data: RouteData) -> None:
        self.data = data


class RelaxedBound(RouteSolver):
    """A solver that gives a quick bound."""

    name = "relaxation"

    def steps(self, problem: Problem, outcome: Outcome, context: Context) -> Steps:
        self.data.prove(relaxed_bound(self.data), outcome)
        yield None


class Beams(RouteSolver):
    """A solver that runs the dynamic programme ever wider, until a pass has dropped no state."""

    name = "dynamic_programme"

    def __init__(self, data: RouteData, instance: Instance, first_width: int) -> None:
        super().__init__(data)
        self.instance, self.first_width = instance, first_width

    def supports(self, problem: Problem) -> bool:
        return super().supports(problem) and problem.size <= MAX_FOR_PROGRAMME

    def steps(self, problem: Problem, outcome: Outcome, context: Context) -> Steps:
        data, width = self.data, self.first_width
        arcs, floor = data.lists(*np.nonzero(data.is_possible)), np.zeros(len(data.is_optional))
        if data.rules.budget is None:
            entries = cheapest_entries(data)
            floor = by_group(
                np.where(np.isinf(entries), data.weights.heaviest, entries) - data.prizes, data
            )
            floor[np.isinf(floor)] = 0
            if data.start >= 0 and data.start != data.helper:  # its prize is taken at once
                floor[data.group_of[data.start]] += data.prizes[data.start]
        while width <= min(MAX_WIDTH, MAX_STATES // data.size):
            programme = Programme(data, self.instance, arcs, as_doubles(floor), width)
            programme.begin(self.starts(), self.cutoff(outcome, floor))
            while programme.advance(TURN):
                yield None
            if programme.best < math.inf:
                data.offer(programme.best_route(), self.name, outcome)
            if programme.is_complete():
                self.conclude(programme.best, outcome)
                return
            width *= 3
            yield None

    def starts(self) -> Ints:
        """Return the start or, if that is free, vertices of which every route has one."""
        data = self.data
        if data.start >= 0:
            return as_ints([data.start])
        if data.is_optional.all():
            return as_ints(np.flatnonzero(data.is_allowed))
        smallest = int(np.where(data.is_optional, data.size, data.choices).argmin())
        smallest = smallest if data.rules.first_group < 0 else data.rules.first_group
        return as_ints(np.flatnonzero(data.is_allowed & (data.group_of == smallest)))

    def cutoff(self, outcome: Outcome, floor: Floats) -> float:
        if self.data.rules.budget is not None or self.data.start < 0:
            return math.inf
        return outcome.weight + 1e-9 * (abs(outcome.weight) + float(np.abs(floor).sum())) + 1e-300

    def conclude(self, best: float, outcome: Outcome) -> None:
        """A complete pass has seen a best route, or shown that there is none, up to rounding."""
        data = self.data
        if outcome.order is None:
            if best == math.inf and not data.weights.is_rounded:
                outcome.improve(ruled_out(self.name, "every order of visits breaks one of them"))
            return
        prizes = float(np.abs(data.prizes).sum())
        largest = abs(outcome.weight) + prizes + data.size * max(0, -data.weights.lightest)
        error = 4 * data.size * math.ulp(largest)
        if data.problem.has_integer_objective():
            error = 0 if largest < LARGEST_EXACT else error
        elif error <= TOLERANCE * (abs(outcome.weight) + prizes):
            error = 0 if outcome.weight <= best + error else error
            best = outcome.weight if error == 0 else best
        data.prove(min(best, outcome.weight) - error, outcome)


class BranchAndCut(RouteSolver):
    """The exact solver for groups and prizes. Where it gives up, its bound so far still holds."""

    name = "branch_and_cut"
    handles = ROUTE_FEATURES - {Feature.PRECEDENCE, Feature.TIME_WINDOWS}

    def supports(self, problem: Problem) -> bool:
        has_depot = self.data.start >= 0 or int(np.count_nonzero(~self.data.is_optional)) >= 3
        return (
            super().supports(problem) and has_depot and 4 < problem.size <= MAX_FOR_BRANCH_AND_CUT
        )

    def steps(self, problem: Problem, outcome: Outcome, context: Context) -> Steps:
        from nx_kleiman.constrained.exact.formulation import RouteFormulation  # which loads HiGHS
        from nx_kleiman.lp.tree import Tree

        if outcome.order is not None:
            yield from Tree(RouteFormulation(self.data, outcome)).search()

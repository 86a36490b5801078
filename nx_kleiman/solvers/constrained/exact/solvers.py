"""The exact methods as solvers."""

import math
from contextlib import closing

import numpy as np

from nx_kleiman.engine.solver import Context, Solver, Steps
from nx_kleiman.kernel.arrays import as_doubles, as_ints
from nx_kleiman.model.features import LIGHT_TOUR_FEATURES, Feature
from nx_kleiman.model.outcome import TOLERANCE, Outcome, ruled_out
from nx_kleiman.model.problem import Problem
from nx_kleiman.model.weights import LARGEST_EXACT, Floats
from nx_kleiman.solvers.constrained.conflicts import remedy_for
from nx_kleiman.solvers.constrained.data import RouteData
from nx_kleiman.solvers.constrained.exact.bounds import by_group, cheapest_entries, relaxed_bound
from nx_kleiman.solvers.constrained.exact.programme import Programme
from nx_kleiman.solvers.constrained.search.instance import Instance

TURN = 500_000  # steps
MAX_CLAUSES = 5_000_000
MAX_FOR_PROGRAMME, MAX_FOR_BRANCH_AND_CUT = 1_000, 600  # vertices
MAX_WIDTH, MAX_STATES = 800_000, 20_000_000  # in one layer, and in all of them; over all starts


class RouteSolver(Solver):
    """The base of the solvers that share a route's data."""

    def __init__(self, data: RouteData) -> None:
        self.data = data


class RelaxedBound(RouteSolver):
    """A solver that gives a quick bound."""

    name = "relaxation"
    handles = LIGHT_TOUR_FEATURES | {
        Feature.PRECEDENCE,
        Feature.GROUPS,
        Feature.PRIZES,
        Feature.BUDGET,
        Feature.TIME_WINDOWS,
        Feature.SEVERAL_WINDOWS,
        Feature.LEAST_TIME,
        Feature.SOURCES,
    }

    def steps(self, problem: Problem, outcome: Outcome, context: Context) -> Steps:
        self.data.prove(relaxed_bound(self.data), outcome)
        yield None


class Beams(RouteSolver):
    """A solver that runs the dynamic programme ever wider, until a pass has dropped no state."""

    name = "dynamic_programme"
    handles = LIGHT_TOUR_FEATURES | {
        Feature.PRECEDENCE,
        Feature.GROUPS,
        Feature.PRIZES,
        Feature.BUDGET,
        Feature.TIME_WINDOWS,
        Feature.SEVERAL_WINDOWS,
        Feature.LEAST_TIME,
        Feature.SOURCES,
    }

    def __init__(self, data: RouteData, instance: Instance, first_width: int) -> None:
        super().__init__(data)
        self.instance, self.first_width = instance, first_width

    def supports(self, problem: Problem) -> bool:
        return super().supports(problem) and problem.size <= MAX_FOR_PROGRAMME

    def steps(self, problem: Problem, outcome: Outcome, context: Context) -> Steps:
        data, width, starts, best = self.data, self.first_width, self.starts(), math.inf
        arcs, (entries, floor) = data.lists(*np.nonzero(data.is_possible)), self.floors()
        # A route through an earlier start is counted from there.
        unsettled = {start: as_ints(starts[:i]) for i, start in enumerate(starts)}
        max_width = min(MAX_WIDTH, MAX_STATES // len(data.is_optional)) // len(starts)
        while True:
            for start, earlier in list(unsettled.items()):
                own_floor = floor.copy()
                own_floor[data.group_of[start]] = entries[start]  # its prize is taken at once
                programme = Programme(data, self.instance, arcs, as_doubles(own_floor), width)
                programme.begin(start, earlier, self.cutoff(outcome, floor))
                while programme.advance(TURN):
                    yield None
                if programme.best < math.inf:
                    data.offer(programme.best_route(), self.name, outcome)
                if programme.is_complete():
                    best = min(best, programme.best)
                    del unsettled[start]
            if not unsettled:
                self.conclude(best, outcome)
            if not unsettled or width >= max_width:
                return
            width = min(3 * width, max_width)
            yield None

    def floors(self) -> tuple[Floats, Floats]:
        """Return the least that a step to each vertex, and each group, adds to the objective."""
        data = self.data
        if data.maximizes_prize:
            return np.zeros(data.size), np.zeros(len(data.is_optional))
        entries = cheapest_entries(data)
        if not data.counts_time:
            entries = np.where(np.isinf(entries), data.weights.heaviest, entries)
        floor = by_group(entries - data.prizes, data)
        return np.where(np.isinf(entries), 0, entries), np.where(np.isinf(floor), 0, floor)

    def starts(self) -> list[int]:
        """Return the start or, if that is free, vertices of which every route has one."""
        data = self.data
        if data.start >= 0:
            return [data.start]
        is_start = data.is_allowed
        if not data.is_optional.all():
            smallest = int(np.where(data.is_optional, data.size, data.choices).argmin())
            group = smallest if data.first_group < 0 else data.first_group
            is_start = is_start & (data.group_of == group)
        starts: list[int] = np.flatnonzero(is_start).tolist()
        return starts

    def cutoff(self, outcome: Outcome, floor: Floats) -> float:
        """Return the rank from which a state cannot beat the best route, rounding allowed for."""
        if self.data.maximizes_prize:
            return math.inf
        scale = abs(outcome.weight) + abs(self.data.clock) + float(np.abs(floor).sum())
        return outcome.weight + 1e-9 * scale + 1e-300

    def conclude(self, best: float, outcome: Outcome) -> None:
        """Prove the best route optimal, or that there is none, after a pass that dropped no state.

        Such a pass has seen a best route. Its sums are floats, so the bound allows for their
        rounding.
        """
        data = self.data
        if outcome.order is None:
            if best == math.inf and not data.weights.is_rounded:
                cause = f"every order of visits breaks one of them{remedy_for(data)}"
                outcome.improve(ruled_out(self.name, cause))
            return
        prizes = float(np.abs(data.prizes).sum())
        largest = abs(outcome.weight) + prizes + data.size * max(0, -data.weights.lightest)
        if data.counts_time:
            largest += float(np.abs(data.windows.finite_times).max(initial=0))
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
    handles = LIGHT_TOUR_FEATURES | {
        Feature.GROUPS,
        Feature.PRIZES,
        Feature.BUDGET,
        Feature.SOURCES,
    }

    def supports(self, problem: Problem) -> bool:
        has_depot = self.data.start >= 0 or int(np.count_nonzero(~self.data.is_optional)) >= 3
        return (
            super().supports(problem) and has_depot and 4 < problem.size <= MAX_FOR_BRANCH_AND_CUT
        )

    def steps(self, problem: Problem, outcome: Outcome, context: Context) -> Steps:
        from nx_kleiman.solvers.constrained.exact.formulation import (
            RouteFormulation,  # which loads HiGHS
        )
        from nx_kleiman.solvers.lp.tree import Tree

        if outcome.order is not None:
            yield from Tree(RouteFormulation(self.data, outcome)).search()


class OrderedSat(RouteSolver):
    """A solver that finds a first route in a sparse graph, or rules out all."""

    name = "sat"
    handles = LIGHT_TOUR_FEATURES | {Feature.PRECEDENCE}

    def supports(self, problem: Problem) -> bool:
        if problem.edges is None or problem.size < 3 or not super().supports(problem):
            return False
        marks = len(np.unique(self.data.precedence[0][:, 0]))
        return (2 * marks + 6) * (problem.edges.arcs + 2 * problem.size) <= MAX_CLAUSES

    def steps(self, problem: Problem, outcome: Outcome, context: Context) -> Steps:
        from nx_kleiman.solvers.cycles.sat.order import OrderedFormula
        from nx_kleiman.solvers.cycles.sat.solver import cut_subcycles

        unweighted, cycle = problem._replace(weights=None, rules=None), Outcome()
        formula = OrderedFormula(unweighted, self.data.precedence[0].tolist(), context.meter)
        with closing(cut_subcycles(formula, cycle, context.meter)) as steps:
            for _ in steps:
                if outcome.order is not None:
                    return
                yield None
        if (lifted := formula.chain.lift(cycle)).order is None:
            outcome.improve(lifted)
        else:
            self.data.offer(self.data.route_of(lifted.order), self.name, outcome)

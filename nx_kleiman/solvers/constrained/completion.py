"""From the caller's `initial`, which may lack stops or break a rule, to a route to start from."""

import numpy as np

from nx_kleiman.engine.solver import Context
from nx_kleiman.engine.work import PYTHON_RECORD
from nx_kleiman.errors import warn
from nx_kleiman.kernel.arrays import Ints, as_ints, as_list
from nx_kleiman.model.evaluation import evaluate
from nx_kleiman.model.objectives.most_stops import MostStops
from nx_kleiman.model.problem import NO_EDGES, Problem
from nx_kleiman.model.rules.groups import Groups
from nx_kleiman.model.rules.route_rules import RouteRules
from nx_kleiman.model.weights import LARGEST_WEIGHT, Floats

MAX_LOOKS = 50_000_000  # at a stop of the route; a search from nothing is quicker than more
LOOKS_PER_CHECKED_STOP = 20


def completed(problem: Problem, initial: Ints | None, context: Context) -> Ints | None:
    """Return a route that keeps the rules, and as much of the given order as it can.

    None, with a warning, if insertion finds no such route.
    """
    if initial is None:
        return None
    order = initial
    is_sound = len(order) and not evaluate(problem, order).violation
    if not is_sound or isinstance(problem.objective, MostStops):
        with context.budget.with_grace(context.meter):
            order = Completion(problem, context).of(as_list(initial))
    if len(order) and not evaluate(problem, order).violation:
        return order
    warn("initial is not used: inserting its missing or misplaced stops gave no route")
    return None


class Completion:
    """Cheapest insertion into a route that keeps every rule, but that it may lack stops."""

    def __init__(self, problem: Problem, context: Context) -> None:
        self.problem, self.meter, self.looks = problem, context.meter, 0
        self.groups = Groups.of_one(problem.size) if problem.rules is None else problem.rules.groups
        rules = RouteRules([*(problem.rules or ()), self.groups.all_optional()])
        self.lenient = problem._replace(rules=rules, required=NO_EDGES)
        self.required = {frozenset(pair) for pair in problem.required_pairs()}
        # The ends, which every route has.
        self.first = [] if problem.source is None else [problem.source]
        self.last = [] if problem.target in (None, problem.source) else [problem.target or 0]

    def of(self, given: list[int]) -> Ints:
        """Return the stops that fit in their given order, with the missing ones inserted."""
        inner = [v for v in given if v not in self.first + self.last]
        if not self.fits(inner):
            inner, each_in_turn = [], inner
            for v in each_in_turn:
                inner += [v] if self.fits([*inner, v]) else []
        is_wanted = ~self.groups.is_optional[self.groups.group_of]
        if isinstance(self.problem.objective, MostStops):
            is_wanted = self.problem.objective.is_wanted > 0
        is_wanted[np.asarray(self.problem.required)] = True
        served = set(self.groups.group_of[self.first + inner + self.last].tolist())
        for v in np.flatnonzero(is_wanted).tolist():
            if (group := self.groups.group_of[v]) not in served and self.insert(v, inner):
                served.add(group)
        return as_ints(self.first + inner + self.last)

    def fits(self, inner: list[int]) -> bool:
        """Return whether these stops between the ends break no rule."""
        if self.problem.rules is None or not inner:
            return True
        if not self.may_look(LOOKS_PER_CHECKED_STOP * (len(inner) + PYTHON_RECORD)):
            return False
        return not evaluate(self.lenient, as_ints(self.first + inner + self.last)).violation

    def may_look(self, looks: int) -> bool:
        """Count work, and return whether it is within the limit."""
        self.looks += looks
        self.meter.spend(looks // 4 if self.looks <= MAX_LOOKS else 1)
        return self.looks <= MAX_LOOKS

    def insert(self, v: int, inner: list[int]) -> bool:
        """Insert v at the cheapest position that breaks no rule. Return whether there was one."""
        if not self.may_look(len(inner)):
            return False
        cheapest_first = np.argsort(self.detours(v, inner), kind="stable").tolist()
        routes = ([*inner[:i], v, *inner[i:]] for i in cheapest_first)
        if self.problem.objective.is_about_time:  # a detour does not tell how long it takes
            best = min(filter(self.fits, routes), key=self.objective_of, default=None)
        else:
            best = next(filter(self.fits, routes), None)
        inner[:] = best or inner
        return best is not None

    def objective_of(self, inner: list[int]) -> float:
        """Return the objective of the route with these stops between its ends."""
        return evaluate(self.lenient, as_ints(self.first + inner + self.last)).objective

    def detours(self, v: int, inner: list[int]) -> Floats:
        """Return what v adds before each of the inner stops, and after the last."""
        problem, nowhere = self.problem, self.problem.size  # as the helper, it is 0 from all
        before, after = self.first or [nowhere], self.last or [nowhere]
        if not problem.path:
            before, after = self.first or inner[-1:] or [v], self.first or inner[:1] or [v]
        tails, heads, own = before + inner, inner + after, [v] * (len(inner) + 1)

        def costs(tails: list[int], heads: list[int]) -> Floats:
            weights = problem.weighted.between(tails, heads)
            signed = np.where(
                np.isinf(weights), LARGEST_WEIGHT, -weights if problem.maximize else weights
            )
            if self.required:
                is_required = [
                    frozenset(e) in self.required for e in zip(tails, heads, strict=True)
                ]
                signed[is_required] = -LARGEST_WEIGHT
            return signed

        return costs(tails, own) + costs(own, heads) - costs(tails, heads)

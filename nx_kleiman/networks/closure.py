"""A walk through some stops is a tour of those stops, over the shortest paths between them."""

from dataclasses import replace

import numpy as np

from nx_kleiman.constrained import dispatch
from nx_kleiman.engine.budget import OutOfTime
from nx_kleiman.engine.reducing import reduced
from nx_kleiman.engine.solver import Context
from nx_kleiman.inputs.limits import MAX_MATRIX_CELLS
from nx_kleiman.kernel.arrays import Ints, as_ints
from nx_kleiman.model.evaluation import evaluate
from nx_kleiman.model.outcome import Outcome, ruled_out
from nx_kleiman.model.problem import RULE_FEATURES, TOUR_FEATURES, Feature, Problem
from nx_kleiman.model.reductions import Reduction
from nx_kleiman.networks.estimates import can_afford_exact_weights, estimated_weights
from nx_kleiman.networks.network import Network
from nx_kleiman.networks.serving import served_early
from nx_kleiman.results import Witness
from nx_kleiman.tours.portfolio import quick_bound

NAME = "shortest_paths"
JOINING_SECONDS_PER_SECOND = 10  # to join the stops, for each second that their distances took


class MetricClosure(Reduction):
    """The reduction from a walk to a tour over shortest paths between its stops.

    Vertex i of the simpler problem is the i-th stop. The stops must be sorted.
    """

    keeps = (TOUR_FEATURES - {Feature.REQUIRED_EDGES}) | RULE_FEATURES | {Feature.WALK}

    def __init__(self, problem: Problem, context: Context) -> None:
        super().__init__(problem)
        self.budget = context.budget
        self.network = network = Network(problem, context)
        count, self.is_cut = len(network.stops), bool(network.cut_off_stops()[1])
        rules = problem.rules and problem.rules.selected(network.stops)
        first = None  # the stop at which a closed walk starts, if it is the only one of its group
        if rules and not rules.features():
            first = (
                None
                if rules.first_group < 0
                else int((rules.group_of == rules.first_group).argmax())
            )
            rules = None
        if self.is_cut and not (problem.path and problem.directed) and rules is None:
            return  # only an open walk in a digraph need not come back
        needs_all = self.is_cut or problem.maximize or network.has_negative_arcs or rules
        if needs_all and count * count > MAX_MATRIX_CELLS:
            cause = "with maximize, rules, negative weights or stops that are cut off"
            raise ValueError(f"{cause}, {count:,} stops need over {MAX_MATRIX_CELLS:,} cells")
        is_exact = needs_all or can_afford_exact_weights(network)
        self.lower_weights = None
        if is_exact:
            weights = network.exact_weights()
        else:
            weights, self.lower_weights = estimated_weights(network)
        self.may_be_faster = False  # than by the lightest paths, so that nothing can be proved
        if problem.rules and problem.rules.times and problem.rules.times.durations:
            assert rules is not None and rules.times is not None
            rules.times.durations, are_fastest = network.times_along(problem.rules.times.durations)
            self.may_be_faster = not are_fastest and bool(np.isfinite(rules.times.latest).any())
            weights.is_rounded |= self.may_be_faster
        weights.is_rounded |= problem.weighted.is_rounded
        weights.short_cycles = {(0,): [0]} if count == 1 else {}
        source, target = (
            None if end is None else self.lower_order(as_ints([end]))[0]
            for end in (problem.source, problem.target)
        )
        self.simpler = replace(
            problem,
            size=count,
            edges=weights.arcs,
            weights=weights,
            source=source if first is None else first,
            target=target,
            stops=None,
            rules=rules,
        )
        self.joining_seconds = JOINING_SECONDS_PER_SECOND * self.budget.seconds()

    def lower_order(self, order: Ints) -> Ints:
        return as_ints(np.searchsorted(self.network.stops, order))

    def lift_bound(self, bound: float) -> float:
        rules = self.original.rules
        if rules is None or rules.prizes is None:
            return bound - self.network.rounding_error(bound)
        if rules.budget is not None:  # the bound is on prizes alone
            return bound
        return bound - self.network.rounding_error(abs(bound) + float(np.abs(rules.prizes).sum()))

    def lift(self, outcome: Outcome) -> Outcome:
        """Join the stops by shortest paths. A stop is served when it is first passed."""
        problem, lifted = self.original, super().lift(outcome)
        if outcome.order is None:
            return self.lift_none(outcome) if outcome.is_ruled_out else lifted
        planned = self.network.stops[np.asarray(outcome.order)].tolist()
        planned += [] if problem.path else planned[:1]
        try:
            with self.budget.for_finishing(self.joining_seconds):
                may_serve_early = not problem.maximize and problem.rules is None
                walk, visits = self.network.walk(planned, may_serve_early)
        except OutOfTime:
            return Outcome()
        if problem.rules is not None:
            visits = served_early(problem, as_ints(walk), visits)
            return replace(lifted, order=as_ints(walk[: visits[-1] + 1]), visits=visits)
        has_free_end = problem.path and problem.target is None
        if has_free_end and not (problem.maximize or self.network.has_negative_arcs):
            visits = sorted([*visits[:-1], walk.index(planned[-1])])
        return replace(lifted, order=as_ints(walk[: visits[-1] + 1]), visits=visits)

    def lift_vertex(self, v: int) -> int | None:
        return int(self.network.stops[v])

    def lift_none(self, outcome: Outcome) -> Outcome:
        if self.simpler.rules is None:
            return self.cut_off()
        if self.may_be_faster and not (
            outcome.witness and outcome.witness.kind in ("order", "group")
        ):
            return Outcome(
                explanation="the lightest paths are too slow; try the durations as weights"
            )
        return replace(outcome, witness=outcome.witness and self.lift_witness(outcome.witness))

    def cut_off(self) -> Outcome:
        """Return the proof that no walk joins the stops."""
        inside, outside = self.network.cut_off_stops()
        kind = "strongly connected" if self.original.directed else "connected"
        cause = (
            f"G is not {kind}: node {{0}} is cut off, as no walk leads from {{1}} to it and back"
        )
        more = f"; so are {len(outside) - 1:,} more" if outside[1:] else ""
        return ruled_out(NAME, cause + more, Witness("unreachable", (outside[0], inside)))


def search(problem: Problem, outcome: Outcome, context: Context, initial: Ints | None) -> None:
    """Find the best walk. `initial` is an order of its stops."""
    with context.budget.with_grace():
        closure = MetricClosure(problem, context)
    if closure.simpler is problem:
        outcome.improve(closure.cut_off())
        return
    start = None if initial is None else closure.lower_order(initial)
    if start is not None:
        outcome.improve(lifted_start(closure, start))
    with reduced(closure, outcome, context.budget) as simpler:
        if closure.lower_weights is not None:
            lower = replace(closure.simpler, weights=closure.lower_weights)
            outcome.improve(Outcome(bound=closure.lift_bound(quick_bound(lower, context))))
        dispatch.search(closure.simpler, simpler, context, start)
    if outcome.order is None and not outcome.is_ruled_out:
        outcome.explanation = closure.lift(simpler).explanation


def lifted_start(closure: MetricClosure, start: Ints) -> Outcome:
    """Return the caller's walk with its true weight, since the search may go by estimates."""
    if evaluate(closure.simpler, start).violation:
        raise ValueError(
            "initial breaks a rule, or has a stop from which no walk leads to the next"
        )
    lifted = closure.lift(Outcome(start, 0))
    if lifted.order is not None:
        lifted.weight = evaluate(closure.original, lifted.order, lifted.visits).objective
    return lifted

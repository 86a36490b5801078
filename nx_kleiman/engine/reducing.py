"""Solve a problem by way of a simpler one."""

from collections.abc import Iterator
from contextlib import contextmanager

from nx_kleiman.engine.budget import Budget
from nx_kleiman.model.evaluation import outcome_of
from nx_kleiman.model.outcome import Outcome
from nx_kleiman.model.reductions import Kind, Reduction


@contextmanager
def reduced(reduction: Reduction, outcome: Outcome, budget: Budget) -> Iterator[Outcome]:
    """Yield an outcome for the simpler problem. However the block ends, lift it into `outcome`."""
    simpler = Outcome(tolerance=outcome.tolerance, offset=outcome.offset + reduction.lift_weight(0))
    lift_weight, reports_bounds = budget.lift_weight, budget.reports_bounds
    budget.lift_weight = lambda weight: lift_weight(reduction.lift_weight(weight))
    budget.reports_bounds &= reduction.kind is Kind.EXACT
    try:
        yield simpler
    finally:
        budget.lift_weight, budget.reports_bounds = lift_weight, reports_bounds
        lifted = reduction.lift(simpler)
        if lifted.order is not None and outcome.order is not None:
            # The reduction may have rounded, so two orders are compared by their true weights.
            true = outcome_of(reduction.original, lifted.order, lifted.itinerary)
            lifted.weight, lifted.ties = true.weight, true.ties
        outcome.improve(lifted)
        if outcome.order is None and not outcome.is_ruled_out:
            outcome.explanation = lifted.explanation

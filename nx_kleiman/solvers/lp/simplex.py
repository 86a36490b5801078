"""HiGHS's dual simplex, run in short turns."""

import math
from typing import Any, cast

import highspy
import numpy as np
from numpy.typing import NDArray

from nx_kleiman.engine.solver import Work
from nx_kleiman.kernel.meter import Meter
from nx_kleiman.model.weights import Floats
from nx_kleiman.solvers.lp.cuts.separation import NOISE

Status = highspy.HighsModelStatus
USUAL_COST_BITS = 10  # in the LP, so that HiGHS's absolute tolerances are tiny beside it
RAY_BITS = 40
LP_TURN = 4_000_000  # steps; HiGHS cannot be interrupted within a turn
LP_ITERATION, LP_ENTRIES_PER_STEP = 500, 10  # the steps of one pivot grow with the non-zeros
LP_START_IN_ITERATIONS = 20  # what HiGHS takes to begin, in pivots


class LpTrouble(Exception):
    """An error for when HiGHS gave nothing that could be made into a proof."""


class Simplex:
    """A subclass adds the rows and columns. It gives HiGHS its costs divided by `unit`."""

    def __init__(self, usual_cost: float, meter: Meter) -> None:
        self.meter = meter
        self.unit = 2.0 ** (math.frexp(usual_cost)[1] - USUAL_COST_BITS)
        self.highs = cast(Any, highspy.Highs)()  # its type stubs lack some of its methods
        self.highs.setOptionValue("output_flag", False)
        self.highs.setOptionValue("presolve", "off")
        self.highs.setOptionValue("simplex_scale_strategy", 0)  # all coefficients are small
        # Devex. Steepest edge would compute its weights afresh after each change.
        self.highs.setOptionValue("simplex_dual_edge_weight_strategy", 1)

    def iterate(self, iterations: int) -> Status:
        """Run at most so many iterations, and return the status."""
        self.highs.setOptionValue("simplex_iteration_limit", iterations)
        self.run()
        made = max(0, self.highs.getInfoValue("simplex_iteration_count")[1])
        self.meter.spend((LP_START_IN_ITERATIONS + made) * self.iteration_steps())
        return Status(self.highs.getModelStatus())

    def run(self) -> None:
        """Run HiGHS, and leave no scheduler behind.

        A thread's first run makes a scheduler, and HiGHS then refuses every run that asks for
        another number of threads. If it refuses ours, the user has one, which we share and keep.
        """
        self.highs.setOptionValue("threads", 1)
        if self.highs.run() != highspy.HighsStatus.kError:
            highspy.Highs.resetGlobalScheduler(True)
        else:
            self.highs.setOptionValue("threads", 0)
            self.highs.run()

    def iteration_steps(self) -> int:
        """Return the steps that one simplex iteration counts for."""
        return LP_ITERATION + int(self.highs.getNumNz()) // LP_ENTRIES_PER_STEP

    def solve(self) -> Work[bool]:
        """Return whether it is feasible."""
        has_started_afresh = False
        while True:
            status = self.iterate(max(100, LP_TURN // self.iteration_steps()))
            yield
            if status in (Status.kOptimal, Status.kInfeasible):
                return status == Status.kOptimal
            if status != Status.kIterationLimit:
                if has_started_afresh:
                    raise LpTrouble
                self.highs.clearSolver()
                has_started_afresh = True

    def value(self) -> float:
        """Return the objective's value."""
        return float(self.highs.getObjectiveValue()) * self.unit

    def values(self) -> Floats:
        """Return the columns' values."""
        return np.array(self.highs.getSolution().col_value)

    def row_duals(self) -> Floats:
        """Return the rows' duals."""
        duals: Floats = np.array(self.highs.getSolution().row_dual) * self.unit
        return duals

    def row_ray(self) -> Floats:
        """Return duals that show why the LP is infeasible."""
        _, has_ray, ray = self.highs.getDualRay()
        if not has_ray or not np.abs(ray).max() > 0:
            raise LpTrouble
        scaled: Floats = ray / np.abs(ray).max() * 2.0**RAY_BITS
        return scaled

    def slack_rows(self) -> NDArray[np.bool_]:
        """Return which rows are not tight."""
        basic = self.highs.getBasicVariables()[1]
        is_slack = np.zeros(self.highs.getNumRow(), bool)
        is_slack[-1 - basic[basic < 0]] = True
        return is_slack

    def trial_gain(self, iterations: int, base: float, cutoff: float, basis: Any) -> float:
        """Return a branch's gain, for strong branching.

        How far a few iterations raise the value above the base. The basis is then put back.
        """
        is_infeasible = self.iterate(iterations) == Status.kInfeasible
        value = cutoff if is_infeasible else min(self.value(), cutoff)
        self.highs.setBasis(basis)
        return max(value - base, NOISE * self.unit)

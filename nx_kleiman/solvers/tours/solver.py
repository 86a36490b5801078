"""What the solvers for closed tours have in common."""

from dataclasses import dataclass

from nx_kleiman.engine.solver import Solver
from nx_kleiman.model.features import CYCLE_FEATURES, Feature
from nx_kleiman.solvers.tours.candidates.lists import Candidates
from nx_kleiman.solvers.tours.data import TourData


@dataclass
class TourSolver(Solver):
    """A solver for closed tours with weights."""

    data: TourData
    candidates: Candidates

    handles = CYCLE_FEATURES | {Feature.WEIGHTS}

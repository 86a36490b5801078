"""A tour of the sites, where the cities crowd into few: stops in one building, holes in one pad."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from nx_kleiman.engine.solver import Context, Steps, Work
from nx_kleiman.engine.work import NUMPY_ELEMENT
from nx_kleiman.kernel.arrays import Ints, as_ints
from nx_kleiman.kernel.union_find import components
from nx_kleiman.model.outcome import Outcome
from nx_kleiman.model.problem import Problem
from nx_kleiman.model.weights import Indices
from nx_kleiman.tours.data import TourData
from nx_kleiman.tours.reductions import MergingVertices, pinned_vertices
from nx_kleiman.tours.solver import TourSolver

TIGHTNESS = 0.1  # of an edge within a site, beside an edge between sites
QUANTILES = 0.5, 0.85  # of a tour's weight, at which its sorted edges may be those between sites
MIN_CITIES_PER_SITE = 2  # on average; with fewer the cities are as quick to search
MIN_SITES = 5
SITES_PART = 0.25  # the order of the sites can decide nearly all of the weight


@dataclass
class Sites(TourSolver):
    """A solver that orders the sites alone. The others then improve the tour within each site.

    Each city's candidates lie in its own site, so they would hardly see the large scale.
    """

    search_part: Callable[[Problem, float], Work[Ints | None]]
    name = "sites"

    def supports(self, problem: Problem) -> bool:
        has_real_distances = problem.edges is None and self.data.weights.lightest >= 0
        return has_real_distances and super().supports(problem)

    def steps(self, problem: Problem, outcome: Outcome, context: Context) -> Steps:
        data = self.data
        if (tour := outcome.order) is None:
            return
        found = (sites_of(data, tour, quantile) for quantile in QUANTILES)
        if (site_of := next((each for each in found if each is not None), None)) is None:
            return
        merging = MergingVertices(problem, site_of)
        if (order := (yield from self.search_part(merging.simpler, SITES_PART))) is not None:
            # Within each site, the cities keep the order that they had.
            cities, rank = np.asarray(tour), np.argsort(order)
            by_site = cities[np.argsort(rank[site_of[cities]], kind="stable")]
            data.offer(as_ints(by_site), self.name, outcome)


def sites_of(data: TourData, order: Ints, quantile: float) -> Indices | None:
    """Return each vertex's site, if there are few. Short edges join cities into a site."""
    weights = data.weights
    legs = np.sort(weights.along(order))
    data.context.meter.spend(NUMPY_ELEMENT * len(legs))
    running = np.cumsum(legs)
    short = TIGHTNESS * legs[np.searchsorted(running, quantile * running[-1])]
    if np.searchsorted(legs, short, side="right") < len(legs) * (1 - 1 / MIN_CITIES_PER_SITE):
        return None
    rows = data.near.nearest
    tails = np.r_[np.repeat(np.arange(len(rows)), rows.shape[1]), np.asarray(order)]
    heads = np.r_[rows.ravel(), np.roll(order, -1)]
    is_free = np.arange(data.size) < weights.size
    is_free[pinned_vertices(data.problem)] = False
    longer_way = np.maximum(weights.between(tails, heads), weights.between(heads, tails))
    joins = (longer_way <= short) & is_free[tails] & is_free[heads]
    site_of = np.asarray(components(data.size, as_ints(tails[joins]), as_ints(heads[joins])))
    return site_of if MIN_SITES <= site_of.max() + 1 <= data.size / MIN_CITIES_PER_SITE else None

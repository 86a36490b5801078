"""A tour of the sites, where the cities crowd into few: stops in one building, or a cluster."""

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
from nx_kleiman.solvers.tours.data import TourData
from nx_kleiman.solvers.tours.reductions import MergingVertices, pinned_vertices
from nx_kleiman.solvers.tours.solver import TourSolver
from nx_kleiman.solvers.tours.start.parameters import (
    CLUSTER_QUANTILE,
    MIN_CITIES_PER_CLUSTER,
    MIN_CITIES_PER_SITE,
    MIN_SITES,
    MIN_STEPS_FOR_SITES,
    SITES_PART,
    TIGHTNESS,
)


@dataclass
class Sites(TourSolver):
    """A solver that orders the sites alone. The others then improve the tour within each site.

    Each city's candidates lie in its own site, so they would hardly see the large scale.
    """

    search_part: Callable[[Problem, float], Work[Ints | None]]
    name = "sites"

    def supports(self, problem: Problem) -> bool:
        has_real_distances = problem.edges is None and self.data.weights.lightest >= 0
        is_affordable = self.data.work_limit.steps_in_all() > MIN_STEPS_FOR_SITES
        return has_real_distances and is_affordable and super().supports(problem)

    def steps(self, problem: Problem, outcome: Outcome, context: Context) -> Steps:
        data = self.data
        if (tour := outcome.order) is None:
            return
        if (site_of := sites_of(data, tour, 0.5)) is None:
            site_of = sites_of(data, tour, CLUSTER_QUANTILE)
            if site_of is None or not are_like_clusters(site_of):
                return
        merging = MergingVertices(problem, site_of)
        if (order := (yield from self.search_part(merging.simpler, SITES_PART))) is not None:
            # Within each site, the cities keep the order that they had.
            cities, rank = np.asarray(tour), np.argsort(order)
            by_site = cities[np.argsort(rank[site_of[cities]], kind="stable")]
            data.offer(as_ints(by_site), self.name, outcome)


def are_like_clusters(site_of: Indices) -> bool:
    """Return whether the sites are large, and yet none holds much of the whole."""
    sizes = np.bincount(site_of)
    return bool(sizes.mean() >= MIN_CITIES_PER_CLUSTER and sizes.max() <= len(site_of) / MIN_SITES)


def sites_of(data: TourData, order: Ints, quantile: float) -> Indices | None:
    """Return each vertex's site, if there are few. Short edges join cities into a site.

    They are short beside the edge at which the tour's sorted edges reach this part of its weight.
    """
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

"""Routes by the windows alone, which may keep the rules where the lightest insertions do not."""

from collections.abc import Iterator

import numpy as np

from nx_kleiman.kernel.arrays import Ints, as_ints
from nx_kleiman.model.weights import Indices
from nx_kleiman.solvers.constrained.data import RouteData


def routes_by_windows(data: RouteData) -> Iterator[Ints]:
    """Yield routes through just the groups that need a visit. They may break any rule.

    The first is by due dates (Jackson's rule, 1955), and the second by opening times. The third is
    as the first, but among equal dates it always goes on to the nearest in time.
    """
    allowed = np.flatnonzero(data.is_allowed)
    allowed = allowed[np.argsort(-data.latest[allowed], kind="stable")]
    groups, firsts = np.unique(data.group_of[allowed], return_index=True)
    vertices = np.sort(allowed[firsts[~data.is_optional[groups]]])
    vertices = vertices if len(vertices) else allowed[:1]
    start, end = data.start, data.end
    if start < 0:
        start = end = int(vertices[(data.group_of[vertices] == data.first_group).argmax()])
    inner = vertices[(vertices != start) & (vertices != end)]
    by_dates = inner[np.argsort(data.latest[inner], kind="stable")]
    yield as_ints(np.r_[start, by_dates, end])
    yield as_ints(np.r_[start, by_dates[np.argsort(data.earliest[by_dates], kind="stable")], end])
    if data.has_matrix and data.has_times:
        yield as_ints(np.r_[start, nearest_among_equals(data, start, by_dates), end])


def nearest_among_equals(data: RouteData, start: int, by_dates: Indices) -> Indices:
    """Return an order by due dates in which each vertex is the nearest of those with its date."""
    order, dates, last = by_dates.copy(), data.latest[by_dates], start
    for i, stop in enumerate(np.searchsorted(dates, dates, side="right").tolist()):
        times = (data.durations or data.weights).between(np.full(stop - i, last), order[i:stop])
        nearest = i + int(times.argmin())
        order[[i, nearest]] = order[[nearest, i]]
        last = order[i]
    return order

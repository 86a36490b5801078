"""Routes by the windows alone, which may keep the rules where the lightest insertions do not."""

from collections.abc import Iterator

import numpy as np

from nx_kleiman.kernel.arrays import Ints, as_ints
from nx_kleiman.model.weights import Indices
from nx_kleiman.solvers.constrained.data import RouteData

MAX_PAIRS = 25_000_000  # of vertices with one due date; comparing them takes a tenth of a second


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
    with_each_date = np.unique(data.latest[inner], return_counts=True)[1]
    if data.has_times and 0 < with_each_date @ (with_each_date - 1) <= MAX_PAIRS:
        yield as_ints(np.r_[start, nearest_among_equals(data, start, by_dates), end])


def nearest_among_equals(data: RouteData, start: int, by_dates: Indices) -> Indices:
    """Return an order by due dates in which each vertex is the nearest of those with its date."""
    order, dates = by_dates.copy(), data.latest[by_dates]
    for i, stop in enumerate(np.searchsorted(dates, dates, side="right").tolist()):
        if stop == i + 1:
            continue
        last = order[i - 1] if i else start
        times = (data.durations or data.weights).between(np.full(stop - i, last), order[i:stop])
        nearest = i + int(times.argmin())
        order[[i, nearest]] = order[[nearest, i]]
    return order

"""List the answers, or count them."""

import math
from collections import Counter
from collections.abc import Iterator
from itertools import islice

from nx_kleiman.engine.solver import Context
from nx_kleiman.inputs.graphs.view import View
from nx_kleiman.kernel.arrays import Ints
from nx_kleiman.kleiman.search.solver import KleimanSearch
from nx_kleiman.model.problem import Problem
from nx_kleiman.solvers.census.census import COMPLETE, TURN, Census, Source, key_of, raced
from nx_kleiman.solvers.census.sources import (
    by_backtracking,
    each_beginning,
    quick_sources,
    sat_source,
)
from nx_kleiman.solvers.census.tables import Table, orders_in, table_sources
from nx_kleiman.solvers.cycles.portfolio import Portfolio
from nx_kleiman.solvers.cycles.search import try_sample

MAX_REMEMBERED = 20_000_000  # vertices, in all the answers that are kept so that none comes twice
PATIENCE, PATIENCE_IN_DESCENTS = 200_000, 4  # of backtracking that finds nothing, in steps
CUTOFF_FOR_SAMPLES = 10
SMALL_CUTOFF = 1_000  # up to which answers are quicker found than counted


def may_remember(census: Census, answers: int) -> bool:
    """Return whether so many answers fit into memory."""
    return answers * (census.problem.size + 20) <= MAX_REMEMBERED or answers < 10


def only_answers(census: Census) -> list[Ints] | None:
    """Return all the answers, if it takes no search to know them."""
    if census.has_clash():
        return []
    if not census.is_forced:
        return None
    return [] if (order := census.admitted(census.first)) is None else [order]


def each_answer(census: Census) -> Iterator[tuple[str, Ints]]:
    """Yield each answer once, with the name of its source.

    Backtracking lists alone, and keeps nothing, for as long as it finds answers. Once it stalls,
    the other sources race it, and the answers are remembered.
    """
    if (answers := only_answers(census)) is not None:
        yield from ((census.first_solver, order) for order in answers)
        return
    size, meter = census.problem.size, census.meter
    patience = PATIENCE + PATIENCE_IN_DESCENTS * size * (16 + math.isqrt(size))
    backtracking, listed, latest = by_backtracking(census), 0, meter.work
    for order in backtracking:
        if order is COMPLETE:
            return
        if order is not None:
            listed, latest = listed + 1, meter.work
            yield "backtracking", order
        elif meter.work > latest + patience and may_remember(census, listed):
            break
    again = (order for order in by_backtracking(census) if order is not None)
    seen = {key_of(order, census.problem) for order in islice(again, listed)}
    rivals = *table_sources(census, True), sat_source(census), *quick_sources(census)
    yield from unseen_answers(census, [Source("backtracking", backtracking), *rivals], seen)


def unseen_answers(
    census: Census, sources: list[Source], seen: set[bytes]
) -> Iterator[tuple[str, Ints]]:
    """Yield what the sources find, until one has found all or a table has the rest."""
    for name, finding in raced(census, sources):
        if finding is COMPLETE:
            return
        if isinstance(finding, Table):
            orders = orders_in(finding, census.problem)
            yield from (
                (name, order) for order in orders if key_of(order, census.problem) not in seen
            )
            return
        if finding is not None and (key := key_of(finding, census.problem)) not in seen:
            seen.add(key)
            yield name, finding


def count_by_backtracking(census: Census, cutoff: float) -> Iterator[int | None]:
    """Yield the number of answers, or one that reaches the cutoff."""
    count = 0
    if census.problem.rules is not None:
        for order in by_backtracking(census):
            count += order is not None and order is not COMPLETE
            yield count if order is COMPLETE or count >= cutoff else None
        return
    for branches in each_beginning(census):
        while branches.depth and count < cutoff:
            count += branches.count(TURN)
            yield None
    yield count


def count_answers(census: Census, cutoff: float) -> int:
    """Return the number of answers, or the cutoff if that is less."""
    if (answers := only_answers(census)) is not None:
        return int(min(len(answers), cutoff))
    sources = list(quick_sources(census)) if cutoff <= SMALL_CUTOFF else []
    delay = 0 if not sources or sources[0].delay else census.first_work
    sources += [
        Source("backtracking", count_by_backtracking(census, cutoff), delay=delay / 4),
        *table_sources(census, False, delay),
        sat_source(census, delay, SMALL_CUTOFF if census.problem.rules is None else math.inf),
    ]
    first = census.admitted(census.first)
    seen = set() if first is None else {key_of(first, census.problem)}
    listed = Counter[str]()  # by each source; one that ends has listed no answer twice
    for name, finding in raced(census, sources) if len(seen) < cutoff else ():
        if isinstance(finding, Table | int):
            return int(min(finding.answers if isinstance(finding, Table) else finding, cutoff))
        if finding is COMPLETE:
            return int(min(listed[name], cutoff))
        if finding is not None:
            listed[name] += 1
            seen.update([key_of(finding, census.problem)] if cutoff <= SMALL_CUTOFF else ())
            if len(seen) >= cutoff:
                break
    return int(cutoff)


def has_many_in_samples(view: View, problem: Problem, context: Context, cutoff: float) -> bool:
    """Return True if a few edges of a dense graph hold so many answers, to save reading it all."""
    seen: set[bytes] = set()
    while problem.rules is None and len(seen) < cutoff <= CUTOFF_FOR_SAMPLES:
        outcome = try_sample(view, problem, Portfolio(context, KleimanSearch()))
        if (
            outcome is None
            or outcome.order is None
            or (key := key_of(outcome.order, problem)) in seen
        ):
            break
        seen.add(key)
    return len(seen) >= cutoff

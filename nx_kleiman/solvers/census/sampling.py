"""Draw answers at random: exactly uniformly, or from a Markov chain."""

import math
import random
from collections.abc import Iterator
from itertools import repeat

from nx_kleiman.errors import warn
from nx_kleiman.kernel.arrays import Ints
from nx_kleiman.solvers.census.census import COMPLETE, Census, Source, raced
from nx_kleiman.solvers.census.listing import each_answer, only_answers
from nx_kleiman.solvers.census.sources import Findings, by_backtracking, by_shuffling, sat_source
from nx_kleiman.solvers.census.tables import Table, table_sources
from nx_kleiman.solvers.cycles.backbite import Backbite

MAX_LISTED = 20_000  # answers that a search may collect, as a table to draw from
MAX_LISTED_VERTICES = 10_000_000
UNTIMED_STEPS = 500_000_000  # for one uniform draw without a time limit: about ten seconds
STEPS_BEFORE_THE_CHAIN = 20_000_000  # uniform draws are better, so they get a short try
MOVES_FACTOR = 4  # times n ln² n, which is about what an end takes to pass all of a lattice
MIN_STEPS = 20  # of the chain, for one draw


class OutOfReach(Exception):
    """No source can make a uniform draw."""


def table_of(orders: list[Ints]) -> Table:
    """Return a list of orders as a table to draw from."""
    return Table(len(orders), orders.__getitem__, len(orders))


def collected(findings: Findings, census: Census) -> Iterator[Table | None]:
    """Yield a table of all that a search finds, unless that is too much."""
    orders: list[Ints] = []
    for order in findings:
        if order is COMPLETE:
            yield table_of(orders)
        elif order is not None:
            orders.append(order)
        if len(orders) > min(MAX_LISTED, MAX_LISTED_VERTICES // census.problem.size):
            return
        yield None


def uniform_answers(census: Census, patience: float) -> Iterator[Ints]:
    """Yield independent answers, each as likely as any other. It ends at once if there is none.

    Every source draws uniformly, and who is first depends on the work and not on what is drawn.

    Raises
    ------
    OutOfReach
        If a draw takes more steps than `patience`, or all the sources give up.
    """
    chance = random.Random(census.context.random.bits() << 32 | census.context.random.bits())

    def ranks(size: int) -> Iterator[int]:
        return map(chance.randrange, repeat(size)) if size else iter(())

    if (answers := only_answers(census)) is None:
        sat = sat_source(census)
        sources = [
            Source("shuffling", by_shuffling(census)),
            Source("backtracking", collected(by_backtracking(census), census)),
            sat._replace(findings=collected(sat.findings, census)),
            *table_sources(census, True, ranks=ranks),
        ]
        latest, table = census.meter.work, None
        for _, finding in raced(census, sources):
            if isinstance(finding, Table):
                table = finding
                break
            if finding is not None:
                yield finding
                latest = census.meter.work
            elif census.meter.work > latest + patience:
                break
        del sources, sat  # and their memory
    else:
        table = table_of(answers)
    if table is None:
        raise OutOfReach
    yield from map(table.order_of, ranks(table.size))


def chain_answers(census: Census, start: Ints) -> Iterator[Ints]:
    """Yield every so-manyth state of the backbite chain. A step that breaks a rule is taken back.

    The first moves set that number of steps. To stop after a number of moves would favour the
    cycles that take long to reach.
    """
    cycle, meter = census.chain.lower_order(start), census.meter
    chain = Backbite(census.chain.simpler, cycle, census.context.random, meter)
    moves = round(MOVES_FACTOR * len(cycle) * math.log(len(cycle)) ** 2)

    def step() -> bool:
        before = chain.order
        if not chain.step(moves):
            return False
        if census.problem.rules is not None and census.lifted(chain.order) is None:
            chain.go_to(before)
            return False
        return True

    steps, has_moved = 0, False
    while chain.moves < moves or steps < MIN_STEPS:
        steps, has_moved = steps + 1, step() or has_moved
    if not has_moved:
        warn("the Markov chain hardly moves in this graph, so its draws may all be the same")
    while True:
        for _ in range(steps):
            step()
        order = census.lifted(chain.order)
        assert order is not None
        yield order


def random_answers(census: Census, must_be_uniform: bool) -> Iterator[Ints]:
    """Yield answers without end, or none if there are none."""
    if must_be_uniform:
        is_timed = census.context.budget.time_limit < math.inf
        yield from uniform_answers(census, math.inf if is_timed else UNTIMED_STEPS)
        return
    try:
        yield from uniform_answers(census, STEPS_BEFORE_THE_CHAIN)
    except OutOfReach:
        for _, start in each_answer(census):
            yield from chain_answers(census, start)

"""Tables that give each answer a rank. So one walk back through a table lists, and draws."""

from collections.abc import Callable, Iterable, Iterator
from typing import NamedTuple

from nx_kleiman.engine import shares
from nx_kleiman.kernel.arrays import Ints, as_ints, as_list
from nx_kleiman.model.evaluation import evaluate
from nx_kleiman.model.problem import Problem
from nx_kleiman.model.reductions import reversed_order
from nx_kleiman.solvers.census.census import COMPLETE, Census, Source, key_of
from nx_kleiman.solvers.census.subsets import SubsetCounts
from nx_kleiman.solvers.cycles.treewidth.programme import Programme
from nx_kleiman.solvers.cycles.treewidth.solver import cycle_along, find_plan

MAX_FREE_VERTICES = 20
SUBSETS_PER_TURN = 4_096
SUBSET_DELAY_PER_CELL = 0.1  # steps; a sparse graph is done before the table would be allocated
Ranks = Callable[[int], Iterable[int]]  # those to try, given their number


class Table(NamedTuple):
    """The answer at each rank below `size`. Each has one rank, or one for each direction."""

    size: int
    order_of: Callable[[int], Ints]
    answers: int


def orders_in(table: Table, problem: Problem) -> Iterator[Ints]:
    """Yield each answer once."""
    for order in map(table.order_of, range(table.size)):
        if table.size == table.answers or bytes(order) == key_of(order, problem):
            yield order


def table_sources(
    census: Census, traces: bool, delay: float = 0, ranks: Ranks = range
) -> Iterator[Source]:
    """Yield the sources of a `Table`. One that does not trace only counts."""
    root = next((v for v, index in census.fixed_indices() if index == 0), None)
    if (count := census.problem.size - (root is not None)) <= MAX_FREE_VERTICES:
        late = SUBSET_DELAY_PER_CELL * count * 2**count
        yield Source("subsets", subset_table(census, root), shares.LEADING_SHARE, late)
    # It leads once it has a plan, and even while planning unless others are likelier to win.
    share = shares.USUAL_SHARE if delay or census.problem.rules else shares.CENSUS_DP_SHARE
    yield Source("dp", narrow_table(census, traces, ranks), share, delay)


def narrow_table(
    census: Census, traces: bool, ranks: Ranks
) -> Iterator[Table | Ints | float | None]:
    """Make the table of a graph of small treewidth.

    It knows nothing of rules. So under those, the answers among its `ranks` come one at a time.
    """
    problem, meter = census.chain.simpler, census.meter
    plan = yield from find_plan(problem, census.context, is_for_counting=True)
    if plan is None:
        return
    has_rules = census.problem.rules is not None
    yield float(shares.USUAL_SHARE if has_rules else shares.CENSUS_DP_SHARE)
    programme = Programme(problem, plan, True, traces or has_rules, meter)
    yield from programme.run()

    def order_of(rank: int) -> Ints:
        return census.chain.lift_order(cycle_along(problem, programme.edges_of(rank), meter))

    if programme.is_complete and has_rules:
        yield from (census.admitted(order_of(rank)) for rank in ranks(programme.cycles))
        yield COMPLETE
    elif programme.is_complete:
        yield Table(programme.cycles, order_of, programme.cycles)


def subset_table(census: Census, root: int | None) -> Iterator[Table | None]:
    """Make the table of a small problem, whose first vertex may be fixed as the `root`."""
    problem = census.problem
    free = [v for v in range(problem.size) if v != root]
    entering, earlier, tied, indices = subset_masks(census, root, free)
    counts = SubsetCounts(entering, earlier, tied, indices, census.meter)
    while not counts.run(SUBSETS_PER_TURN):
        yield None

    def order_of(rank: int) -> Ints:
        order = [free[i] for i in as_list(counts.order_of(rank))]
        return as_ints(order if root is None else [root, *order])

    # An end, a pair or an index rules out the reverse of every answer, or of none.
    size = counts.total()
    has_both_directions = (
        size > 0
        and not problem.directed
        and not evaluate(problem, reversed_order(order_of(0), problem)).violation
    )
    yield Table(size, order_of, size // 2 if has_both_directions else size)


def subset_masks(census: Census, root: int | None, free: list[int]) -> list[Ints]:
    """Return the sets of bits that `SubsetCounts` takes, for the vertices after the root."""
    problem, graph = census.problem, census.problem.graph
    bit = {v: 1 << i for i, v in enumerate(free)}
    first, last = 1, 1 << len(free) - 1  # among the indices
    entering, earlier, tied = (dict.fromkeys(free, 0) for _ in range(3))
    indices = dict.fromkeys(free, 2 * last - 1)
    for u in free:
        for v in filter(bit.__contains__, graph.row(u)):
            entering[v] |= bit[u]
        if root is not None and graph.arc_index(root, u) < 0:
            indices[u] &= ~first
        if root is not None and not problem.path and graph.arc_index(u, root) < 0:
            indices[u] &= ~last
    for v, index in census.fixed_indices():
        if v != root:
            indices[v] &= 1 << index - (root is not None)
    pairs, required = census.pairs_before(), problem.required_pairs()
    for a, b in [*pairs, *(required if problem.directed else ())]:
        if a != root and b != root:
            earlier[b] |= bit[a]
    if any(b == root for _, b in pairs):
        indices[free[0]] = 0
    for u, v in required if problem.directed else [*required, *((v, u) for u, v in required)]:
        if u == root:
            indices[v] &= first if problem.directed or problem.path else first | last
        elif v != root:
            tied[v] |= bit[u]
        elif problem.directed:
            indices[u] &= last
    return [as_ints(list(masks.values())) for masks in (entering, earlier, tied, indices)]

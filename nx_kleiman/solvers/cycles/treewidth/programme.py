"""The dynamic programme: join the tables of the edges, along an elimination order."""

from __future__ import annotations

from collections.abc import Generator

import cython

from nx_kleiman.engine.work import PYTHON_RECORD
from nx_kleiman.kernel.arrays import Ints, as_ints
from nx_kleiman.model.problem import Problem
from nx_kleiman.solvers.cycles.treewidth.elimination import Elimination

if not cython.compiled:
    from nx_kleiman.kernel.arrays import ints
    from nx_kleiman.kernel.meter import Meter
    from nx_kleiman.kleiman.forcing.two_vertices import partners
    from nx_kleiman.solvers.cycles.treewidth.tables import Join, Table, edge_table

MAX_STATES_IN_A_TABLE = 4_000_000
MAX_BYTES = 600_000_000
REQUIRED = 1 << 32  # what a required edge adds to a vertex's count of edges, besides 1
DP_PIECE = 500  # the Python objects of one table, whatever its size
DP_TURN = 200_000  # steps, or about a millisecond


class EdgeSet:
    """Some edges: their table, and how many of them each vertex on their boundary has."""

    def __init__(self, table: Table, seen: dict[int, int], settled: int, record: int) -> None:
        self.table = table
        self.seen = seen
        self.settled = settled  # its inner vertices and required edges
        self.record = record  # its index in the history


class Programme:
    """A dynamic programme that finds a Hamiltonian cycle of a contracted problem, or counts all.

    A table holds every way in which disjoint paths can cover an edge set's inner vertices. The rest
    of the graph sees only how those paths meet the edge set's boundary, so one way of each kind is
    enough. Every edge joins in once, and a state is dropped only if no cycle can extend it. So if
    no join closes a cycle through everything, there is none.
    """

    def __init__(
        self, problem: Problem, plan: Elimination, counts: bool, traces: bool, meter: Meter
    ) -> None:
        """If it `counts`, it goes on after the first cycle. If it `traces`, it keeps its tables."""
        self.graph = problem.graph
        self.partner = partners(problem)
        self.to_settle = self.graph.size + len(problem.required) // 2
        self.order = as_ints(plan.order)
        self.slot = plan.slot
        self.position = ints(self.graph.size)  # the inverse of `order`
        for i in range(self.graph.size):
            self.position[self.order[i]] = i
        self.counts, self.traces = counts, traces
        self.meter = meter
        self.pending: dict[int, list[EdgeSet]] = {}  # by their first boundary vertex in the order
        # For each edge set, its edge and table, or the two records that it joins and its table.
        self.history: list[tuple[int, int, Table]] = []
        self.is_edge = bytearray()  # of each record
        self.last_joins: list[int] = []  # the records whose one state is the Hamiltonian cycles
        self.bytes_kept = 0
        self.is_complete = False
        self.cycles = 0

    def run(self) -> Generator[None, None, None]:
        """Set `cycles`, at most 1 unless it counts. Stop short if a table is too large."""
        next_yield = 0
        for i in range(self.graph.size):
            edge_sets = self.edge_sets_at(self.order[i])
            # The tables that wait for this vertex are joined two at a time, until one is left.
            while len(edge_sets) > 1:
                wide, narrow = edge_sets.pop(), edge_sets.pop()
                if wide.table.size < narrow.table.size:
                    wide, narrow = narrow, wide
                join = Join(wide.table, narrow.table, self.meter)
                edge_sets.append(self.prepare(join, wide, narrow))
                while not join.run(DP_TURN):
                    if self.is_too_large(join.result):
                        return
                    yield
                if self.finish(join, wide, narrow):
                    self.is_complete = True
                    return
                if self.is_too_large(join.result):
                    return
            if edge_sets:
                self.pass_on(edge_sets[0])
            if self.meter.work >= next_yield:
                yield
                next_yield = self.meter.work + DP_TURN
        self.is_complete = True

    def edge_sets_at(self, v: int) -> list[EdgeSet]:
        """Return the edge sets in v's bag.

        They are joined from the last: tables first, then edges.
        """
        edge_sets = []
        for i in range(self.graph.first[v], self.graph.first[v + 1]):
            w = self.graph.heads[i]
            if self.position[w] > self.position[v]:
                required = self.partner[v] == w
                table = edge_table(self.slot[v], self.slot[w], required, self.counts, self.traces)
                count = 1 + REQUIRED if required else 1
                record = self.record(v, w, table, True)
                edge_sets.append(EdgeSet(table, {v: count, w: count}, count // REQUIRED, record))
        for edge_set in self.pending.pop(v, []):
            self.bytes_kept -= self.table_bytes(edge_set.table)
            edge_sets.append(edge_set)
        self.meter.spend(DP_PIECE * len(edge_sets))
        return edge_sets

    def prepare(self, join: Join, wide: EdgeSet, narrow: EdgeSet) -> EdgeSet:
        """Give the join its masks, and describe the edge set that it will make."""
        seen = wide.seen.copy()
        for v, count in narrow.seen.items():
            seen[v] = seen.get(v, 0) + count
        record = self.record(wide.record, narrow.record, join.result, False)
        edge_set = EdgeSet(join.result, {}, wide.settled + narrow.settled, record)
        is_last = edge_set.settled + len(seen) == self.to_settle
        bag = 0
        for v, count in seen.items():
            bit = 1  # shifted in a second step, so that C shifts 64 bits
            bit <<= 4 * self.slot[v]
            bag |= bit
            left = self.graph.degree(v) - count % REQUIRED
            if left == 0:
                join.finished |= bit
                edge_set.settled += 1
                continue
            edge_set.seen[v] = count
            if left == 1:
                join.nearly_finished |= bit
            if self.partner[v] >= 0 and count < REQUIRED:
                join.reserved |= bit
        join.closing = bag if is_last else -1
        return edge_set

    def record(self, one: int, other: int, table: Table, is_edge: bool) -> int:
        """Add an edge or a join to the history, if that is kept, and return its index."""
        if self.traces:
            self.history.append((one, other, table))
            self.is_edge.append(is_edge)
        return len(self.history) - 1

    def finish(self, join: Join, wide: EdgeSet, narrow: EdgeSet) -> bool:
        """Take in a join's cycles. True if that settles the matter."""
        if self.traces:
            self.bytes_kept += wide.table.keep_for_tracing() + narrow.table.keep_for_tracing()
        if join.cycles is not None:
            self.cycles += join.cycles.ways[0] if self.counts else 1
            self.last_joins.append(self.record(wide.record, narrow.record, join.cycles, False))
        return join.result.size == 0 or (self.cycles > 0 and not self.counts)

    def pass_on(self, edge_set: EdgeSet) -> None:
        """Leave a table for the first of its vertices that will be eliminated."""
        first = -1
        for v in edge_set.seen:
            if first < 0 or self.position[v] < self.position[first]:
                first = v
        self.pending.setdefault(first, []).append(edge_set)
        self.bytes_kept += self.table_bytes(edge_set.table)

    def table_bytes(self, table: Table) -> int:
        return table.size * (100 if self.counts else 32)

    def is_too_large(self, table: Table) -> bool:
        """Return whether a table has too many states, or would not fit beside the others."""
        needed = self.bytes_kept + 2 * self.table_bytes(table)
        return table.size > MAX_STATES_IN_A_TABLE or needed > MAX_BYTES

    def edges_of(self, rank: int) -> Ints:
        """Return the edges of the cycle with this rank, from 0: tail, head, tail, head, …

        The ranks of a state are shared out among its origins, and those of a pair of states are
        the pairs of their ranks. So each rank leads back to a cycle of its own.
        """
        record = -1
        for record in self.last_joins:
            table = self.history[record][2]
            if not self.counts or rank < table.ways[0]:
                break
            rank -= table.ways[0]
        ends, stack = [], [(record, 0, rank)]
        while stack:
            record, state, rank = stack.pop()
            one, other, table = self.history[record]
            if self.is_edge[record]:
                ends += [one, other] if state == 0 else []
                continue
            i, j = table.origins[2 * state], table.origins[2 * state + 1]
            wide_rank = narrow_rank = 0
            if self.counts:
                wide, narrow = self.history[one][2], self.history[other][2]
                at = table.first_later[state]
                while rank >= wide.ways[i] * narrow.ways[j]:
                    rank -= wide.ways[i] * narrow.ways[j]
                    i, j, at = table.later[at], table.later[at + 1], table.later[at + 2]
                wide_rank, narrow_rank = divmod(rank, narrow.ways[j])
            stack += [(one, i, wide_rank), (other, j, narrow_rank)]
        self.meter.spend(PYTHON_RECORD * len(self.history))
        return as_ints(ends)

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

    def __init__(self, problem: Problem, plan: Elimination, counting: bool, meter: Meter) -> None:
        self.graph = problem.graph
        self.partner = partners(problem)
        self.to_settle = self.graph.size + len(problem.required) // 2
        self.order = as_ints(plan.order)
        self.slot = plan.slot
        self.position = ints(self.graph.size)  # the inverse of `order`
        for i in range(self.graph.size):
            self.position[self.order[i]] = i
        self.counting = counting
        self.meter = meter
        self.pending: dict[int, list[EdgeSet]] = {}  # by their first boundary vertex in the order
        # For each edge set, its edge (u, v, None) or its join (record, record, origins).
        self.history: list[tuple[int, int, Ints | None]] = []
        self.bytes_kept = 0
        self.is_complete = False
        self.cycles = 0
        self.cycle_edges = ints(0)

    def run(self) -> Generator[None, None, None]:
        """Set `cycles`, and `cycle_edges` unless counting. Stops short if a table is too large."""
        next_yield = 0
        for i in range(self.graph.size):
            edge_sets = self.edge_sets_at(self.order[i])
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
                table = edge_table(self.slot[v], self.slot[w], required, self.counting)
                count = 1 + REQUIRED if required else 1
                edge_sets.append(
                    EdgeSet(table, {v: count, w: count}, count // REQUIRED, len(self.history))
                )
                self.history.append((v, w, None))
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
        edge_set = EdgeSet(join.result, {}, wide.settled + narrow.settled, len(self.history))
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

    def finish(self, join: Join, wide: EdgeSet, narrow: EdgeSet) -> bool:
        """Record a join. True if that settles the matter."""
        self.cycles += join.cycles
        if not self.counting:
            origins = as_ints(join.cycle_origins) if join.cycles else join.result.origins
            self.history.append((wide.record, narrow.record, origins))
            self.bytes_kept += 4 * len(origins) + 1000
            if join.cycles:
                self.trace_back()
                return True
        return join.result.size == 0

    def pass_on(self, edge_set: EdgeSet) -> None:
        first = -1
        for v in edge_set.seen:
            if first < 0 or self.position[v] < self.position[first]:
                first = v
        self.pending.setdefault(first, []).append(edge_set)
        self.bytes_kept += self.table_bytes(edge_set.table)

    def table_bytes(self, table: Table) -> int:
        return table.size * (100 if self.counting else 32)

    def is_too_large(self, table: Table) -> bool:
        needed = self.bytes_kept + 2 * self.table_bytes(table)
        return table.size > MAX_STATES_IN_A_TABLE or needed > MAX_BYTES

    def trace_back(self) -> None:
        """Follow the origins of the cycle down to the edges that it uses."""
        ends = []
        todo = [(len(self.history) - 1, 0)]
        while todo:
            record, state = todo.pop()
            one, other, origins = self.history[record]
            if origins is not None:
                todo += [(one, origins[2 * state]), (other, origins[2 * state + 1])]
            elif state == 0:
                ends += [one, other]
            self.meter.spend(PYTHON_RECORD)
        self.cycle_edges = as_ints(ends)

"""The dynamic programme: join the tables of the edges, along an elimination order."""

from __future__ import annotations

from collections.abc import Generator

import cython

from nx_kleiman.cycles.treewidth.elimination import Elimination
from nx_kleiman.engine.work import PYTHON_RECORD
from nx_kleiman.kernel.arrays import Ints, as_ints
from nx_kleiman.model.problem import Problem

if not cython.compiled:
    from nx_kleiman.cycles.treewidth.tables import Join, Table, edge_table
    from nx_kleiman.kernel.arrays import ints
    from nx_kleiman.kernel.meter import Meter
    from nx_kleiman.kleiman.forcing.two_vertices import partners

MOST_STATES_IN_A_TABLE = 4_000_000
MOST_BYTES = 600_000_000
REQUIRED = 1 << 32  # what a required edge adds to a vertex's count of edges, besides 1
DP_PIECE = 500  # the Python objects of one table, whatever its size
DP_TURN = 200_000  # steps, or about a millisecond


class Piece:
    """Some edges: their table, and how many of them each vertex on their boundary has."""

    def __init__(self, table: Table, seen: dict[int, int], settled: int, record: int) -> None:
        self.table = table
        self.seen = seen
        self.settled = settled  # its inner vertices and required edges
        self.record = record  # its index in the history


class Programme:
    """Finds one Hamiltonian cycle of a contracted problem, or counts them all.

    A table holds every way in which disjoint paths can cover a piece's inner vertices. The rest of
    the graph sees only how those paths meet the piece's boundary, so one way of each kind is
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
        self.waiting: dict[int, list[Piece]] = {}  # by their first boundary vertex in the order
        # For each piece, its edge (u, v, None) or its join (record, record, origins).
        self.history: list[tuple[int, int, Ints | None]] = []
        self.bytes_kept = 0
        self.is_complete = False
        self.cycles = 0
        self.cycle_edges = ints(0)

    def run(self) -> Generator[None, None, None]:
        """Set `cycles`, and `cycle_edges` unless counting. Stops short if a table is too large."""
        next_yield = 0
        for i in range(self.graph.size):
            pieces = self.pieces_at(self.order[i])
            while len(pieces) > 1:
                wide, narrow = pieces.pop(), pieces.pop()
                if wide.table.size < narrow.table.size:
                    wide, narrow = narrow, wide
                join = Join(wide.table, narrow.table, self.meter)
                pieces.append(self.prepare(join, wide, narrow))
                while not join.run(DP_TURN):
                    if self.is_too_large(join.result):
                        return
                    yield
                if self.finish(join, wide, narrow):
                    self.is_complete = True
                    return
                if self.is_too_large(join.result):
                    return
            if pieces:
                self.pass_on(pieces[0])
            if self.meter.work >= next_yield:
                yield
                next_yield = self.meter.work + DP_TURN
        self.is_complete = True

    def pieces_at(self, v: int) -> list[Piece]:
        """The pieces in v's bag. They are joined from the last: tables first, then edges."""
        pieces = []
        for i in range(self.graph.first[v], self.graph.first[v + 1]):
            w = self.graph.heads[i]
            if self.position[w] > self.position[v]:
                required = self.partner[v] == w
                table = edge_table(self.slot[v], self.slot[w], required, self.counting)
                count = 1 + REQUIRED if required else 1
                pieces.append(
                    Piece(table, {v: count, w: count}, count // REQUIRED, len(self.history))
                )
                self.history.append((v, w, None))
        for piece in self.waiting.pop(v, []):
            self.bytes_kept -= self.table_bytes(piece.table)
            pieces.append(piece)
        self.meter.spend(DP_PIECE * len(pieces))
        return pieces

    def prepare(self, join: Join, wide: Piece, narrow: Piece) -> Piece:
        """Give the join its masks, and describe the piece that it will make."""
        seen = wide.seen.copy()
        for v, count in narrow.seen.items():
            seen[v] = seen.get(v, 0) + count
        piece = Piece(join.result, {}, wide.settled + narrow.settled, len(self.history))
        is_last = piece.settled + len(seen) == self.to_settle
        bag = 0
        for v, count in seen.items():
            bit = 1  # shifted in a second step, so that C shifts 64 bits
            bit <<= 4 * self.slot[v]
            bag |= bit
            left = self.graph.degree(v) - count % REQUIRED
            if left == 0:
                join.finished |= bit
                piece.settled += 1
                continue
            piece.seen[v] = count
            if left == 1:
                join.nearly_finished |= bit
            if self.partner[v] >= 0 and count < REQUIRED:
                join.reserved |= bit
        join.closing = bag if is_last else -1
        return piece

    def finish(self, join: Join, wide: Piece, narrow: Piece) -> bool:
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

    def pass_on(self, piece: Piece) -> None:
        first = -1
        for v in piece.seen:
            if first < 0 or self.position[v] < self.position[first]:
                first = v
        self.waiting.setdefault(first, []).append(piece)
        self.bytes_kept += self.table_bytes(piece.table)

    def table_bytes(self, table: Table) -> int:
        return table.size * (100 if self.counting else 32)

    def is_too_large(self, table: Table) -> bool:
        needed = self.bytes_kept + 2 * self.table_bytes(table)
        return table.size > MOST_STATES_IN_A_TABLE or needed > MOST_BYTES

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

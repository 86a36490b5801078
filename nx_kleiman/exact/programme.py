"""The dynamic programme: join the tables of the edges, along an elimination order."""

from __future__ import annotations

from collections.abc import Generator

import cython

from nx_kleiman.exact.elimination import Elimination
from nx_kleiman.graphs.question import Instance
from nx_kleiman.kernel.arrays import Ints, as_ints

if not cython.compiled:
    from nx_kleiman.exact.tables import Join, Table, edge_table
    from nx_kleiman.kernel.arrays import ints
    from nx_kleiman.kernel.meter import Meter
    from nx_kleiman.kleiman.contraction import partners

MOST_STATES_IN_A_TABLE = 4_000_000
MOST_BYTES = 600_000_000
REQUIRED = 1 << 32  # what a required edge adds to a vertex's count of edges, besides 1


class Piece:
    """Some edges: their table, and how many of them each vertex on their boundary has."""

    def __init__(self, table: Table, seen: dict[int, int], settled: int, record: int) -> None:
        self.table = table
        self.seen = seen
        self.settled = settled  # its inner vertices and required edges
        self.record = record  # its index in the history


class Programme:
    """Finds one Hamiltonian cycle of a contracted instance, or counts them all."""

    def __init__(self, instance: Instance, plan: Elimination, counting: bool, meter: Meter) -> None:
        self.graph = instance.graph
        self.partner = partners(instance)
        self.to_settle = self.graph.size + len(instance.required) // 2
        self.order = as_ints(plan.order)
        self.slot = plan.slot
        self.position = ints(self.graph.size)
        for i in range(self.graph.size):
            self.position[self.order[i]] = i
        self.counting = counting
        self.meter = meter
        self.waiting: dict[int, list[Piece]] = {}  # by their first boundary vertex in the order
        # For each piece, its edge (u, v, None) or its join (record, record, origins).
        self.history: list[tuple[int, int, Ints | None]] = []
        self.bytes_kept = 0
        self.cycles = 0
        self.cycle_edges = ints(0)

    def run(self) -> Generator[None, None, bool]:
        """Set `cycles`, and `cycle_edges` unless counting. False if the tables grew too large."""
        next_yield = 0
        for i in range(self.graph.size):
            pieces = self.pieces_at(self.order[i])
            while len(pieces) > 1:
                wide, narrow = pieces.pop(), pieces.pop()
                if wide.table.size < narrow.table.size:
                    wide, narrow = narrow, wide
                join = Join(wide.table, narrow.table, self.meter)
                pieces.append(self.prepare(join, wide, narrow))
                while not join.run(200_000):
                    if self.is_too_large(join.result):
                        return False
                    yield
                if self.finish(join, wide, narrow):
                    return True
                if self.is_too_large(join.result):
                    return False
            if pieces:
                self.pass_on(pieces[0])
            if self.meter.work >= next_yield:
                yield
                next_yield = self.meter.work + 200_000
        return True

    def pieces_at(self, v: int) -> list[Piece]:
        """The pieces in v's bag. They are joined from the last: tables first, then edges."""
        pieces = []
        for i in range(self.graph.first[v], self.graph.first[v + 1]):
            w = self.graph.heads[i]
            if self.position[w] > self.position[v]:
                required = self.partner[v] == w
                table = edge_table(self.slot[v], self.slot[w], required, self.counting)
                count = 1 + REQUIRED * required
                pieces.append(Piece(table, {v: count, w: count}, required, len(self.history)))
                self.history.append((v, w, None))
        for piece in self.waiting.pop(v, []):
            self.bytes_kept -= self.table_bytes(piece.table)
            pieces.append(piece)
        self.meter.spend(500 * len(pieces))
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
            bit = 1
            bit <<= 4 * self.slot[v]
            bag |= bit
            left = self.graph.degree(v) - count % REQUIRED
            if left == 0:
                join.finished |= bit
                piece.settled += 1
                continue
            piece.seen[v] = count
            join.nearly_finished |= bit * (left == 1)
            join.reserved |= bit * (self.partner[v] >= 0 and count < REQUIRED)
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

    def pass_on(self, piece: Piece) -> int:
        first = -1
        for v in piece.seen:
            if first < 0 or self.position[v] < self.position[first]:
                first = v
        self.waiting.setdefault(first, []).append(piece)
        self.bytes_kept += self.table_bytes(piece.table)
        return 0

    def table_bytes(self, table: Table) -> int:
        return table.size * (100 if self.counting else 32)

    def is_too_large(self, table: Table) -> bool:
        needed = self.bytes_kept + 2 * self.table_bytes(table)
        return table.size > MOST_STATES_IN_A_TABLE or needed > MOST_BYTES

    def trace_back(self) -> int:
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
            self.meter.spend(100)
        self.cycle_edges = as_ints(ends)
        return 0

"""Tables of the states that some edges allow, and the join of two tables.

A state says how a set of disjoint paths meets a bag, in four bits for each slot. They hold 0 for a
vertex with no edge yet, and otherwise one more than a slot: for an end of a path that of its other
end, and for a vertex with two edges its own.
A mask has the lowest of those four bits set for each slot in it.

    slot       0       1       2       3
               o       o       o       o
                └─────┘ └─────┘                 one path runs from slot 0 through 1 to 2
    entry      3       2       1       0
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from nx_kleiman.kernel.arrays import ints, longs, resized
    from nx_kleiman.kernel.meter import Meter

MAX_SLOTS = 15
EVERY_SLOT = 0x111111111111111
ALL_FULL = 0xFEDCBA987654321
ENTRY = 15  # the bits of one slot
NO_STATES = longs(0)
BYTES_OF_WAYS = 20  # most states share their number with the one that they come from
DP_JOIN_ROW = 10  # listing the paths of one state of the narrower table
DP_MERGE = 6  # two states that fit: their paths are joined, and the result is hashed
DP_STATES_PER_STEP = 2  # two that do not fit take only a few bit operations


def touched(state: int) -> int:
    """Return the mask of the vertices with an edge."""
    state |= state >> 2
    return (state | (state >> 1)) & EVERY_SLOT


def full(state: int) -> int:
    """Return the mask of the vertices with two edges."""
    return EVERY_SLOT ^ touched(state ^ ALL_FULL)


def entry(state: int, slot: int) -> int:
    """Return a slot's four bits."""
    return (state >> (4 * slot)) & ENTRY


def with_entry(state: int, slot: int, value: int) -> int:
    """Return a state with another value in one slot."""
    difference = value ^ entry(state, slot)
    return state ^ (difference << (4 * slot))


def with_path(state: int, i: int, j: int) -> int:
    """Add a path between two slots that are not full. It closes a cycle if they were its ends."""
    beyond_i, beyond_j = entry(state, i), entry(state, j)
    if beyond_i:
        state = with_entry(state, i, i + 1)
    if beyond_j:
        state = with_entry(state, j, j + 1)
    if beyond_i == j + 1:
        return state
    if beyond_i:
        i = beyond_i - 1
    if beyond_j:
        j = beyond_j - 1
    return with_entry(with_entry(state, i, j + 1), j, i + 1)


class Table:
    """A hash table of distinct states, each made of a state of two other tables.

    If it `counts`, it has the number of `ways` to make each state. If it `traces`, it has the first
    such pair in `origins`. If it does both, it has the later pairs too, in a linked list for each
    state: `later` holds triples of a pair and the next triple's index.
    """

    def __init__(self, capacity: int, counts: bool, traces: bool) -> None:
        """The capacity is a power of two."""
        self.size = self.later_size = 0
        self.counts, self.traces = counts, traces
        self.states = longs(capacity)
        self.buckets = ints(2 * capacity, -1)  # a hash table of indices
        self.ways: list[int] = []
        self.origins = ints(2 * capacity if traces else 0)
        self.first_later = self.later = self.origins[:0]
        if counts and traces:
            self.first_later, self.later = ints(capacity), ints(3 * capacity)

    def bucket_of(self, state: int) -> int:
        """Return the bucket that holds a state, or the free one where it belongs."""
        last = len(self.buckets) - 1
        scrambled = (state % 2147483629) * 1540483477  # a prime first keeps this within 63 bits
        bucket = (scrambled >> 20) & last
        while self.buckets[bucket] >= 0 and self.states[self.buckets[bucket]] != state:
            bucket = (bucket + 1) & last
        return bucket

    def add(self, state: int, i: int, j: int, ways: int) -> None:
        """Note that the states i and j of the joined tables make this one, in so many ways."""
        if self.size == len(self.states):
            self.grow()
        bucket = self.bucket_of(state)
        index = self.buckets[bucket]
        if index < 0:
            self.buckets[bucket], self.states[self.size] = self.size, state
            if self.traces:
                self.origins[2 * self.size], self.origins[2 * self.size + 1] = i, j
            if self.counts:
                self.ways.append(ways)
            self.size += 1
        elif self.counts:
            self.ways[index] += ways
            if self.traces:
                self.add_later(index, i, j)

    def add_later(self, index: int, i: int, j: int) -> None:
        """Note one more pair of states from which a state arises, in its linked list."""
        at = self.later_size
        if at == len(self.later):
            self.later = resized(self.later, 2 * at)
        self.later[at], self.later[at + 1], self.later[at + 2] = i, j, self.first_later[index]
        self.first_later[index], self.later_size = at, at + 3

    def grow(self) -> None:
        """Double the table's room."""
        old = self.states
        self.states = longs(2 * self.size)
        self.origins = resized(self.origins, 2 * len(self.origins))
        self.first_later = resized(self.first_later, 2 * len(self.first_later))
        self.buckets = ints(4 * self.size, -1)
        for i in range(self.size):
            self.states[i] = old[i]
            self.buckets[self.bucket_of(old[i])] = i

    def keep_for_tracing(self) -> int:
        """Drop all that only a join needs, and return about how many bytes are left."""
        self.states, self.buckets = NO_STATES, self.origins[:0]
        numbers = len(self.origins) + len(self.first_later) + len(self.later)
        return 1000 + 4 * numbers + BYTES_OF_WAYS * len(self.ways)


def edge_table(i: int, j: int, required: bool, counts: bool, traces: bool) -> Table:
    """Return the table of one edge between two slots. State 0 is the one that uses it."""
    table = Table(2, counts, traces)
    table.add(with_path(0, i, j), 0, 0, 1)
    if not required:
        table.add(0, 0, 0, 1)
    return table


class Join:
    """The join of two tables.

    Combines each state of one table with each of another, a slice at a time.

    The masks say what the edges outside both tables leave to be done here. The `finished` slots
    must be full, and are then cleared; the `nearly_finished` need an edge; the `reserved` must
    leave room for a required edge. A Hamiltonian cycle is a closed one that fills the mask
    `closing`, which is -1 while other edges or vertices are still needed.
    """

    def __init__(self, wide: Table, narrow: Table, meter: Meter) -> None:
        self.wide = wide
        self.narrow = narrow
        self.meter = meter
        capacity = 16
        while capacity < self.wide.size:
            capacity *= 2
        self.result = Table(capacity, self.wide.counts, self.wide.traces)
        self.finished = self.nearly_finished = self.reserved = 0
        self.closing = -1
        self.cycles: Table | None = None  # its one state stands for the Hamiltonian cycles
        self.ends = ints(16)  # the two slots of each path in the narrow table's state
        self.end_count = 0
        self.next_i = self.next_j = 0

    def run(self, steps: int) -> bool:
        """Go on for about so many steps. True when the join is complete."""
        stop = self.meter.work + steps
        while self.next_j < self.narrow.size and self.meter.work < stop:
            last = min(self.wide.size, self.next_i + 65536)
            self.combine(self.next_i, last, self.next_j)
            self.next_i = last
            if last == self.wide.size:
                self.next_i, self.next_j = 0, self.next_j + 1
        return self.next_j == self.narrow.size

    def combine(self, start: int, stop: int, j: int) -> None:
        """Merge state j of the narrow table with each of a range of the wide one that fits it.

        Two fit if no vertex gets more than two edges, and none that is finished gets fewer.
        """
        other = self.narrow.states[j]
        other_touched, other_full = touched(other), full(other)
        self.list_paths(other)
        merged = 0
        for i in range(start, stop):
            state = self.wide.states[i]
            own_touched, own_full = touched(state), full(state)
            all_touched = own_touched | other_touched
            all_full = own_full | other_full | (own_touched & other_touched)
            too_many = (own_full & other_touched) | (other_full & own_touched)
            too_few = (self.finished & ~all_full) | (self.nearly_finished & ~all_touched)
            if not (too_many | too_few | (self.reserved & all_full)):
                self.merge(state | (ALL_FULL & (ENTRY * other_full)), i, j)
                merged += 1
        self.meter.spend(DP_JOIN_ROW + (stop - start) // DP_STATES_PER_STEP + DP_MERGE * merged)

    def list_paths(self, state: int) -> None:
        """Write the two end slots of each of a state's paths into `ends`."""
        self.end_count = 0
        for slot in range(MAX_SLOTS):
            if slot + 1 < entry(state, slot):
                self.ends[self.end_count] = slot
                self.ends[self.end_count + 1] = entry(state, slot) - 1
                self.end_count += 2

    def merge(self, state: int, i: int, j: int) -> None:
        """Add the listed paths to a state, and keep it unless it closes a cycle too soon."""
        closed = 0
        for k in range(0, self.end_count, 2):
            if entry(state, self.ends[k]) == self.ends[k + 1] + 1:
                closed += 1
            state = with_path(state, self.ends[k], self.ends[k + 1])
        if closed == 0:
            self.result.add(state & ~(ENTRY * self.finished), i, j, self.ways_of(i, j))
        elif closed == 1 and full(state) == self.closing:
            if self.cycles is None:
                self.cycles = Table(2, self.wide.counts, self.wide.traces)
            self.cycles.add(0, i, j, self.ways_of(i, j))

    def ways_of(self, i: int, j: int) -> int:
        """Return in how many ways two states arise together."""
        if not self.wide.counts:
            return 1
        factor = self.narrow.ways[j]
        return self.wide.ways[i] if factor == 1 else self.wide.ways[i] * factor

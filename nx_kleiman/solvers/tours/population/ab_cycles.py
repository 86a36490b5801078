"""AB-cycles: the cycles whose edges come in turn from two parents, A and B."""

from __future__ import annotations

import cython

from nx_kleiman.engine.work import COMPARED_PER_STEP

if not cython.compiled:
    from nx_kleiman.kernel.arrays import doubles, ints
    from nx_kleiman.kernel.random import Random
    from nx_kleiman.solvers.tours.population.members import Members

FROM_A = 0  # and 1 for B
AB_EDGE = 2  # one edge of an AB-cycle: found, stored and weighed


class AbCycles:
    """The AB-cycles of two parents (Nagata and Kobayashi, 2013).

        A:  1 → 2 → 3 → 4 → 5 → 6 → 1        1 ─A─ 2
        B:  1 → 5 → 4 → 3 → 2 → 6 → 1        B     B    one AB-cycle; shared edges are in none
                                             5 ─A─ 6

    Cycle k is `vertices[first[k]:first[k + 1]]`, say c0, c1, c2, c3, ….

    A loses (c0, c1), (c2, c3), … and gains B's (c2, c1), (c4, c3), …, and (c0, the last). In the
    paper's terms that is a permutation applied to H; it need not be admissible.

    The cycles are found by a random walk that goes along A's arcs and against B's. At vertex v, the
    edges of parent p that it has not yet taken are in `unused` at 4v + 2p and the next position.
    """

    def __init__(self, members: Members, random: Random) -> None:
        self.members = members
        self.costs = self.members.costs
        self.random = random
        self.size = members.size
        self.vertices = ints(2 * self.size)
        self.first = ints(self.size + 1)
        self.gains = doubles(self.size)
        self.count = self.gaining = 0
        self.is_complete = False  # these are all the cycles
        self.unused = ints(4 * self.size)
        self.crossing = 0  # counts the calls of `find`
        self.seen_in = ints(self.size)  # the crossing for which a vertex's `unused` holds
        self.walk = ints(
            2 * self.size + 1
        )  # its even positions are left by A, and its odd ones by B
        self.position_in_walk = ints(
            2 * self.size, -1
        )  # of v: an even one at 2v, an odd one at 2v + 1
        self.a_start = self.b_start = 0
        self.work = 0

    def find(self, a: int, b: int, enough: int) -> None:
        """Follow A from a random vertex on, until so many cycles would make it lighter."""
        self.a_start, self.b_start = self.members.start[a], self.members.start[b]
        self.crossing += 1
        self.count = self.gaining = 0
        i = self.random.below(self.size)
        v = self.members.orders[self.a_start + i]
        position, compared = self.members.positions[self.b_start + v], 0
        while compared < self.size and self.gaining < enough:
            i = i + 1 if i + 1 < self.size else 0
            following = self.members.orders[self.a_start + i]
            next_position = self.members.positions[self.b_start + following]
            if next_position - position != 1 and (
                next_position - position != -1 or not self.costs.is_symmetric
            ):
                self.walk_from(v)
            v, position = following, next_position
            compared += 1
        self.is_complete = compared == self.size
        self.work += compared // COMPARED_PER_STEP + AB_EDGE * self.first[self.count]

    def beside(self, start: int, v: int, way: int) -> int:
        """Return v's neighbour in one parent."""
        position = self.members.positions[start + v] + way
        if position < 0:
            position = self.size - 1
        return self.members.orders[start + (position if position < self.size else 0)]

    def look_at(self, v: int) -> None:
        """List the edges at v that only one of the parents has."""
        if self.seen_in[v] == self.crossing:
            return
        self.seen_in[v] = self.crossing
        a_after, a_before = self.beside(self.a_start, v, 1), self.beside(self.a_start, v, -1)
        b_after, b_before = self.beside(self.b_start, v, 1), self.beside(self.b_start, v, -1)
        if self.costs.is_symmetric:
            self.unused[4 * v] = -1 if a_after == b_after or a_after == b_before else a_after
            self.unused[4 * v + 1] = -1 if a_before == b_after or a_before == b_before else a_before
            self.unused[4 * v + 2] = -1 if b_after == a_after or b_after == a_before else b_after
            self.unused[4 * v + 3] = -1 if b_before == a_after or b_before == a_before else b_before
        else:
            self.unused[4 * v] = -1 if a_after == b_after else a_after
            self.unused[4 * v + 2] = -1 if a_before == b_before else b_before
            self.unused[4 * v + 1] = self.unused[4 * v + 3] = -1

    def take_edge(self, v: int, parent: int) -> int:
        """Return the far end of one of that parent's unused edges at v, or -1."""
        i = 4 * v + 2 * parent
        if self.unused[i] < 0 or (self.unused[i + 1] >= 0 and self.random.below(2)):
            i += 1
        w, self.unused[i] = self.unused[i], -1
        if w >= 0:
            self.look_at(w)
            if self.costs.is_symmetric:
                j = 4 * w + 2 * parent
                self.unused[j if self.unused[j] == v else j + 1] = -1
        return w

    def walk_from(self, start: int) -> None:
        """Walk along unshared edges of A and B in turn, and store each cycle that closes.

        Each vertex has as many such edges of A as of B, so the walk must end at its start.
        """
        self.look_at(start)
        self.walk[0], self.position_in_walk[2 * start] = start, 0
        last, w = 0, self.take_edge(start, FROM_A)
        while w >= 0:
            last += 1
            earlier = self.position_in_walk[2 * w + last % 2]
            if earlier < 0:
                self.walk[last], self.position_in_walk[2 * w + last % 2] = w, last
            else:
                self.cut_off(earlier, last)
                last = earlier
            w = self.take_edge(w, last % 2)
        self.position_in_walk[2 * start] = -1

    def cut_off(self, start: int, stop: int) -> None:
        """Store the walk's stretch from `start`, to which it has come back, as an AB-cycle.

        It is stored from an edge of A, with its gain.
        """
        begin, length, odd = self.first[self.count], stop - start, start % 2
        for i in range(start + odd, stop):
            self.vertices[begin + i - start - odd] = self.walk[i]
        if odd:
            self.vertices[begin + length - 1] = self.walk[start]
        for i in range(start + 1, stop):
            self.position_in_walk[2 * self.walk[i] + i % 2] = -1
        gain, before = 0.0, self.vertices[begin + length - 1]
        for i in range(begin, begin + length, 2):
            tail, head = self.vertices[i], self.vertices[i + 1]
            gain += self.costs.between(tail, head) - self.costs.between(tail, before)
            before = head
        self.gains[self.count] = gain
        if gain > self.costs.tolerance:
            self.gaining += 1
        self.count += 1
        self.first[self.count] = begin + length

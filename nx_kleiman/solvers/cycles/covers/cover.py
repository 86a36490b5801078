"""A start for graphs with short cycles, such as lattices: a cycle cover, patched into one cycle."""

from __future__ import annotations

import cython

from nx_kleiman.engine.work import SEARCH_ARC
from nx_kleiman.kernel.arrays import Ints

if not cython.compiled:
    from nx_kleiman.kernel.arrays import ints
    from nx_kleiman.kernel.meter import Meter
    from nx_kleiman.kernel.random import Random
    from nx_kleiman.kernel.union_find import UnionFind
    from nx_kleiman.model.adjacency import HUB_DEGREE, Adjacency

# The kinds of patch. A shake may pass a cycle twice: it may join none, but it changes them.
JOIN, SHAKE, PSEUDO = 0, 1, 2
PATIENCE = 60  # shakes that leave no fewer cycles
LONGEST_JOIN = 3
MAX_EXCHANGED = 10  # edges that one patch takes out
MAX_TRIES, MAX_SHAKE_TRIES = 40, 200  # at one vertex, for each edge of the patch
MAX_FAILURES = 10  # of searches, each of which has gone through much of the graph
SHAKING_PER_ARC = 300  # steps to move the cycles of a cover about; a mesh takes a fifth of that


class Cover:
    """Each vertex v has its two neighbours in the cover at 2v and 2v + 1 of `mates`, or -1.

    The edge to a vertex's `partner` is required, and never leaves the cover.
    """

    def __init__(self, graph: Adjacency, partner: Ints, meter: Meter) -> None:
        self.graph = graph
        self.partner = partner
        self.meter = meter
        self.size = size = self.graph.size
        self.mates = ints(2 * size, -1)
        self.queue, self.parent = ints(size), ints(2 * size)
        # For each state, the latest search that reached it, and the latest walk that passed it.
        self.seen_in, self.passed_in = ints(2 * size), ints(2 * size)
        self.searches = self.walks = 0
        self.cycles = UnionFind(size)
        self.cycle_count = size
        # The first `minority_count` include all whose cycle has at most half of the vertices.
        self.minority, self.minority_count = ints(size), 0
        self.patch = ints(2 * MAX_EXCHANGED)  # the ends of the edges that it takes out
        self.patched_cycles = ints(MAX_EXCHANGED)
        self.tries_left = 0
        self.end_of_shaking = 0  # on the meter
        self.kind = JOIN

    def exchange(self, v: int, old: int, new: int) -> None:
        """Replace one of v's two neighbours."""
        self.mates[2 * v if self.mates[2 * v] == old else 2 * v + 1] = new

    def has(self, v: int, w: int) -> bool:
        """Return whether the cover has the edge from v to w; with -1 for w, whether v lacks one."""
        return self.mates[2 * v] == w or self.mates[2 * v + 1] == w

    def follow(self, order: Ints) -> None:
        """Become a circuit, with its pseudo-arcs."""
        for i in range(self.size):
            u, v = order[i - 1 if i else self.size - 1], order[i]
            self.mates[2 * u], self.mates[2 * v + 1] = v, u

    def complete(self, order: Ints, random: Random) -> bool:
        """Extend a circuit's real edges to a cycle cover, and return whether that succeeded."""
        for i in range(self.size):
            u, v = order[i - 1 if i else self.size - 1], order[i]
            if self.graph.joins(u, v):
                self.exchange(u, -1, v)
                self.exchange(v, -1, u)
        failures = 0
        for v in range(self.size):
            while self.has(v, -1):
                root = v
                # `root` lacks an edge. If it can get none, it takes a neighbour's, which then lacks
                # one.
                while not self.augment_from(root):
                    failures += 1
                    if failures > MAX_FAILURES:
                        return False
                    root = self.pass_lack_on(root, random)
        return True

    def pass_lack_on(self, v: int, random: Random) -> int:
        """Take an edge from a neighbour's mate, and return that mate: a search from it may do."""
        degree = self.graph.degree(v)
        offset = random.below(degree)
        for i in range(degree):
            u = self.graph.heads[self.graph.first[v] + (offset + i) % degree]
            w = self.mates[2 * u + random.below(2)]
            if w >= 0 and w != self.partner[u] and not self.has(v, u):
                self.exchange(v, -1, u)
                self.exchange(u, w, v)
                self.exchange(w, u, -1)
                return w
        return v

    def augment_from(self, root: int) -> bool:
        """Give the root one more edge, by a shortest alternating walk. Return whether it did.

        The search is at 2v when it is to leave v by a new edge, and at 2v + 1 when it has come by
        one. It shrinks no odd cycles, so it can miss a way unless the graph is bipartite.
        """
        self.searches += 1
        self.visit(2 * root, -1)
        self.queue[0], done, reached = root, 0, 1
        while done < reached:
            u = self.queue[done]
            done += 1
            for i in range(self.graph.first[u], self.graph.first[u + 1]):
                v = self.graph.heads[i]
                if self.has(u, v) or not self.visit(2 * v + 1, 2 * u):
                    continue
                if self.has(v, -1) and (v != root or self.mates[2 * v] == self.mates[2 * v + 1]):
                    if self.repeats_no_edge(2 * v + 1):
                        self.flip_walk_to(2 * v + 1)
                        return True
                    self.seen_in[2 * v + 1] = 0  # another way there may do
                    continue
                for side in range(2):
                    w = self.mates[2 * v + side]
                    if w < 0 or w == self.partner[v] or not self.visit(2 * w, 2 * v + 1):
                        continue
                    # One bad walk to a hub, such as a path's helper, would spoil all beyond it.
                    if self.graph.degree(w) < HUB_DEGREE or self.repeats_no_edge(2 * w):
                        self.queue[reached] = w
                        reached += 1
                    else:
                        self.seen_in[2 * w] = 0
            self.meter.spend(SEARCH_ARC * self.graph.degree(u))
        return False

    def visit(self, state: int, before: int) -> bool:
        """Note a state with its parent. Return False if this search has seen it."""
        if self.seen_in[state] == self.searches:
            return False
        self.seen_in[state], self.parent[state] = self.searches, before
        return True

    def repeats_no_edge(self, last: int) -> bool:
        """Return whether the walk to a state passes each edge only once.

        A walk can pass an edge again only backwards, through the two opposite states.
        """
        self.walks += 1
        state = last
        while self.parent[state] >= 0:
            opposite = self.parent[state] ^ 1
            if self.passed_in[opposite] == self.walks and self.parent[opposite] == state ^ 1:
                return False
            self.passed_in[state], state = self.walks, self.parent[state]
        return True

    def flip_walk_to(self, state: int) -> None:
        """Swap the cover's edges and the others along the walk to a state."""
        lost = -1
        while state >= 0:
            v, u, state = state // 2, self.parent[state] // 2, self.parent[self.parent[state]]
            self.exchange(v, lost, u)
            self.exchange(u, state // 2 if state >= 0 else -1, v)
            lost = u

    def patch_cycles(self, random: Random) -> None:
        """Join the cycles by patches and, where none fits, by an edge and a nearby pseudo-arc."""
        self.join_all_that_can_be()
        min_count, idle = self.cycle_count, 0
        self.end_of_shaking = self.meter.work
        if not self.graph.is_expander():  # there the look-ahead removes pseudo-arcs sooner
            self.end_of_shaking += SHAKING_PER_ARC * self.graph.arcs
        while self.cycle_count > 1 and idle < PATIENCE and self.meter.work < self.end_of_shaking:
            length = 3 + random.below(MAX_EXCHANGED - 2)
            self.patch_everywhere(SHAKE, length, random.below(self.size))
            self.join_all_that_can_be()
            idle = 0 if self.cycle_count < min_count else idle + 1
            min_count = min(min_count, self.cycle_count)
        self.patch_everywhere(PSEUDO, 2, 0)

    def join_all_that_can_be(self) -> None:
        """Join cycles by patches, the short ones first."""
        self.find_cycles()
        for length in range(2, LONGEST_JOIN + 1):
            self.patch_everywhere(JOIN, length, 0)

    def find_cycles(self) -> None:
        """Find the cover's cycles anew, each as a set of the union-find."""
        self.cycles, self.cycle_count = UnionFind(self.size), 0
        for first in range(self.size):
            self.minority[first] = first
            if self.cycles.parent[first] == -1:
                self.cycle_count += 1
                before, v = first, self.mates[2 * first]
                while v != first:
                    self.cycles.parent[v] = first
                    self.cycles.parent[first] -= 1
                    before, v = v, self.mates[2 * v] ^ self.mates[2 * v + 1] ^ before
        self.minority_count = self.size
        self.meter.spend(SEARCH_ARC * self.size)

    def is_in_minority(self, v: int) -> bool:
        """Return whether v's cycle has at most half of the vertices."""
        return -2 * self.cycles.parent[self.cycles.find(v)] <= self.size

    def narrow_minority(self) -> None:
        """Drop from `minority` the vertices whose cycle has grown beyond half."""
        count, self.minority_count = self.minority_count, 0
        for i in range(count):
            if self.is_in_minority(self.minority[i]):
                self.minority[self.minority_count] = self.minority[i]
                self.minority_count += 1

    def patch_everywhere(self, kind: int, length: int, start: int) -> None:
        """Try a patch of one kind and length at each vertex off the largest cycle.

        A patch touches two cycles at least, so it can begin off any cycle with most vertices.
        """
        self.kind = kind
        self.narrow_minority()
        tries = length * (MAX_SHAKE_TRIES if kind == SHAKE else MAX_TRIES)
        for i in range(self.minority_count):
            if kind == SHAKE and self.meter.work > self.end_of_shaking:
                break
            v = self.minority[(start + i) % self.minority_count]
            for side in range(2):
                w = self.mates[2 * v + side]
                if w != self.partner[v] and self.is_in_minority(v):
                    self.patch[0], self.patch[1] = w, v
                    self.patched_cycles[0], self.tries_left = self.cycles.find(v), tries
                    self.extend_patch(1, length)
                    self.meter.spend(SEARCH_ARC * (tries - self.tries_left))

    def extend_patch(self, count: int, length: int) -> bool:
        """Grow a patch of `count` edges, depth first, and make it if it closes.

        An alternating cycle whose edges of the cover all lie on different cycles joins those.
        """
        first, u = self.patch[0], self.patch[2 * count - 1]
        if (
            count > 1
            and (self.kind == PSEUDO or self.graph.joins(first, u))
            and not self.has(first, u)
        ):
            self.make_patch(count)
            return True
        for i in range(self.graph.first[u], self.graph.first[u + 1] if count < length else 0):
            self.tries_left -= 1
            if self.tries_left < 0:
                return False
            v = self.graph.heads[i]
            if self.has(u, v):
                continue
            self.patched_cycles[count] = self.cycles.find(v)
            for side in range(2):
                self.patch[2 * count], self.patch[2 * count + 1] = v, self.mates[2 * v + side]
                if self.may_take_out(count) and self.extend_patch(count + 1, length):
                    return True
        return False

    def may_take_out(self, count: int) -> bool:
        """Return whether the patch's newest edge may leave the cover.

        It must be on a cycle of its own or, in a shake, share no vertex with the patch.
        """
        v, w = self.patch[2 * count], self.patch[2 * count + 1]
        if self.kind == SHAKE and count > 1:
            for i in range(2 * count):
                if self.patch[i] == v or self.patch[i] == w:
                    return False
        else:
            for i in range(count):
                if self.patched_cycles[i] == self.patched_cycles[count]:
                    return False
        return w != self.partner[v]

    def make_patch(self, count: int) -> None:
        """Swap the patch's edges of the cover for those between them, and unite their cycles."""
        for i in range(count):
            following = 2 * ((i + 1) % count)
            u, v = self.patch[2 * i + 1], self.patch[following]
            self.exchange(u, self.patch[2 * i], v)
            self.exchange(v, self.patch[following + 1], u)
            if self.cycles.unite(u, v):
                self.cycle_count -= 1

    def order(self) -> Ints:
        """Return the cover's only cycle.

        Of the one cycle, from vertex 0 towards its partner, which suits a split digraph.
        """
        order = ints(self.size)
        order[1] = self.partner[0] if self.partner[0] >= 0 else self.mates[0]
        for i in range(2, self.size):
            v = order[i - 1]
            order[i] = self.mates[2 * v] ^ self.mates[2 * v + 1] ^ order[i - 2]
        return order

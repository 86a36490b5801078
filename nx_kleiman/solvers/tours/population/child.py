"""A child, held as the few cuts by which it differs from its parent A."""

from __future__ import annotations

import cython

from nx_kleiman.engine.work import COMPARED_PER_STEP
from nx_kleiman.solvers.tours.population.parameters import NEIGHBORS

if not cython.compiled:
    from nx_kleiman.kernel.arrays import ints
    from nx_kleiman.solvers.tours.population.ab_cycles import AbCycles
    from nx_kleiman.solvers.tours.population.members import Members

BEFORE, AFTER = 0, 1  # the two sides of a vertex in A
CHILD_CUT = 2  # making one cut in a parent, or weighing its entropy


class Child:
    """A child, kept as its differences from parent A.

    Cut k parts A after the position `cut_position[k]`. It has the ends 2k, before it, and 2k + 1.

    A new edge joins each end to the one that is `joined` to it, and a stretch of A leads from each
    end to the one `across` it. So the subtours are found without a walk along the tour::

        A       a b | c d | e f | g        ends    0:b 1:c   2:d 3:e   4:f 5:g
        joined  0-3, 2-1 and 4-5           subtours    (g a b e f)  and  (c d)
    """

    def __init__(self, members: Members) -> None:
        self.members = members
        self.costs = self.members.costs
        self.size = size = members.size
        self.start = 0  # of A's row
        self.cuts = 0
        self.gain = 0.0
        self.cut_position = ints(size)
        self.cut_at = ints(size, -1)  # the inverse
        self.sorted_cuts = ints(size)  # by their positions
        self.joined = ints(2 * size)
        self.across = ints(2 * size)
        self.subtour_of = ints(2 * size)  # for each end
        self.inside = ints(size)  # the vertices of the subtour that is being joined
        self.marked_in = ints(size)  # for each vertex, the latest `joining` that had it inside
        self.joining = self.inside_count = 0
        # The cheapest exchange so far: a side of a vertex inside, and a side of one outside.
        self.minimum = 0.0
        self.own = self.own_side = self.other = self.other_side = 0
        self.work = 0

    def begin(self, a: int) -> None:
        """Become a copy of member a."""
        for k in range(self.cuts):
            self.cut_at[self.cut_position[k]] = -1
        self.start, self.cuts, self.gain = self.members.start[a], 0, 0.0

    def copy(self, other: Child) -> None:
        """Copy just enough of a mended child to write it later."""
        self.start, self.cuts, self.gain = other.start, other.cuts, other.gain
        for k in range(self.cuts):
            self.cut_position[k] = other.cut_position[k]
        for end in range(2 * self.cuts):
            self.joined[end], self.across[end] = other.joined[end], other.across[end]

    def vertex_at(self, position: int) -> int:
        """Return the vertex at a position of A."""
        return self.members.orders[self.start + (position if position < self.size else 0)]

    def vertex_of(self, end: int) -> int:
        """Return the vertex at an end of a cut."""
        return self.vertex_at(self.cut_position[end // 2] + end % 2)

    def gap_beside(self, v: int, side: int) -> int:
        """Return the position after which a cut on this side of v would lie."""
        position = self.members.positions[self.start + v] + side - 1
        return position if position >= 0 else self.size - 1

    def neighbor(self, v: int, side: int) -> int:
        """Return one of v's two neighbours in the child."""
        gap = self.gap_beside(v, side)
        if self.cut_at[gap] < 0:
            return self.vertex_at(gap + side)
        return self.vertex_of(self.joined[2 * self.cut_at[gap] + 1 - side])

    def end_at(self, v: int, side: int) -> int:
        """Return the end on this side of v.

        Where there is no cut yet, one is made, with its old edge.
        """
        gap = self.gap_beside(v, side)
        if self.cut_at[gap] < 0:
            k = i = self.cuts
            self.cuts += 1
            self.cut_position[k], self.cut_at[gap] = gap, k
            self.join(2 * k, 2 * k + 1)
            while i > 0 and self.cut_position[self.sorted_cuts[i - 1]] > gap:
                self.sorted_cuts[i] = self.sorted_cuts[i - 1]
                i -= 1
            self.sorted_cuts[i] = k
            self.work += CHILD_CUT + (k - i) // COMPARED_PER_STEP
        return 2 * self.cut_at[gap] + 1 - side

    def join(self, one: int, other: int) -> None:
        """Add an edge between two ends."""
        self.joined[one], self.joined[other] = other, one

    def end_towards(self, u: int, v: int) -> int:
        """Return the end at u of A's edge between u and v."""
        is_after = self.vertex_at(self.members.positions[self.start + u] + 1) == v
        return self.end_at(u, AFTER if is_after else BEFORE)

    def apply(self, cycles: AbCycles, k: int) -> None:
        """Replace A's edges in an AB-cycle by B's."""
        begin, stop = cycles.first[k], cycles.first[k + 1]
        loose = self.end_towards(cycles.vertices[stop - 1], cycles.vertices[stop - 2])
        for i in range(begin, stop, 2):
            end = self.end_towards(cycles.vertices[i], cycles.vertices[i + 1])
            self.joined[loose], self.joined[end] = end, loose
            loose = end ^ 1  # the other end of the same cut
        self.gain += cycles.gains[k]

    def stretch_length(self, end: int) -> int:
        """Return how many vertices the parent's stretch at this end has."""
        earlier, later = end, self.across[end]
        if end % 2 == 0:
            earlier, later = later, earlier
        length = self.cut_position[later // 2] - self.cut_position[earlier // 2]
        return length if length > 0 else length + self.size

    def smallest_subtour(self) -> int:
        """Return an end on the smallest subtour, or -1 if there is just one tour."""
        # A stretch of A leads from the end after each cut to the end before the next.
        for i in range(self.cuts):
            k, following = self.sorted_cuts[i], self.sorted_cuts[i + 1 if i + 1 < self.cuts else 0]
            self.across[2 * k + 1], self.across[2 * following] = 2 * following, 2 * k + 1
            self.subtour_of[2 * k] = self.subtour_of[2 * k + 1] = -1
        smallest, min_count = -1, self.size
        for first in range(2 * self.cuts):
            end, vertices = first, 0
            # Go round one subtour, by a stretch and a new edge in turn, and name it after `first`.
            while self.subtour_of[end] < 0:
                self.subtour_of[end] = self.subtour_of[self.across[end]] = first
                vertices += self.stretch_length(end)
                end = self.joined[self.across[end]]
            if 0 < vertices < min_count:
                smallest, min_count = first, vertices
        self.work += self.cuts
        return smallest

    def mend(self) -> bool:
        """Join the subtours, smallest first. False as soon as that costs more than the gain."""
        first = self.smallest_subtour()
        while first >= 0:
            self.mark_subtour(first)
            self.minimum, self.own = self.gain, -1
            if not self.find_exchange():
                return False
            own_end = self.end_at(self.own, self.own_side)
            other_end = self.end_at(self.other, self.other_side)
            own_beyond, other_beyond = self.joined[own_end], self.joined[other_end]
            self.join(own_end, other_end)
            self.join(own_beyond, other_beyond)
            self.gain -= self.minimum
            first = self.smallest_subtour()
        return self.gain > self.costs.tolerance

    def mark_subtour(self, first: int) -> None:
        """List and mark the vertices of the subtour with this end."""
        self.joining += 1
        count, end = 0, first
        while True:
            earlier = end if end % 2 else self.across[end]
            position = self.cut_position[earlier // 2] + 1
            for _ in range(self.stretch_length(end)):
                position = position if position < self.size else 0
                v = self.members.orders[self.start + position]
                self.inside[count], self.marked_in[v] = v, self.joining
                count += 1
                position += 1
            end = self.joined[self.across[end]]
            if end == first:
                break
        self.inside_count = count
        self.work += count

    def find_exchange(self) -> bool:
        """Return the cheapest exchange of one edge inside and one outside the subtour."""
        for i in range(self.inside_count):
            v = self.inside[i]
            start = self.costs.first[v]
            for j in range(start, min(self.costs.first[v + 1], start + NEIGHBORS)):
                if self.marked_in[self.costs.heads[j]] != self.joining:
                    self.try_exchanges_at(v, j)
                    break
        return self.own >= 0

    def try_exchanges_at(self, v: int, first_outside: int) -> None:
        """Try to join v's subtour to another, by an edge to each near vertex outside it."""
        stop = min(self.costs.first[v + 1], self.costs.first[v] + NEIGHBORS)
        for side in range(BEFORE if self.costs.is_symmetric else AFTER, 2):
            beyond = self.neighbor(v, side)
            if self.costs.is_fixed(v, beyond):
                continue
            saved = self.costs.between(v, beyond)
            for j in range(first_outside, stop):
                added = self.costs.listed[j] - saved
                if added > max(self.minimum, 0.0):
                    break
                if self.marked_in[self.costs.heads[j]] != self.joining:
                    self.try_exchange(v, side, beyond, self.costs.heads[j], added)
            self.work += 1

    def try_exchange(self, v: int, side: int, beyond: int, w: int, added: float) -> None:
        """Weigh a 2-opt move that joins two subtours.

        v takes w in place of `beyond`, which goes to a neighbour of w.
        """
        for other_side in range(2 if self.costs.is_symmetric else 1):
            x = self.neighbor(w, other_side)
            cost = added + self.costs.between(x, beyond) - self.costs.between(x, w)
            if cost < self.minimum and not self.costs.is_fixed(x, w):
                self.minimum, self.own, self.own_side = cost, v, side
                self.other, self.other_side = w, other_side
            self.work += 2

    def is_new_edge(self, end: int) -> bool:
        """Return whether a new edge has its tail, or its lower end, at this end."""
        other = self.joined[end]
        return other != end ^ 1 and (end < other if self.costs.is_symmetric else end % 2 == 0)

    def entropy_gain(self) -> float:
        """Return how the population's edge entropy changes if the child replaces A."""
        gain = 0.0
        for end in range(2 * self.cuts):
            if self.is_new_edge(end):
                gain += self.members.entropy_gain(
                    self.vertex_of(end), self.vertex_of(self.joined[end]), 1
                )
            if end % 2 == 0 and self.joined[end] != end + 1:
                gain += self.members.entropy_gain(self.vertex_of(end), self.vertex_of(end + 1), -1)
        self.work += CHILD_CUT * self.cuts
        return gain

    def write(self, row: int) -> None:
        """Write the one tour into the row of `orders` and `positions` that begins there."""
        filled, end = 0, 1
        while filled < self.size:
            step = 1 if end % 2 else -1
            position = self.cut_position[end // 2] + end % 2
            for _ in range(self.stretch_length(end)):
                if position < 0 or position == self.size:
                    position -= step * self.size
                v = self.members.orders[self.start + position]
                self.members.orders[row + filled], self.members.positions[row + v] = v, filled
                filled += 1
                position += step
            end = self.joined[self.across[end]]
        self.work += self.size // COMPARED_PER_STEP

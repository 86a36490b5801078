"""Subtour and domino-parity inequalities, and their coefficients on the edges of a graph."""

from __future__ import annotations

import cython

from nx_kleiman.kernel.arrays import Doubles, Ints, Longs

if not cython.compiled:
    from nx_kleiman.kernel.arrays import doubles, ints, longs, resized
    from nx_kleiman.kernel.meter import Meter
    from nx_kleiman.solvers.lp.cuts.support import Support

# In a vertex's mask, bit 0 stands for the handle, and bits 1 + j and 32 + j for domino j's halves.
HANDLE = 1
MAX_DOMINOES = 31
EVERY_DOMINO = (1 << MAX_DOMINOES) - 1
PAIRS, FOURS, BYTES = 0x5555555555555555, 0x3333333333333333, 0x0F0F0F0F0F0F0F0F


def count_bits(bits: int) -> int:
    """Return how many bits are set, by adding them in pairs, then in fours, and so on."""
    bits -= bits >> 1 & PAIRS
    bits = (bits & FOURS) + (bits >> 2 & FOURS)
    bits = (bits + (bits >> 4)) & BYTES
    bits += bits >> 8
    bits += bits >> 16
    return (bits + (bits >> 32)) & 127


def lowest_place(bits: int) -> int:
    """Return the place of the lowest bit that is set."""
    return count_bits((bits - 1) & ~bits)


def dominoes_of(mask: int) -> int:
    """Return a bit for each domino that holds the vertex, in either half."""
    return (mask >> 1 | mask >> 32) & EVERY_DOMINO


def coefficient(one: int, other: int) -> int:
    """Return the coefficient of an edge, given the masks of its ends."""
    dominoes, others = dominoes_of(one), dominoes_of(other)
    across = dominoes & others & (one ^ other) >> 32
    semicuts = count_bits(across) if across else 0
    return count_bits(dominoes ^ others) + semicuts + ((semicuts ^ one ^ other) & 1)


class Inequality:
    """A handle H, and an odd number p of dominoes (Letchford, Math. Oper. Res. 25, 2000).

    A domino is a proper subset of the vertices in two non-empty halves, and its semicut is the
    edges between those. An edge counts once for each domino that it leaves and each semicut that
    it is in, and once more if it is in an odd number of the semicuts and H's cut.

    Every tour counts at least 3p + 1. Each domino gives 3, by the subtour inequalities of itself
    and its halves. And the count is even, since a tour crosses each cut an even number of times.
    Combs are the case where no dominoes overlap.

    Without dominoes it is the subtour inequality of H. Vertices that are not listed have mask 0.
    """

    def __init__(self, vertices: Ints, masks: Longs) -> None:
        self.vertices, self.masks = vertices, masks
        self.depth = 0  # the most sets that hold one vertex; an edge counts at most twice that
        self.checksum = 0  # the same for the same sets, in whatever order
        self.survey()

    def survey(self) -> None:
        """Work out the depth, the checksum and the right-hand side from the masks."""
        every_set = 0
        for i in range(len(self.masks)):
            every_set |= self.masks[i]
            self.depth = max(self.depth, count_bits(self.masks[i]))
            spread = self.vertices[i] + 1_000
            sets = 2 * count_bits(self.masks[i]) + (self.masks[i] & 1)
            self.checksum += spread * spread % 1_000_003 * sets
        dominoes = count_bits(dominoes_of(every_set))
        self.lower = 3 * dominoes + 1 if dominoes else 2


def inequality_of(masks: Longs) -> Inequality:
    """Return the inequality with a mask for every vertex. It may change them.

    The handle becomes its smaller side, which has the same cut edges.
    """
    inside = count = 0
    for v in range(len(masks)):
        inside += masks[v] & 1
    flip = 1 if 2 * inside + (masks[0] & 1) > len(masks) else 0
    for v in range(len(masks)):
        masks[v] ^= flip
        count += 1 if masks[v] else 0
    vertices, listed = ints(count), longs(count)
    for v in range(len(masks)):
        if masks[v]:
            count -= 1
            vertices[count], listed[count] = v, masks[v]
    return Inequality(vertices, listed)


class Coefficients:
    """The coefficients of inequalities on one graph. Each takes time for its own vertices only."""

    def __init__(self, graph: Support, meter: Meter) -> None:
        self.graph, self.meter = graph, meter
        self.mask = longs(self.graph.size)  # all 0 between calls
        # The first `count` are the latest inequality's non-zeros.
        self.edges, self.factors = ints(len(self.graph.ends) // 2), ints(len(self.graph.ends) // 2)
        self.count = 0

    def list_non_zeros(self, cut: Inequality) -> None:
        """List the edges on which a cut has a coefficient, with those coefficients."""
        looks = self.count = 0
        for i in range(len(cut.vertices)):
            self.mask[cut.vertices[i]] = cut.masks[i]
        for i in range(len(cut.vertices)):
            v, own = cut.vertices[i], cut.masks[i]
            looks += self.graph.first[v + 1] - self.graph.first[v]
            for position in range(self.graph.first[v], self.graph.first[v + 1]):
                arc = self.graph.arcs[position]
                other = self.mask[self.graph.ends[arc]]
                if other < own:  # so each edge comes once, and only if its ends differ
                    self.edges[self.count] = arc // 2
                    self.factors[self.count] = factor = coefficient(own, other)
                    self.count += 1 if factor else 0
        for i in range(len(cut.vertices)):
            self.mask[cut.vertices[i]] = 0
        self.meter.spend(1 + looks // 4)

    def slack(self, cut: Inequality) -> float:
        """Return the left side at the graph's values, less the lower bound."""
        self.list_non_zeros(cut)
        total = 0.0
        for i in range(self.count):
            total += self.graph.values[self.edges[i]] * self.factors[i]
        return total - cut.lower

    def slacks(self, cuts: list[Inequality]) -> Doubles:
        """Return each cut's slack."""
        slacks = doubles(len(cuts))
        for i in range(len(cuts)):
            slacks[i] = self.slack(cuts[i])
        return slacks

    def entries(self, cuts: list[Inequality]) -> Ints:
        """Return three numbers for each non-zero: the cut, the edge and the coefficient."""
        entries, filled = ints(0), 0
        for row in range(len(cuts)):
            self.list_non_zeros(cuts[row])
            if filled + 3 * self.count > len(entries):
                entries = resized(entries, 2 * (filled + 3 * self.count))
            for i in range(self.count):
                entries[filled], entries[filled + 1] = row, self.edges[i]
                entries[filled + 2] = self.factors[i]
                filled += 3
        return resized(entries, filled)

    def charges(self, cuts: list[Inequality], duals: Longs) -> Longs:
        """Return, for each edge, the sum of its coefficients times the cuts' duals."""
        totals = longs(len(self.edges))
        for row in range(len(cuts)):
            self.list_non_zeros(cuts[row])
            for i in range(self.count):
                totals[self.edges[i]] += duals[row] * self.factors[i]
        return totals


def vertex_charges(size: int, cuts: list[Inequality], duals: Longs) -> Longs:
    """Return a number for each vertex, such that no edge is charged more than its two ends'."""
    totals = longs(size)
    for row in range(len(cuts)):
        cut = cuts[row]
        for i in range(len(cut.vertices)):
            totals[cut.vertices[i]] += max(duals[row], 0) * count_bits(cut.masks[i])
    return totals

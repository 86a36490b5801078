"""Combine dominoes into violated inequalities, by Gaussian elimination modulo 2.

See Caprara, Fischetti and Letchford, Mathematical Programming 87 (2000).
"""

from __future__ import annotations

from math import inf

import cython

from nx_kleiman.engine.work import COMPARED_PER_STEP
from nx_kleiman.kernel.arrays import Doubles, Ints, Longs
from nx_kleiman.solvers.lp.cuts.inequality import MAX_DOMINOES

if not cython.compiled:
    from nx_kleiman.kernel.arrays import doubles, ints, longs
    from nx_kleiman.kernel.meter import Meter
    from nx_kleiman.solvers.lp.cuts.dominoes import Dominoes
    from nx_kleiman.solvers.lp.cuts.inequality import (
        Inequality,
        count_bits,
        inequality_of,
        lowest_place,
    )

BITS = 63  # in a word


class ParityBasis:
    """Sets of edges, where two that differ by a cut count as the same, form a vector space.

    Its elements here are the edges, by their numbers, and after them the dominoes' semicuts. The
    `basis` takes the lightest that are independent. Each other element closes a circuit with some
    of those: they sum to a cut, which gives the handle. That is an inequality if the circuit has
    an odd number of dominoes, and it is violated if the circuit weighs less than 1.

    Edge e is the sum of the basis elements whose bits are set in `vectors` from `e * words` on.
    """

    def __init__(self, dominoes: Dominoes, meter: Meter) -> None:
        self.dominoes, self.meter = dominoes, meter
        self.support = self.dominoes.support
        self.size, self.edges = self.support.size, len(self.support.values)
        self.order, self.tree_arc = ints(self.size), ints(self.size, -2)  # a root's arc is -1
        dimension = self.edges - self.size + self.grow_forest()
        self.words = dimension // BITS + 1
        self.vectors, self.vector = longs(self.edges * self.words), longs(self.words)
        self.basis = ints(self.words * BITS)
        self.is_chosen, self.is_domino = longs(self.words), longs(self.words)  # bits, as above
        self.own_edges, self.circuit = ints(self.edges), ints(dimension + 1)  # of one element
        self.members = ints(self.size)  # of one cluster
        self.start_with_chords()

    def grow_forest(self) -> int:
        """Search breadth first, and return the number of trees."""
        trees = filled = 0
        for root in range(self.size):
            # A vertex's tree arc is -2 until it is reached, and -1 for a root.
            if self.tree_arc[root] == -2:
                self.order[filled], self.tree_arc[root], done = root, -1, filled
                trees, filled = trees + 1, filled + 1
                while done < filled:
                    v = self.order[done]
                    done += 1
                    for i in range(self.support.first[v], self.support.first[v + 1]):
                        w = self.support.ends[self.support.arcs[i]]
                        if self.tree_arc[w] == -2:
                            self.order[filled], self.tree_arc[w] = w, self.support.arcs[i]
                            filled += 1
        return trees

    def start_with_chords(self) -> None:
        """Write each edge as a sum of those outside the forest, which are a basis.

        At each vertex the edges sum to nothing, so a forest's edge follows from those below it.
        """
        place = 0
        for e in range(self.edges):
            one, other = self.support.ends[2 * e], self.support.ends[2 * e + 1]
            if self.tree_arc[one] != 2 * e and self.tree_arc[other] != 2 * e + 1:
                self.vectors[e * self.words + place // BITS] = bit(place % BITS)
                place += 1
        for k in range(self.size - 1, 0, -1):
            v = self.order[k]
            for i in range(self.support.first[v], self.support.first[v + 1]):
                arc = self.support.arcs[i]
                if self.tree_arc[v] >= 0 and arc != self.tree_arc[v] ^ 1:
                    own, other = self.tree_arc[v] // 2 * self.words, arc // 2 * self.words
                    for word in range(self.words):
                        self.vectors[own + word] ^= self.vectors[other + word]

    def list_edges(self, element: int) -> int:
        """Write an element's edges into `own_edges`, and return their number."""
        if element >= self.edges:
            return self.dominoes.write_semicut(element - self.edges, self.own_edges)
        self.own_edges[0] = element
        return 1

    def express(self, element: int) -> None:
        """Set `vector` to the element in terms of the basis."""
        for word in range(self.words):
            self.vector[word] = 0
        for i in range(self.list_edges(element)):
            for word in range(self.words):
                self.vector[word] ^= self.vectors[self.own_edges[i] * self.words + word]

    def choose(self, elements: Ints, penalty: float) -> Doubles:
        """Choose a basis greedily. Return the weight of each element's circuit, if new and odd.

        Each element of a circuit adds the penalty to its weight.
        """
        weights, seen = doubles(len(elements), inf), set()
        for word in range(self.words):
            self.is_chosen[word] = self.is_domino[word] = 0
        for i in range(len(elements)):
            self.express(elements[i])
            if not self.enter_basis(elements[i]) and self.is_odd(elements[i]):
                checksum = self.vector_checksum()
                if checksum not in seen:
                    seen.add(checksum)
                    weights[i] = 0
                    for k in range(self.list_circuit(elements[i])):
                        weights[i] += self.weight(self.circuit[k]) + penalty
            self.meter.spend(4 + self.words // 2)
        return weights

    def enter_basis(self, element: int) -> bool:
        """Put the element in the place of one that is not yet chosen, if it depends on any."""
        word = 0
        while not self.vector[word] & ~self.is_chosen[word]:
            word += 1
            if word == self.words:
                return False
        place = lowest_place(self.vector[word] & ~self.is_chosen[word])
        pivot = bit(place)
        self.basis[word * BITS + place] = element
        self.is_chosen[word] |= pivot
        if element >= self.edges:
            self.is_domino[word] |= pivot
        self.vector[word] ^= pivot
        # Gaussian elimination modulo 2: every edge stays written in the present basis.
        for e in range(self.edges):
            start = e * self.words
            if self.vectors[start + word] & pivot:
                for k in range(self.words):
                    self.vectors[start + k] ^= self.vector[k]
        self.meter.spend(self.edges // COMPARED_PER_STEP)
        return True

    def vector_checksum(self) -> int:
        checksum = 0
        for word in range(self.words):
            checksum = (checksum * 31 + self.vector[word] % 1_000_000_007) % 1_000_000_000_039
        return checksum

    def is_odd(self, element: int) -> bool:
        """Return whether the circuit has an odd number of dominoes, and not too many."""
        count = 1 if element >= self.edges else 0
        for word in range(self.words):
            count += count_bits(self.vector[word] & self.is_domino[word])
        return count % 2 == 1 and 3 <= count <= MAX_DOMINOES

    def list_circuit(self, element: int) -> int:
        """Write the element and those in `vector` into `circuit`, and return their number."""
        self.circuit[0], count = element, 1
        for word in range(self.words):
            bits = self.vector[word]
            while bits:
                self.circuit[count] = self.basis[word * BITS + lowest_place(bits)]
                count += 1
                bits &= bits - 1
        return count

    def weight(self, element: int) -> float:
        """Return what an edge or a domino adds to a cut's slack."""
        if element < self.edges:
            return self.support.values[element]
        return self.dominoes.weights[element - self.edges]

    def inequality(self, element: int) -> Inequality:
        """Return the inequality of an element whose circuit is odd."""
        masks, is_in_cut, count = longs(self.size), ints(self.edges), 0
        self.express(element)
        for k in range(self.list_circuit(element)):
            for i in range(self.list_edges(self.circuit[k])):
                is_in_cut[self.own_edges[i]] ^= 1
            domino = self.circuit[k] - self.edges
            if domino >= 0:
                self.mark(self.dominoes.one[domino], bit(1 + count), masks)
                self.mark(self.dominoes.other[domino], bit(32 + count), masks)
                count += 1
        # Down the forest, the handle's bit flips at each edge of the cut.
        for i in range(self.size):
            v, arc = self.order[i], self.tree_arc[self.order[i]]
            if arc >= 0:
                masks[v] |= masks[self.support.ends[arc ^ 1]] & 1 ^ is_in_cut[arc // 2]
        self.meter.spend(self.size // 2)
        return inequality_of(masks)

    def mark(self, cluster: int, half: int, masks: Longs) -> None:
        """Put a cluster's vertices into one half of a domino."""
        for i in range(self.dominoes.write_members(cluster, self.members)):
            masks[self.members[i]] |= half


def bit(place: int) -> int:
    one = 1
    return one << place

"""Light dominoes in an LP's solution, from clusters that are merged two at a time."""

from __future__ import annotations

from math import inf

import cython

from nx_kleiman.kernel.arrays import Ints

if not cython.compiled:
    from nx_kleiman.kernel.arrays import doubles, ints, longs, resized, resized_doubles
    from nx_kleiman.kernel.meter import Meter
    from nx_kleiman.kernel.random import Random
    from nx_kleiman.solvers.lp.cuts.inequality import Inequality, inequality_of
    from nx_kleiman.solvers.lp.cuts.support import Support

LEVELS, LEVEL_STEP = 6, 0.25  # the cut of a merged cluster may weigh 2, then a step more, and so on
MAX_WEIGHT = 0.9
TINY = 1e-6


class Dominoes:
    """Any two adjacent clusters are a domino. Its weight is its cut and its semicut, less 3.

    An inequality is violated by 1 less the weights of its dominoes and the values of its odd edges.

    The first clusters are the vertices. Each later one is `left` and `right` together. The arcs
    that leave cluster c are ``arcs[first[c]:first[c + 1]]``, and their values sum to `cut[c]`.
    """

    def __init__(self, support: Support, clusterings: int, random: Random, meter: Meter) -> None:
        self.support, self.random, self.meter = support, random, meter
        self.size = self.clusters = self.support.size
        capacity = (clusterings + 1) * self.size
        self.left, self.right, self.sizes = (
            ints(capacity, -1),
            ints(capacity, -1),
            ints(capacity, 1),
        )
        self.first, self.cut = resized(self.support.first, capacity + 1), doubles(capacity)
        self.arcs = resized(self.support.arcs, 2 * len(self.support.arcs))
        self.parent = ints(capacity)  # in the present clustering, as in a union-find tree
        self.neighbors, self.neighbor_count = ints(self.size), 0  # of one cluster
        self.shared = doubles(capacity)  # the values between that cluster and each neighbour
        # The first `count` are the dominoes.
        self.one, self.other, self.weights, self.count = ints(64), ints(64), doubles(64), 0
        self.note_edges()
        for _ in range(clusterings):
            self.cluster_all()

    def note_edges(self) -> None:
        """Sum each vertex's cut, and note each edge as a pair of clusters."""
        for arc in range(len(self.support.ends)):
            self.cut[self.support.ends[arc]] += self.support.values[arc // 2]
        for e in range(len(self.support.values)):
            self.note(
                self.support.ends[2 * e], self.support.ends[2 * e + 1], self.support.values[e]
            )

    def note(self, one: int, other: int, shared: float) -> None:
        """Keep the domino of two clusters, if it is light."""
        weight = self.cut[one] + self.cut[other] - shared - 3
        if weight < MAX_WEIGHT and self.sizes[one] + self.sizes[other] < self.size:
            if self.count == len(self.one):
                self.one = resized(self.one, 2 * self.count)
                self.other = resized(self.other, 2 * self.count)
                self.weights = resized_doubles(self.weights, 2 * self.count)
            self.one[self.count], self.other[self.count] = one, other
            self.weights[self.count] = weight
            self.count += 1

    def cluster_all(self) -> None:
        """Merge clusters in random order, those first that make a light cut."""
        queue, length = resized(self.random.permutation(self.size), 2 * self.size), self.size
        for v in range(self.size):
            self.parent[v] = v
        for level in range(LEVELS):
            # The queue's first `kept` wait for the next level. A merged cluster joins its end.
            done = kept = 0
            while done < length:
                cluster = queue[done]
                done += 1
                if self.parent[cluster] != cluster:
                    continue
                partner = self.best_partner(cluster, 2 + level * LEVEL_STEP + TINY)
                if partner < 0:
                    queue[kept] = cluster
                    kept += 1
                else:
                    queue[length] = self.merge(cluster, partner)
                    length += 1
            length = kept

    def root(self, cluster: int) -> int:
        """Return the cluster into which this one has been merged."""
        while self.parent[cluster] != cluster:
            self.parent[cluster] = self.parent[self.parent[cluster]]
            cluster = self.parent[cluster]
        return cluster

    def list_neighbors(self, cluster: int) -> None:
        """List a cluster's neighbours, and in `shared` the value of the edges to each."""
        for i in range(self.neighbor_count):
            self.shared[self.neighbors[i]] = 0
        self.neighbor_count = 0
        for i in range(self.first[cluster], self.first[cluster + 1]):
            other = self.root(self.support.ends[self.arcs[i]])
            if self.shared[other] == 0:
                self.neighbors[self.neighbor_count] = other
                self.neighbor_count += 1
            self.shared[other] += self.support.values[self.arcs[i] // 2]
        self.meter.spend(1 + self.neighbor_count)

    def best_partner(self, cluster: int, max_cut: float) -> int:
        """Return the neighbour with which the cluster makes the lightest cut, or -1."""
        self.list_neighbors(cluster)
        best, lightest = -1, inf
        for i in range(self.neighbor_count):
            other = self.neighbors[i]
            cut = self.cut[cluster] + self.cut[other] - 2 * self.shared[other]
            key = cut + LEVEL_STEP * self.random.below(100) / 100.0
            is_proper = self.sizes[cluster] + self.sizes[other] < self.size
            if cut < max_cut and key < lightest and is_proper:
                best, lightest = other, key
        return best

    def merge(self, one: int, other: int) -> int:
        """Return the cluster of two, and note its dominoes."""
        new = self.clusters
        self.clusters += 1
        self.parent[one] = self.parent[other] = self.parent[new] = new
        self.left[new], self.right[new] = one, other
        self.sizes[new] = self.sizes[one] + self.sizes[other]
        self.first[new + 1] = self.first[new]
        self.take_arcs(one, new)
        self.take_arcs(other, new)
        self.list_neighbors(new)
        for i in range(self.neighbor_count):
            self.note(new, self.neighbors[i], self.shared[self.neighbors[i]])
        return new

    def take_arcs(self, part: int, new: int) -> None:
        """Give a merged cluster those arcs of one of its parts that still leave it."""
        for i in range(self.first[part], self.first[part + 1]):
            arc = self.arcs[i]
            if self.root(self.support.ends[arc]) != new:
                if self.first[new + 1] == len(self.arcs):
                    self.arcs = resized(self.arcs, 2 * len(self.arcs))
                self.arcs[self.first[new + 1]] = arc
                self.first[new + 1] += 1
                self.cut[new] += self.support.values[arc // 2]

    def write_semicut(self, domino: int, edges: Ints) -> int:
        """Write the edges between a domino's halves, and return their number."""
        one, other, count = self.one[domino], self.other[domino], 0
        for i in range(self.first[one], self.first[one + 1]):
            for j in range(self.first[other], self.first[other + 1]):
                if self.arcs[i] == self.arcs[j] ^ 1:
                    edges[count] = self.arcs[i] // 2
                    count += 1
        return count

    def write_members(self, cluster: int, members: Ints) -> int:
        """Write a cluster's vertices, and return their number."""
        members[0], count = cluster, 1
        for i in range(self.sizes[cluster]):
            while members[i] >= self.size:
                members[count], members[i] = self.right[members[i]], self.left[members[i]]
                count += 1
        return count

    def subtour(self, cluster: int) -> Inequality:
        """Return a cluster's subtour inequality."""
        members, masks = ints(self.sizes[cluster]), longs(self.size)
        for i in range(self.write_members(cluster, members)):
            masks[members[i]] = 1
        return inequality_of(masks)

"""A largest set of arcs with distinct tails and distinct heads: a cycle cover if it is full."""

from __future__ import annotations

import cython

if not cython.compiled:
    from nx_kleiman.kernel.arrays import as_list, ints
    from nx_kleiman.kernel.meter import Meter
    from nx_kleiman.model.adjacency import Adjacency


class Matching:
    """Each phase grows disjoint alternating trees from all the unmatched tails."""

    def __init__(self, graph: Adjacency, meter: Meter) -> None:
        self.graph = graph
        self.meter = meter
        self.head_of = ints(self.graph.size, -1)  # the matched head of each tail, or -1
        self.tail_of = ints(self.graph.size, -1)  # its inverse
        self.parent = ints(self.graph.size)  # the tail that wants this tail's head
        self.queue = ints(self.graph.size)  # the `reached` tails of the latest phase
        self.reached = 0
        self.unmatched = self.graph.size
        while self.unmatched and self.run_phase():
            pass

    def run_phase(self) -> bool:
        """Grow a tree from each unmatched tail at once, and augment. Return whether any did.

        `root` names each reached tail's tree, and a tree stops growing once its root is matched.
        """
        root = ints(self.graph.size, -1)
        self.reached = 0
        for v in range(self.graph.size):
            if self.head_of[v] < 0:
                root[v], self.queue[self.reached] = v, v
                self.reached += 1
        before, done = self.unmatched, 0
        while done < self.reached:
            v = self.queue[done]
            done += 1
            for i in range(self.graph.first[v], self.graph.first[v + 1]):
                if self.head_of[root[v]] >= 0:
                    break
                tail = self.tail_of[self.graph.heads[i]]
                if tail < 0:
                    self.augment(v, self.graph.heads[i])
                elif root[tail] < 0:
                    root[tail], self.parent[tail] = root[v], v
                    self.queue[self.reached] = tail
                    self.reached += 1
            self.meter.spend(1 + self.graph.degree(v))
        self.meter.spend(self.graph.size)
        return self.unmatched < before

    def augment(self, tail: int, head: int) -> None:
        """Flip the augmenting path that ends in this arc."""
        while head >= 0:
            self.tail_of[head] = tail
            self.head_of[tail], head = head, self.head_of[tail]
            tail = self.parent[tail]
        self.unmatched -= 1

    def crowded(self) -> list[int]:
        """Return a set of tails that violates Hall's condition.

        Hall's obstacle, if any tail is unmatched: tails with `unmatched` too few heads.
        """
        return as_list(self.queue[: self.reached])

    def rivals(self) -> Adjacency:
        """Return the digraph of alternating steps.

        For a full matching: arcs from each tail to those that hold its possible heads.
        """
        heads = ints(self.graph.arcs)
        first = ints(self.graph.size + 1)
        for v in range(self.graph.size):
            first[v + 1] = first[v]
            for i in range(self.graph.first[v], self.graph.first[v + 1]):
                tail = self.tail_of[self.graph.heads[i]]
                if tail >= 0 and tail != v:
                    heads[first[v + 1]] = tail
                    first[v + 1] += 1
            self.meter.spend(1 + self.graph.degree(v))
        return Adjacency(first, heads)

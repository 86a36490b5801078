"""A binary heap of vertices."""

import cython

if not cython.compiled:
    from nx_kleiman.kernel.arrays import doubles, ints


class Heap:
    """A binary heap of vertices by their `key`, with decrease-key."""

    def __init__(self, size: int) -> None:
        self.key = doubles(size)
        self.vertices = ints(size)  # the first `count`; each one's key is at least its parent's
        self.position = ints(size, -1)  # in `vertices`, or -1
        self.count = 0

    def clear(self, key: float) -> None:
        """Take every vertex out, and give all this key."""
        for v in range(len(self.key)):
            self.key[v], self.position[v] = key, -1
        self.count = 0

    def lower(self, v: int, key: float) -> None:
        """Insert v with this key, or decrease its key."""
        self.key[v] = key
        i = self.position[v]
        if i < 0:
            i = self.count
            self.count += 1
        while i > 0 and self.key[self.vertices[(i - 1) // 2]] > key:
            self.put(self.vertices[(i - 1) // 2], i)
            i = (i - 1) // 2
        self.put(v, i)

    def put(self, v: int, i: int) -> None:
        """Store v at an index of the heap."""
        self.vertices[i], self.position[v] = v, i

    def pop(self) -> int:
        """Remove and return the vertex with the smallest key."""
        first = self.vertices[0]
        self.count -= 1
        last, i = self.vertices[self.count], 0
        while 2 * i + 1 < self.count:
            child = 2 * i + 1
            if child + 1 < self.count:
                left, right = self.key[self.vertices[child]], self.key[self.vertices[child + 1]]
                child += 1 if right < left else 0
            if self.key[self.vertices[child]] >= self.key[last]:
                break
            self.put(self.vertices[child], i)
            i = child
        self.put(last, i)
        self.position[first] = -1
        return first

cimport cython
from nx_kleiman.kernel.arrays cimport ints

@cython.final
cdef class UnionFind:
    cdef int[::1] parent
    cdef int find(self, int v) noexcept
    cdef bint unite(self, int u, int v) noexcept

cpdef int[::1] components(int size, int[::1] tails, int[::1] heads)

cimport cython
from nx_kleiman.kernel.arrays cimport doubles, ints
from nx_kleiman.solvers.tours.candidates.costs cimport Costs

cdef int SLOTS

@cython.final
cdef class Members:
    cdef Costs costs
    cdef readonly int size, capacity, count
    cdef int[::1] orders, positions, start, edge_heads, uses
    cdef readonly double[::1] weights
    cdef double[::1] entropy_of
    cdef long long pairs_of_uses
    cdef int spare(self, int m) noexcept nogil
    cpdef void put(self, int m, int[::1] order) noexcept
    cpdef void add(self, int m, int[::1] order) noexcept
    cpdef void count_edges(self, int m, int change) noexcept
    cpdef int[::1] order_of(self, int m)
    cdef inline int slot_of(self, int u, int v) noexcept nogil
    cpdef int uses_of(self, int u, int v) noexcept nogil
    cdef void change_uses(self, int u, int v, int change) noexcept nogil
    cdef double entropy_gain(self, int u, int v, int change) noexcept nogil
    cpdef double diversity(self) noexcept

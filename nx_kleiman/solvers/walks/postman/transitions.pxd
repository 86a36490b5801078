cimport cython
from nx_kleiman.kernel.arrays cimport doubles, ints
from nx_kleiman.kernel.heap cimport Heap
from nx_kleiman.kernel.union_find cimport UnionFind
from nx_kleiman.model.adjacency cimport Adjacency

cdef int MAX_PARTNERS
cdef double inf

@cython.final
cdef class Transitions:
    cdef Adjacency arrivals
    cdef UnionFind trails
    cdef int[::1] tails, heads, following, offsets, arcs
    cdef double[::1] turns
    cdef double u_turn
    cdef int count, best_one, best_other
    cpdef int price_turns(self, double[::1] turns, int[::1] offsets, int[::1] arcs) except -1
    cdef inline double cost(self, int i, int j) noexcept
    cpdef double total(self) noexcept
    @cython.locals(k=int, n=int)
    cdef double best_exchange(self, int v, bint must_join) noexcept
    cdef void exchange(self) noexcept
    cpdef int pair_cheaply(self) except -1
    @cython.locals(heap=Heap, v=int)
    cpdef int join_trails(self) except -1
    cpdef int[::1] in_turn(self)

cimport cython
from nx_kleiman.model.adjacency cimport Adjacency
from nx_kleiman.kernel.meter cimport Meter
from nx_kleiman.kernel.random cimport Random
from nx_kleiman.kleiman.circuit.circuit cimport Circuit
from nx_kleiman.kleiman.circuit.moves cimport apply_three_cycle, rotate
from nx_kleiman.kleiman.forcing.two_vertices cimport partners

cdef int ITERATION

@cython.final
cdef class Backbite:
    cdef Adjacency graph
    cdef Random random
    cdef Meter meter
    cdef Circuit circuit
    cdef int[::1] partner
    cdef readonly int[::1] order
    cdef readonly long long moves
    cdef bint is_split
    cpdef void go_to(self, int[::1] order) noexcept
    @cython.locals(has_moved=cython.bint, _=cython.longlong)
    cpdef bint step(self, long long max_moves) except -1
    cdef int random_neighbor(self, int v) noexcept
    cdef int rotated(self, int end, int pivot) noexcept
    cdef int exchanged(self, int end, int pivot) noexcept

cimport cython
from nx_kleiman.model.adjacency cimport Adjacency
from nx_kleiman.kernel.arrays cimport ints, resized
from nx_kleiman.kernel.meter cimport Meter
from nx_kleiman.model.paths cimport Paths

cdef int SCATTERED_LOOK

@cython.final
cdef class TwoPaths(Paths):
    cdef Adjacency graph
    cdef Meter meter
    cdef int[::1] choices, urgent
    cdef readonly int[::1] trail
    cdef readonly int stuck
    cdef int urgent_count
    cdef bint is_usable(self, int u, int v) noexcept
    cdef int change_choices(self, int v, int change) except -1
    cdef int link(self, int u, int v) except -1
    cdef int unlink_to(self, int links) except -1
    cdef int recount(self, int u, int v, int a, int b, int change) except -1
    cdef int recount_at(self, int u, int v, int a, int change) except -1
    cdef int next_urgent(self) noexcept
    cdef int usable_neighbor(self, int v) noexcept
    cpdef bint require(self, int[::1] ends) except -1
    cpdef bint propagate(self) except -1
    cdef int latest_end(self) noexcept

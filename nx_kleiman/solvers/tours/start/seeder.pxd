cimport cython
from nx_kleiman.kernel.arrays cimport ints
from nx_kleiman.kernel.random cimport Random
from nx_kleiman.model.paths cimport Paths
from nx_kleiman.solvers.tours.candidates.costs cimport Costs

cdef int SEED_VERTEX

cdef double inf

@cython.final
cdef class Seeder:
    cdef Costs costs
    cdef Random random
    cdef Paths paths
    cdef int[::1] ends, order, is_used
    cdef int end_count
    cdef public long long work
    cpdef int[::1] tour_from(self, Paths paths)
    cpdef int[::1] nearest_neighbor_tour(self, Paths paths, int start)
    cdef void take_cheapest(self, int v) noexcept nogil
    cdef void chain_paths(self) noexcept nogil
    cdef int nearest_end(self, int last) noexcept nogil

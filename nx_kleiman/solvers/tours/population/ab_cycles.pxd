cimport cython
from nx_kleiman.kernel.arrays cimport doubles, ints
from nx_kleiman.kernel.random cimport Random
from nx_kleiman.solvers.tours.candidates.costs cimport Costs
from nx_kleiman.solvers.tours.population.members cimport Members

cdef int AB_EDGE, COMPARED_PER_STEP, FROM_A

@cython.final
cdef class AbCycles:
    cdef Members members
    cdef Costs costs
    cdef Random random
    cdef int size, gaining, crossing, a_start, b_start
    cdef readonly int count
    cdef bint is_complete
    cdef readonly int[::1] vertices, first
    cdef int[::1] unused, seen_in, walk, position_in_walk
    cdef readonly double[::1] gains
    cdef long long work
    cpdef void find(self, int a, int b, int enough) noexcept nogil
    cdef inline int beside(self, int start, int v, int way) noexcept nogil
    cdef void look_at(self, int v) noexcept nogil
    cdef inline int take_edge(self, int v, int parent) noexcept nogil
    @cython.locals(last=int)
    cdef void walk_from(self, int start) noexcept nogil
    cdef void cut_off(self, int start, int stop) noexcept nogil

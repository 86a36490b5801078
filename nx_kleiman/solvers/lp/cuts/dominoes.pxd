cimport cython
from nx_kleiman.kernel.arrays cimport doubles, ints, longs, resized, resized_doubles
from nx_kleiman.kernel.meter cimport Meter
from nx_kleiman.kernel.random cimport Random
from nx_kleiman.solvers.lp.cuts.inequality cimport Inequality, inequality_of
from nx_kleiman.solvers.lp.cuts.support cimport Support

cdef int LEVELS
cdef double LEVEL_STEP, MAX_WEIGHT, TINY, inf

@cython.final
cdef class Dominoes:
    cdef Support support
    cdef Random random
    cdef Meter meter
    cdef int size, neighbor_count
    cdef readonly int clusters, count
    cdef readonly int[::1] left, right, sizes, one, other
    cdef readonly double[::1] cut, weights
    cdef int[::1] first, arcs, parent, neighbors
    cdef double[::1] shared
    cdef int note_edges(self) except -1
    cdef int note(self, int one, int other, double shared) except -1
    @cython.locals(done=int, kept=int, length=int)
    cdef int cluster_all(self) except -1
    cdef int root(self, int cluster) noexcept
    cdef int list_neighbors(self, int cluster) except -1
    @cython.locals(best=int, is_proper=cython.bint)
    cdef int best_partner(self, int cluster, double max_cut) except -2
    cdef int merge(self, int one, int other) except -1
    cdef int take_arcs(self, int part, int new) except -1
    @cython.locals(count=int)
    cdef int write_semicut(self, int domino, int[::1] edges) noexcept
    @cython.locals(count=int)
    cdef int write_members(self, int cluster, int[::1] members) noexcept
    cpdef Inequality subtour(self, int cluster)

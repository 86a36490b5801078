cimport cython
from nx_kleiman.kernel.arrays cimport ints
from nx_kleiman.kernel.random cimport Random
from nx_kleiman.solvers.tours.population.ab_cycles cimport AbCycles

cdef int LONGEST_BAN, TABU_PATIENCE

@cython.final
cdef class Blocks:
    cdef AbCycles cycles
    cdef Random random
    cdef int size
    cdef int[::1] linked, cycle_at, filled, is_in, is_chosen, links_in, links_out, banned_until
    cdef long long work
    @cython.locals(first=int, before=int)
    cdef void link_cycles(self) noexcept nogil
    cdef void link(self, int one, int other) noexcept nogil
    cdef inline int length(self, int k) noexcept nogil
    cdef int flip(self, int k) noexcept nogil
    cdef inline int change_by(self, int k) noexcept nogil
    cdef void choose(self, int centre) noexcept nogil
    cdef int best_flip(self, int centre, int move, int record) noexcept nogil

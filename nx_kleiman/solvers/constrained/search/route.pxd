cimport cython
from nx_kleiman.solvers.constrained.search.instance cimport Instance
from nx_kleiman.kernel.arrays cimport doubles, ints

cdef double inf, OVER_BUDGET

@cython.final
cdef class Route:
    cdef Instance instance
    cdef int[::1] vertices, scratch, position, chosen, window
    cdef double[::1] leg, back, delay, forward, backward, start, warp_until, deadline, warp_from
    cdef double[::1] late_start, wait_until, opening, wait_from, earliest, latest
    cdef int last, stale_from, stale_until, unserved
    cdef double prize, warp_price, prize_price
    cdef long long work
    cdef void replace(self, int first, int stop, int count) noexcept nogil
    cdef void choose_window(self, int v, int window) noexcept nogil
    cdef void choose_first_windows(self) noexcept nogil
    cdef inline void move_entry(self, int i, int j) noexcept nogil
    cdef inline void note_visit(self, int v, bint is_visited) noexcept nogil
    cdef void update(self) noexcept nogil
    cdef void update_times(self, int first) noexcept nogil
    cdef void update_waiting(self, int first) noexcept nogil
    cdef double time_cost_with(self, int i, int j, int count, double limit) noexcept nogil
    cdef double warp_with(self, int i, int j, int count, double limit) noexcept nogil
    cdef double weight(self) noexcept nogil
    cdef double warp(self) noexcept nogil
    cdef double cost_of(self, double weight, double prize) noexcept nogil
    cdef double time_cost(self) noexcept nogil
    cdef double tie(self) noexcept nogil
    cdef double cost(self) noexcept nogil
    @cython.locals(is_empty=cython.bint)
    cdef double objective(self) noexcept nogil
    cdef int entry(self, int v) noexcept nogil
    cdef int visit_for(self, int v) noexcept nogil

cimport cython
from nx_kleiman.solvers.constrained.search.instance cimport Instance
from nx_kleiman.solvers.constrained.search.route cimport Route
from nx_kleiman.kernel.arrays cimport doubles, ints

cdef int PLAIN, REVERSE_FIRST, REVERSE_SECOND
cdef double inf

@cython.final
cdef class Moves:
    cdef Route route
    cdef Instance instance
    cdef int[::1] queue, is_queued, path_before, touched, is_touched
    cdef double[::1] path_cost
    cdef int queued, touched_count
    @cython.locals(first=int, i=int)
    cdef void choose_near_touched(self) noexcept nogil
    cdef double min_gain
    cdef void wake(self, int i) noexcept nogil
    cdef void descend(self, long long stop) noexcept nogil
    @cython.locals(last_tried=int)
    cdef bint improve_after(self, int u) noexcept nogil
    cdef bint close_exchange(self, int i, int j, double gain) noexcept nogil
    cdef bint improve_before(self, int u) noexcept nogil
    cdef bint improve_window(self, int u) noexcept nogil
    cdef inline bint reverse(self, int a, int c) noexcept nogil
    cdef bint exchange(self, int a, int b, int c, int kind) noexcept nogil
    cdef double room_for_time(self, double weight, double prize) noexcept nogil
    cdef inline double added_weight(self, int a, int b, int c, int kind) noexcept nogil
    cdef inline double reversal_weight(self, int first, int last) noexcept nogil
    cdef bint breaks_order(self, int a, int b, int c, int kind) noexcept nogil
    cdef inline bint has_successor(self, int v, int after, int until) noexcept nogil
    cdef inline bint has_predecessor(self, int v, int after, int until) noexcept nogil
    @cython.locals(may_leave=cython.bint)
    cdef void improve_choice(self, int u) noexcept nogil
    @cython.locals(count=int)
    cdef bint substitute(self, int i, int j, int v) noexcept nogil
    cdef void choose_within_groups(self, int i, int j) noexcept nogil
    cdef inline bint is_ordered(self, int v) noexcept nogil
    cdef void reach(self, int v, int k, int first) noexcept nogil
    cdef void write_exchange(self, int a, int b, int c, int kind) noexcept nogil
    cdef void apply_exchange(self, int a, int b, int c) noexcept nogil

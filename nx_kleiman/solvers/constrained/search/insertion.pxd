cimport cython
from nx_kleiman.solvers.constrained.search.instance cimport Instance
from nx_kleiman.solvers.constrained.search.moves cimport Moves
from nx_kleiman.solvers.constrained.search.route cimport Route
from nx_kleiman.kernel.arrays cimport doubles, ints
from nx_kleiman.kernel.random cimport Random

cdef int ALWAYS, BLINK_PERCENT, IF_IT_PAYS, MAX_SCAN, WITHIN_RULES
cdef double inf

@cython.final
cdef class Insertion:
    cdef Moves moves
    cdef Route route
    cdef Instance instance
    cdef Random random
    cdef int[::1] stack, seen_in
    cdef double[::1] partner_cost
    cdef int searches, best_vertex, best_position, best_window
    cdef double best_cost
    cdef bint has_partner
    @cython.locals(v=int, window=int)
    cdef void insert(self, int group, int when) noexcept nogil
    cdef bint is_wanted(self, int v, int i, int when) noexcept nogil
    @cython.locals(first=int, stop=int)
    cdef void try_vertex(self, int v) noexcept nogil
    @cython.locals(last_tried=int, tried=int)
    cdef bint try_near(self, int v, int first, int stop) noexcept nogil
    cdef inline double detour(self, int v, int i) noexcept nogil
    cdef inline double time_cost_at(self, int v, int i) noexcept nogil
    cdef inline void try_position(self, int v, int i) noexcept nogil
    cdef int order_limit(self, int v, bint is_upper) noexcept nogil
    cdef inline int relatives(self, int v, bint are_later) noexcept nogil
    cdef inline int relative(self, int v, int n, bint is_later) noexcept nogil
    cdef int partner_of(self, int v) noexcept nogil
    @cython.locals(is_later=cython.bint)
    cdef bint price_partner(self, int v) noexcept nogil
    cdef int after_deadlines(self, int v, int first, int stop) noexcept nogil
    cdef int before_starts(self, int v, int first, int stop) noexcept nogil

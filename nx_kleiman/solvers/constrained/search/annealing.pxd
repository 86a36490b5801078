cimport cython
from libc.math cimport log
from nx_kleiman.solvers.constrained.search.insertion cimport ALWAYS, IF_IT_PAYS, WITHIN_RULES, Insertion
from nx_kleiman.solvers.constrained.search.instance cimport Instance
from nx_kleiman.solvers.constrained.search.moves cimport PLAIN, Moves
from nx_kleiman.solvers.constrained.search.route cimport Route
from nx_kleiman.kernel.arrays cimport ints
from nx_kleiman.kernel.random cimport Random

cdef int FORCED_PERCENT, MAX_RUINED, MAX_STRING, SWAP_PERCENT
cdef double inf, MAX_PRICE_CHANGE, PRICE_STEP

@cython.final
cdef class Annealing:
    cdef Instance instance
    cdef Random random
    cdef Route route
    cdef Moves moves
    cdef Insertion insertion
    cdef int[::1] pending, is_pending, saved, saved_windows, best_windows
    cdef readonly int[::1] best
    cdef int pending_count, saved_count
    cdef readonly int best_count
    cdef readonly double best_objective, best_tie
    cdef public double temperature
    cdef double usual_warp_price, usual_prize_price
    cpdef int begin(self, int[::1] route, int[::1] groups) except -1
    @cython.locals(i=int)
    cpdef int return_to_best(self) except -1
    @cython.locals(was_built=cython.bint)
    cpdef long long run(self, long long steps) except? 0
    @cython.locals(chance=double)
    cdef void make_round(self) noexcept nogil
    cdef void start_at(self, int v) noexcept nogil
    cdef void start_elsewhere(self) noexcept nogil
    @cython.locals(is_over=cython.bint)
    cdef void adapt_prices(self) noexcept nogil
    @cython.locals(has_unserved=cython.bint, left=int, group=int)
    cdef void ruin_and_recreate(self) noexcept nogil
    @cython.locals(i=int)
    cdef int late_vertex(self) noexcept nogil
    @cython.locals(longest=int)
    cdef bint swap_stretches(self, int centre) noexcept nogil
    cdef int ruin_at(self, int v, int limit) noexcept nogil
    cdef void remove_partner(self, int group) noexcept nogil
    cdef void remove(self, int first, int stop) noexcept nogil
    cdef void add_pending(self, int group) noexcept nogil
    cdef void insert_next(self, int when) noexcept nogil
    cdef void note_best(self) noexcept nogil
    @cython.locals(first=int, same=int)
    cdef void restore(self) noexcept nogil

cdef double within_reach(double price, double usual) noexcept nogil

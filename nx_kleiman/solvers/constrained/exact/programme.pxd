cimport cython
from nx_kleiman.solvers.constrained.exact.states cimport Layer
from nx_kleiman.solvers.constrained.search.instance cimport Instance
from nx_kleiman.kernel.meter cimport Meter
from nx_kleiman.model.adjacency cimport Adjacency

cdef int NEW_STATE
cdef double inf

@cython.final
cdef class Programme:
    cdef Instance instance
    cdef Adjacency arcs
    cdef Meter meter
    cdef Layer layer, following
    cdef list history
    cdef double[::1] floor, matrix, step_costs, prizes, opens, closes, deadlines
    cdef int[::1] by_deadline, first_window
    cdef int start, to_serve, best_layer, best_state, expanded
    cdef bint is_directed, is_path, is_about_time, counts_time, leaves_late, keeps_prize_apart
    cdef double max_weight, fixed_cost, cutoff, best_tie, best_weight
    cdef readonly double best
    cpdef int begin(self, int start, int[::1] excluded, double cutoff) except -1
    cdef int next_layer(self) except -1
    cpdef bint advance(self, long long steps) except -1
    cdef int expand(self, int i) except -1
    cdef int arrive(self, int i, int v, double step, double delay, double rank, double deadline) except -1
    cdef inline double rank_change(self, int v, double step_cost) noexcept
    cdef int most_urgent(self, int i) noexcept
    cdef inline bint is_ready(self, int i, int v) noexcept
    cdef void close_group(self, Layer layer, int v) noexcept
    cdef inline int served_by(self, int u, int v) noexcept
    cdef int write(self, int parent, int v, double step, double time, double elapsed, double leave_by, double rank) except -1
    @cython.locals(is_new_edge=cython.bint)
    cdef void finish(self, int i) except *
    @cython.locals(k=int)
    cdef double time_at_end(self, int i, int end) noexcept

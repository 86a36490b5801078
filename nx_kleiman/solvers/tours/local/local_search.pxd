cimport cython
from nx_kleiman.kernel.arrays cimport ints
from nx_kleiman.kernel.random cimport Random
from nx_kleiman.kleiman.circuit.circuit cimport Circuit
from nx_kleiman.solvers.tours.candidates.costs cimport Costs
from nx_kleiman.solvers.tours.local.good_moves cimport GoodMoves
from nx_kleiman.solvers.tours.local.undo_log cimport UndoLog
from nx_kleiman.solvers.tours.local.lin_kernighan cimport LinKernighan
from nx_kleiman.solvers.tours.local.working_tour cimport WorkingTour

cdef int MANY, REGION, TOUR_COST, WALK

@cython.final
cdef class LocalSearch:
    cdef readonly WorkingTour tour
    cdef Costs costs
    cdef Circuit circuit
    cdef Random random
    cdef readonly UndoLog undo_log
    cdef readonly LinKernighan lin_kernighan
    cdef readonly GoodMoves good_moves
    cdef int[::1] corners
    cdef int region
    cdef public double gain
    cdef public long long idle_kicks
    cdef long long spent(self) noexcept
    cpdef long long descend(self, long long steps) noexcept
    cpdef long long make_good_moves(self, int start, int stop) noexcept
    cpdef long long try_kicks(self, long long steps) noexcept
    cdef double repair(self, double gain) noexcept nogil
    cdef int choose_long_arc(self, int samples) noexcept nogil
    @cython.locals(is_wide=cython.bint)
    cpdef double kick(self) noexcept nogil
    cdef int stride(self, int v) noexcept nogil
    cdef int wander(self, int v) noexcept nogil
    cdef bint sort_corners(self) noexcept nogil

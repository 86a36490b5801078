cimport cython
from nx_kleiman.kernel.arrays cimport ints
from nx_kleiman.kleiman.circuit.circuit cimport Circuit
from nx_kleiman.solvers.tours.candidates.costs cimport Costs
from nx_kleiman.solvers.tours.local.undo_log cimport UndoLog
from nx_kleiman.solvers.tours.local.trial cimport TrialPath
from nx_kleiman.solvers.tours.local.working_tour cimport WorkingTour

cdef int REVERSALS, ROTATIONS, SWAP, TOUR_MOVE

@cython.final
cdef class LinKernighan:
    cdef WorkingTour tour
    cdef Costs costs
    cdef Circuit circuit
    cdef UndoLog undo_log
    cdef TrialPath trial
    cdef int depth, length, t1, t2
    cdef int[::1] chain, added, trusted
    cdef double gain
    cdef bint closes
    cpdef void trust_tour(self) noexcept
    cpdef double improve(self, int v) noexcept nogil
    @cython.locals(is_trusted=cython.bint)
    cdef double chain_from(self, int v) noexcept nogil
    cdef bint choose_step(self, double gain) noexcept nogil
    cdef inline double cost(self, int u, int v) noexcept nogil
    cdef inline bint may_remove(self, int u, int v) noexcept nogil
    cdef bint after_rotation(self, int t3, int t4, long long t3_rank, double gain) noexcept nogil
    cdef bint across_subcycle(self, int t3, int t4, long long t3_rank, double gain) noexcept nogil
    cdef inline bint end_step(self, int kind, int t3, int t4, int t5, int t6, double gain) noexcept nogil
    cdef inline bint consider(self, int kind, int t3, int t4, int t5, int t6, double gain) noexcept nogil
    cdef void try_step(self, int i) noexcept nogil
    cdef void make_chain(self, int t2) noexcept nogil

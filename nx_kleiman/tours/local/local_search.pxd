cimport cython
from nx_kleiman.kernel.arrays cimport ints
from nx_kleiman.kernel.meter cimport Meter
from nx_kleiman.kernel.random cimport Random
from nx_kleiman.kleiman.circuit.circuit cimport Circuit
from nx_kleiman.tours.local.good_moves cimport GoodMoves
from nx_kleiman.tours.local.journal cimport Journal
from nx_kleiman.tours.local.lin_kernighan cimport LinKernighan
from nx_kleiman.tours.local.weighted_circuit cimport WeightedCircuit

cdef int TOUR_COST
cdef int DEPTH, WALK, LONGEST_JOURNAL, MANY

@cython.final
cdef class LocalSearch:
    cdef WeightedCircuit tour
    cdef Circuit circuit
    cdef Random random
    cdef Meter meter
    cdef readonly Journal journal
    cdef readonly LinKernighan lin_kernighan
    cdef readonly GoodMoves good_moves
    cdef int[::1] corners
    cdef int next_city
    cdef readonly long long idle_kicks
    cdef int settle_work(self) except -1
    cpdef void wake_all(self) noexcept
    cpdef double descend(self) except? -1
    cpdef double make_good_moves(self, int count) except? -1
    cpdef double try_kicks(self, int count) except? -1
    cdef double repair(self, double gain) except? -1
    cdef int choose_long_arc(self, int samples) noexcept
    @cython.locals(is_wide=cython.bint)
    cpdef double kick(self) except? -1
    cdef int stride(self, int v) noexcept
    cdef int wander(self, int v) noexcept
    cdef bint sort_corners(self) noexcept

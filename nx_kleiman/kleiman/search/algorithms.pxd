from nx_kleiman.kernel.meter cimport Meter
from nx_kleiman.kernel.random cimport Random
from nx_kleiman.kleiman.circuit.circuit cimport Circuit
from nx_kleiman.kleiman.search.look_ahead cimport LookAhead
from nx_kleiman.kleiman.search.permutations cimport PermutationSearch
from nx_kleiman.kleiman.circuit.pseudo cimport PseudoCircuit

cdef int ITERATION, PERMUTATION_TEST

cdef class Attempt:
    cdef PseudoCircuit state
    cdef Circuit circuit
    cdef Random random
    cdef Meter meter
    cdef PermutationSearch permutations
    cdef LookAhead look_ahead
    cdef bint looks_ahead, rotates
    cdef public object watcher
    cdef readonly long long iterations, idle, look_aheads, moves
    cdef long long wasted
    cdef int min_count, stuck, last_lost
    cpdef int run(self, long long iterations, long long patience, long long steps) except -1
    cdef int iterate(self) except -1
    cdef bint permute_at_pseudo_arc(self) except -1
    cdef int count_move(self, str move) except -1
    cdef int tell(self, str move) except -1

cdef class AlgorithmG(Attempt):
    cdef int iterate(self) except -1
    cdef int rotate_at(self, int a) except -1

cdef class AlgorithmD(Attempt):
    cdef int iterate(self) except -1

cimport cython
from nx_kleiman.kleiman.circuit.neighbors cimport Neighbors
from nx_kleiman.kernel.arrays cimport ints, resized
from nx_kleiman.kernel.meter cimport Meter
from nx_kleiman.kernel.random cimport Random
from nx_kleiman.kleiman.circuit.circuit cimport Circuit
from nx_kleiman.kleiman.circuit.exchange cimport Exchange
from nx_kleiman.kleiman.circuit.pseudo cimport PseudoCircuit

cdef int EXCHANGE_EDGE, SCATTERED_LOOK

@cython.final
cdef class LookAhead:
    cdef PseudoCircuit state
    cdef Circuit circuit
    cdef Neighbors graph
    cdef Random random
    cdef Meter meter
    cdef Exchange exchange
    cdef int[::1] entry_of, open_end, pivot, parent, root
    cdef int min_reach, reach, entries
    cdef bint save_pseudo_arc(self) except -1
    cdef int widen(self) except -1
    cdef void plant_roots(self) noexcept
    cdef bint is_open(self, int v) noexcept
    cdef void add(self, int v, int pivot, int parent) noexcept
    cdef bint expand(self, int entry) except -1
    cdef bint close_at(self, int entry, int x) except -1
    cdef bint try_exchange(self, int entry, int x, int lost, int other) except -1
    cdef int depth(self, int entry) noexcept
    cdef int make_exchange(self) except -1

cimport cython
from nx_kleiman.kleiman.circuit.neighbors cimport Neighbors
from nx_kleiman.kernel.arrays cimport ints
from nx_kleiman.kernel.meter cimport Meter
from nx_kleiman.kernel.random cimport Random
from nx_kleiman.kleiman.circuit.circuit cimport Circuit
from nx_kleiman.kleiman.forcing.two_vertices cimport partners
from nx_kleiman.kleiman.circuit.moves cimport apply_potdtc, apply_three_cycle, rotate

cdef int SCATTERED_LOOK

@cython.final
cdef class PseudoCircuit:
    cdef Neighbors graph
    cdef readonly Circuit circuit
    cdef readonly int count
    cdef public list journal
    cdef int[::1] partner, ends, positions
    cdef int gain(self, int u, int v) except -1
    cdef void lose(self, int u, int v) noexcept
    cdef void put(self, int v, int position) noexcept
    cdef int take(self, int position) noexcept
    cdef int position_of(self, int u, int v) noexcept
    cdef int across(self, int v) noexcept
    cdef int choose_position(self, Random random) noexcept
    cdef int choose_vertex(self, Random random) noexcept
    cdef bint is_pseudo_vertex(self, int v) noexcept
    cdef bint is_free(self, int v) noexcept
    cdef void cut(self, int v) noexcept
    cpdef int tie(self, int v) except -1
    cdef int rotate(self, int a, int x) except -1
    cdef int permute(self, int a, int b, int c, int d) except -1
    cdef int diff(self, int a, int b, int c, int d) except -9
    cdef int saving(self, int u, int v) except -9

cpdef PseudoCircuit pseudo_circuit(problem, int[::1] order, Meter meter)

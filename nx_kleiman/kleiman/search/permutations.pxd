cimport cython
from nx_kleiman.kleiman.circuit.neighbors cimport Neighbors
from nx_kleiman.kernel.arrays cimport ints
from nx_kleiman.kernel.random cimport Random
from nx_kleiman.kleiman.circuit.circuit cimport Circuit
from nx_kleiman.kleiman.circuit.moves cimport interlace
from nx_kleiman.kleiman.circuit.pseudo cimport PseudoCircuit

@cython.final
cdef class Backtrack:
    cdef int[::1] vertices
    cdef int top, count
    cdef void push(self, int a, int b, int c, int d) noexcept
    cdef bint is_in_latest(self, int v) noexcept
    cdef bint would_undo(self, int a, int b, int c, int d) noexcept
    cdef int undo(self, PseudoCircuit state) except -1

@cython.final
cdef class PermutationSearch:
    cdef PseudoCircuit state
    cdef Circuit circuit
    cdef Neighbors graph
    cdef Random random
    cdef Backtrack backtrack
    cdef bint uses_potdtcs, uses_diff
    cdef int breadth, tested, ties, best_diff, a, b, c, d
    cdef bint find(self, int a) except -1
    cdef int apply_best(self) except -1
    cdef int window(self, int v) except -1
    cdef int width(self, int v) except -1
    cdef int neighbor(self, int v, int i) except -1
    cdef int try_edges_at(self, int a, int c) except -1
    cdef int try_three_cycles(self, int a, int b) except -1
    cdef int try_potdtcs(self, int a, int b, int c) except -1
    cdef void consider(self, int a, int b, int c, int d) except *

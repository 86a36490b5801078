cimport cython
from nx_kleiman.model.adjacency cimport Adjacency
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
    cdef void undo(self, PseudoCircuit state) noexcept

@cython.final
cdef class PermutationSearch:
    cdef PseudoCircuit state
    cdef Circuit circuit
    cdef Adjacency graph
    cdef Random random
    cdef Backtrack backtrack
    cdef bint uses_potdtcs, uses_diff
    cdef int breadth, tested, ties, best_diff, a, b, c, d
    cdef bint find(self, int a) noexcept
    cdef void apply_best(self) noexcept
    cdef int window(self, int v) noexcept
    cdef int width(self, int v) noexcept
    cdef int neighbor(self, int v, int i) noexcept
    cdef void try_edges_at(self, int a, int c) noexcept
    cdef void try_three_cycles(self, int a, int b) noexcept
    cdef void try_potdtcs(self, int a, int b, int c) noexcept
    cdef void consider(self, int a, int b, int c, int d) noexcept

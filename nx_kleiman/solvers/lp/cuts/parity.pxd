cimport cython
from nx_kleiman.kernel.arrays cimport doubles, ints, longs
from nx_kleiman.kernel.meter cimport Meter
from nx_kleiman.solvers.lp.cuts.dominoes cimport Dominoes
from nx_kleiman.solvers.lp.cuts.inequality cimport Inequality, count_bits, inequality_of, lowest_place
from nx_kleiman.solvers.lp.cuts.support cimport Support

cdef int BITS, COMPARED_PER_STEP, MAX_DOMINOES
cdef double inf

@cython.final
cdef class ParityBasis:
    cdef Dominoes dominoes
    cdef Support support
    cdef Meter meter
    cdef int size, edges, words
    cdef int[::1] order, tree_arc, basis, own_edges, circuit, members
    cdef long long[::1] vectors, vector, is_chosen, is_domino
    @cython.locals(trees=int, filled=int, done=int)
    cdef int grow_forest(self) noexcept
    @cython.locals(place=int, k=int, other=int, own=int)
    cdef void start_with_chords(self) noexcept
    cdef int list_edges(self, int element) noexcept
    cdef void express(self, int element) noexcept
    cpdef double[::1] choose(self, int[::1] elements, double penalty)
    @cython.locals(word=int, place=int, start=Py_ssize_t, e=Py_ssize_t)
    cdef bint enter_basis(self, int element) except -1
    @cython.locals(count=int)
    cdef bint is_odd(self, int element) noexcept
    @cython.locals(count=int, bits=cython.longlong)
    cdef int list_circuit(self, int element) noexcept
    @cython.locals(checksum=cython.longlong)
    cdef long long vector_checksum(self) noexcept
    cdef double weight(self, int element) noexcept
    @cython.locals(count=int, domino=int)
    cpdef Inequality inequality(self, int element)
    cdef int mark(self, int cluster, long long half, long long[::1] masks) except -1

@cython.locals(one=cython.longlong)
cdef long long bit(int place) noexcept

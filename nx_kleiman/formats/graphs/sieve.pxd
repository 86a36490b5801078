cimport cython
from nx_kleiman.solvers.cycles.small.backtracking cimport Backtracking

cdef int DIGRAPH, FOUND, LAST_DIGIT, LINE_FEED, MAX_BRANCHES, MAX_VERTICES, NONE, UNDECIDED, ZERO

@cython.final
cdef class Sieve:
    cdef const unsigned char[::1] block
    cdef unsigned char[::1] kept
    cdef Backtracking search
    cdef int for_paths, wanted
    cdef public Py_ssize_t position
    cdef readonly Py_ssize_t found, none
    @cython.locals(filled=Py_ssize_t, stop=Py_ssize_t, i=Py_ssize_t)
    cpdef bytes sift(self)
    @cython.locals(is_directed=int, size=int, vertices=int, bits=int)
    cdef int judge(self, Py_ssize_t start, Py_ssize_t end) noexcept
    cdef inline bint has_bit(self, Py_ssize_t start, int bit) noexcept
    @cython.locals(bit=int)
    cdef void read_graph(self, Py_ssize_t start, int size) noexcept
    @cython.locals(count=int)
    cdef void read_digraph(self, Py_ssize_t start, int size) noexcept

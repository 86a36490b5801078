cimport cython
from nx_kleiman.kernel.arrays cimport ints
from nx_kleiman.model.distances cimport Distances

cdef int DOUBLES, INTS, LONGS
cdef double NO_FRACTIONS, inf

ctypedef fused Cell:
    double
    long long
    int

cdef class Dense(Distances):
    cdef int kind
    cdef double row_maximum
    cdef const double[::1] doubles
    cdef const long long[::1] longs
    cdef const int[::1] ints
    cdef readonly int[::1] nearest
    @cython.locals(i=Py_ssize_t)
    cdef double measure(self, int u, int v) noexcept nogil
    @cython.locals(start=Py_ssize_t, count=Py_ssize_t)
    cdef void write_row(self, int u, double[::1] row) noexcept nogil
    cdef Py_ssize_t sift(self, Py_ssize_t u, Py_ssize_t start, Py_ssize_t stop, double reach, int[::1] found, Py_ssize_t count) noexcept nogil
    cdef bint mirrors_columns(self, Py_ssize_t start, Py_ssize_t stop) noexcept nogil
    @cython.locals(weight=double, v=int)
    cdef bint has_only_integers(self, Py_ssize_t u) noexcept nogil

cdef void copy_cells(const Cell[::1] cells, Py_ssize_t start, Py_ssize_t count, double[::1] row) noexcept nogil
@cython.locals(weight=double, maximum=double)
cdef Py_ssize_t sift(Dense matrix, const Cell[::1] cells, Py_ssize_t row, Py_ssize_t start, Py_ssize_t stop, double reach, int[::1] found, Py_ssize_t count) noexcept nogil
@cython.locals(first=Py_ssize_t, u=Py_ssize_t, v=Py_ssize_t)
cdef bint mirrors_columns(const Cell[::1] cells, Py_ssize_t size, Py_ssize_t start, Py_ssize_t stop) noexcept nogil

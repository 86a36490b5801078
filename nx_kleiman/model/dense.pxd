cimport cython
from nx_kleiman.kernel.arrays cimport ints
from nx_kleiman.kernel.meter cimport Meter
from nx_kleiman.kernel.nearest cimport Nearest
from nx_kleiman.model.distances cimport Distances

cdef int COMPARED_PER_STEP, DOUBLES, INTS, LONGS, STRIP
cdef double LEEWAY, NO_FRACTIONS, inf

ctypedef fused Cell:
    double
    long long
    int

cdef class Dense(Distances):
    cdef int kind
    cdef const double[::1] doubles
    cdef const long long[::1] longs
    cdef const int[::1] ints
    cdef readonly int[::1] nearest
    @cython.locals(i=Py_ssize_t)
    cdef double measure(self, int u, int v) noexcept nogil
    @cython.locals(start=Py_ssize_t, count=Py_ssize_t)
    cdef void write_row(self, int u, double[::1] row) noexcept nogil

cdef void copy_cells(const Cell[::1] cells, Py_ssize_t start, Py_ssize_t count, double[::1] row) noexcept nogil

@cython.final
cdef class Survey:
    cdef Py_ssize_t size
    cdef Meter meter
    cdef Nearest nearest
    cdef int[::1] rows
    cdef double guess
    cdef readonly double lightest, heaviest
    cdef readonly long long missing
    cdef readonly bint is_symmetric, is_integer, has_blank
    cdef int read(self, Dense matrix) except -1
    cdef void note(self, int v, double weight) noexcept nogil
    cdef void end_row(self, Py_ssize_t u) noexcept nogil

cdef int survey_rows(Survey survey, const Cell[::1] cells, bint may_have_fractions) except -1 nogil
cdef void scan_row(Survey survey, const Cell[::1] cells, Py_ssize_t u, double reach) noexcept nogil
@cython.locals(weight=double)
cdef void scan_cells(Survey survey, const Cell[::1] cells, Py_ssize_t row, Py_ssize_t start, Py_ssize_t stop) noexcept nogil
@cython.locals(weight=double)
cdef bint has_only_integers(const Cell[::1] cells, Py_ssize_t size, Py_ssize_t u) noexcept nogil
@cython.locals(u=Py_ssize_t, v=Py_ssize_t)
cdef bint mirrors_columns(const Cell[::1] cells, Py_ssize_t size, Py_ssize_t start, Py_ssize_t stop) noexcept nogil

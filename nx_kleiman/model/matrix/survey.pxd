cimport cython
from nx_kleiman.kernel.arrays cimport ints
from nx_kleiman.kernel.meter cimport Meter
from nx_kleiman.kernel.nearest cimport Nearest
from nx_kleiman.model.matrix.dense cimport Dense

cdef int CELLS_PER_STEP, STRIP
cdef double LEEWAY, inf

@cython.final
cdef class Survey:
    cdef Dense matrix
    cdef Py_ssize_t size
    cdef Meter meter
    cdef Nearest nearest
    cdef int[::1] rows, found
    cdef double guess
    cdef readonly double lightest, heaviest
    cdef readonly long long missing
    cdef readonly bint is_symmetric, is_integer, has_blank
    cdef int read_rows(self) except -1 nogil
    cdef bint scan_row(self, Py_ssize_t u, double reach) noexcept nogil
    cdef void keep_nearest(self, Py_ssize_t u) noexcept nogil

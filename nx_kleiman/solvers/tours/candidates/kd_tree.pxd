cimport cython
from nx_kleiman.kernel.arrays cimport doubles, ints
from nx_kleiman.kernel.meter cimport Meter
from nx_kleiman.kernel.nearest cimport Nearest
from nx_kleiman.kernel.random cimport Random

cdef int ANYWHERE, KD_LEAF_AXIS, LEAF, SCATTERED_LOOK

cdef double inf

@cython.final
cdef class KdTree:
    cdef double[::1] coordinates, low, high, centre
    cdef int[::1] order
    cdef Py_ssize_t size, width
    cdef int centre_position, quadrant
    cdef Nearest nearest
    cdef Random random
    cdef Meter meter
    cdef void take(self, double[::1] coordinates) noexcept
    cdef inline double at(self, int position, int axis) noexcept nogil
    cdef int build(self, int box, int start, int stop) except -1 nogil
    cdef void select(self, int low, int high, int middle, int axis) noexcept nogil
    cdef inline void swap(self, int i, int j) noexcept nogil
    @cython.locals(length=Py_ssize_t, quadrants=int)
    cpdef int write_neighbors(self, int count, int[::1] rows, int start, int stop) except -1
    @cython.locals(twin=KdTree)
    cpdef KdTree twin(self, Meter meter)
    cpdef int[::1] nearest_to(self, double[::1] targets, int count)
    cdef int search_from(self, int position, int quadrant, int count) except -1 nogil
    @cython.locals(is_upper_first=cython.bint)
    cdef int search(self, int box, int start, int stop) except -1 nogil
    cdef inline int quadrant_of(self, int position) noexcept nogil
    cdef inline double square_to(self, int box) noexcept nogil
    @cython.locals(is_near=cython.bint)
    cdef inline void offer(self, int position) noexcept nogil

cimport cython
from nx_kleiman.kernel.arrays cimport doubles, ints
from nx_kleiman.kernel.meter cimport Meter
from nx_kleiman.kernel.random cimport Random

cdef int KD_LEAF_AXIS, SCATTERED_LOOK
cdef int LEAF

@cython.final
cdef class KdTree:
    cdef double[::1] coordinates, least, most, squares
    cdef int[::1] order, found
    cdef Py_ssize_t size, width
    cdef int centre, quadrant, wanted, count
    cdef double far
    cdef Random random
    cdef Meter meter
    cdef double at(self, int v, int axis) noexcept
    cdef int build(self, int box, int start, int stop) except -1
    cdef void select(self, int low, int high, int middle, int axis) noexcept
    @cython.locals(length=Py_ssize_t, quadrants=int)
    cpdef int[::1] neighbors(self, int nearest, int by_quadrant)
    cdef Py_ssize_t fill(self, int[::1] rows, Py_ssize_t filled, int quadrant, int wanted) except -1
    cdef double reach(self) noexcept
    cdef int search(self, int box, int start, int stop) except -1
    cdef int search_halves(self, int box, int start, int stop) except -1
    cdef bint is_outside(self, int axis, double least, double most) noexcept
    cdef double square_to(self, int box) noexcept
    cdef void offer(self, int v) noexcept

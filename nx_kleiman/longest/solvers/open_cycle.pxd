cimport cython
from nx_kleiman.kernel.arrays cimport doubles, ints
from nx_kleiman.kernel.meter cimport Meter

cdef int IN_LOOP, ROTATED_PER_STEP, UNUSED

@cython.final
cdef class OpenCycle:
    cdef Meter meter
    cdef int[::1] order, loop, position
    cdef double[::1] legs, loop_legs
    cdef int length, loop_length
    cdef double cost, loop_cost
    @cython.locals(i=int, before=int)
    cdef int cut_open(self, int[::1] order, double[::1] legs, int length, int first, int step) except -1
    cdef int end(self) noexcept
    cdef void extend(self, int v, double cost) noexcept
    cdef void retreat(self) noexcept
    @cython.locals(low=int, high=int)
    cdef int rotate(self, int pivot, double cost) except -1
    cdef int cut_off_loop(self, int first, double cost) except -1
    @cython.locals(i=int)
    cdef int enter_loop(self, int first, double cost) except -1

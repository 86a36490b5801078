cimport cython
from nx_kleiman.kernel.arrays cimport doubles, ints
from nx_kleiman.kernel.meter cimport Meter

cdef int COMPARED_PER_STEP, UNUSED

@cython.final
cdef class OpenCycle:
    cdef Meter meter
    cdef int[::1] vertex_at, index_of, first, last, spare
    cdef double[::1] cost_to, link, spare_legs
    cdef int filled, capacity, count, total
    cdef double cost, loop_cost
    cdef bint directed, is_rebuilt
    cdef int load(self, int[::1] order, double[::1] legs, int length) except -1
    @cython.locals(near=int, far=int)
    cdef void cut_open(self, int length, int start, int step) noexcept
    cdef void insert(self, int k, int first, int last, double link) noexcept
    cdef inline void put(self, int k, int first, int last, double link) noexcept
    cdef inline double cost_between(self, int i, int j) noexcept
    cdef inline double segment_cost(self, int k) noexcept
    cdef inline int step(self, int k) noexcept
    cdef int start(self) noexcept
    cdef int end(self) noexcept
    @cython.locals(k=int)
    cdef int segment_of(self, int v) noexcept
    cdef double cost_into(self, int v, int k) noexcept
    cdef int after(self, int v, int k) noexcept
    @cython.locals(before=int)
    cdef int cut_before(self, int v) noexcept
    @cython.locals(k=int, is_adjacent=cython.bint)
    cdef void extend(self, int v, double cost) noexcept
    @cython.locals(k=int)
    cdef void retreat(self) noexcept
    cdef void rotate(self, int v, double cost) noexcept
    @cython.locals(i=int, j=int)
    cdef void reverse_segments(self, int start, int stop) noexcept
    cdef void cut_off_loop(self, int v, double cost) noexcept
    cdef void enter_loop(self, int v, double cost) noexcept
    @cython.locals(i=int, step=int)
    cdef int write(self, int start, int stop, int[::1] order, double[::1] legs, int filled) noexcept
    cdef int make_room(self) except -1
    cdef int rebuild(self) except -1

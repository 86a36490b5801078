cimport cython
from nx_kleiman.kernel.arrays cimport ints

@cython.final
cdef class Circuit:
    cdef readonly int size, segments, capacity, direction
    cdef int[::1] vertex_at, spare, ordinal, segment_at, low, high, step, rank, ranked
    cdef void reset(self, int[::1] order) noexcept nogil
    cpdef int successor(self, int v) noexcept nogil
    cpdef int predecessor(self, int v) noexcept nogil
    cdef inline int beside(self, int v, int way) noexcept nogil
    cdef inline int wrapped(self, int rank) noexcept nogil
    @cython.locals(key=cython.longlong)
    cdef long long position(self, int v) noexcept nogil
    cpdef bint clockwise(self, int a, int b, int c) noexcept nogil
    cpdef void turn_around(self) noexcept nogil
    cpdef void reverse(self, int first, int last) noexcept nogil
    cdef void reverse_ordinals(self, int i, int j) noexcept nogil
    cdef void reverse_segments(self, int start, int count) noexcept nogil
    @cython.locals(cut=int, new_is_upper=cython.bint)
    cdef void split(self, int v, int way) noexcept nogil
    cdef void insert(self, int segment, int rank) noexcept nogil
    cdef void write(self, int[::1] order, int way) noexcept nogil
    cdef void rebuild(self) noexcept nogil
    cpdef int[::1] order(self)

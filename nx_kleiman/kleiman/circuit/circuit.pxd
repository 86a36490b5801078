cimport cython
from nx_kleiman.kernel.arrays cimport ints

@cython.final
cdef class Circuit:
    cdef readonly int size, segments, capacity, direction
    cdef int[::1] vertex_at, spare, ordinal, segment_at, low, high, step, rank, ranked
    cdef void reset(self, int[::1] order) noexcept
    cpdef int successor(self, int v) noexcept
    cpdef int predecessor(self, int v) noexcept
    cdef inline int beside(self, int v, int way) noexcept
    cdef inline int wrapped(self, int rank) noexcept
    @cython.locals(key=cython.longlong)
    cdef long long position(self, int v) noexcept
    cpdef bint clockwise(self, int a, int b, int c) noexcept
    cpdef void turn_around(self) noexcept
    cpdef void reverse(self, int first, int last) noexcept
    cdef void reverse_ordinals(self, int i, int j) noexcept
    cdef void reverse_segments(self, int start, int count) noexcept
    @cython.locals(cut=int, new_is_upper=cython.bint)
    cdef void split(self, int v, int way) noexcept
    cdef void insert(self, int segment, int rank) noexcept
    cdef void write(self, int[::1] order, int way) noexcept
    cdef void rebuild(self) noexcept
    cpdef int[::1] order(self)

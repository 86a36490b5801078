cimport cython
from nx_kleiman.kernel.arrays cimport doubles, ints, longs

cdef int BITS
cdef long long HASH_PRIME
cdef double inf

@cython.final
cdef class Layer:
    cdef int words, width, capacity
    cdef readonly int count
    cdef readonly bint is_complete
    cdef long long[::1] closed
    cdef int[::1] last, served, parent, buckets, next_in_bucket, bucket_of
    cdef double[::1] weight, time, elapsed, leave_by, prize, rank
    cdef double max_rank
    cdef void clear(self) noexcept
    cdef bint is_closed(self, int i, int v) noexcept
    @cython.locals(bit=cython.longlong)
    cdef void close(self, int v) noexcept
    @cython.locals(key=cython.longlong)
    cdef void add(self) except *
    cdef void link(self) noexcept
    cdef bint are_alike(self, int i, int j) noexcept
    cdef bint dominates(self, int i, int j) noexcept
    cdef void copy(self, int i, int to) noexcept
    @cython.locals(kept=int[::1], max_rank=double)
    cdef void narrow(self) except *
    cpdef tuple links(self)

cimport cython
from libc.math cimport floor
from nx_kleiman.kernel.arrays cimport doubles, ints
from nx_kleiman.kernel.meter cimport Meter
from nx_kleiman.kernel.union_find cimport UnionFind
from nx_kleiman.model.distances cimport Distances

cdef int ASSIGNED_PER_STEP, MIN_FOR_AUCTION, COMPARED_PER_STEP

cdef double inf

@cython.final
cdef class Assignment:
    cdef bint is_integer
    @cython.locals(count=int)
    cdef int count_assigned(self) noexcept nogil
    @cython.locals(cells=cython.longlong)
    cdef int estimate_by_auction(self, long long stop) except -1 nogil
    @cython.locals(best=int, bidders=int, lowest=double, second=double, reach=cython.longlong)
    cdef int hold_auction(self, double step, long long stop) except -1 nogil
    cdef Distances distances
    cdef Meter meter
    cdef int size
    cdef readonly double[::1] leaving, entering
    cdef readonly int[::1] successor
    cdef double[::1] length, row
    cdef int[::1] tail_of, via, heads
    cdef double ceiling
    cpdef bint complete(self, long long steps) except -1
    cdef inline double weight(self, int tail, int head) noexcept nogil
    cdef void load_row(self, int tail) noexcept nogil
    cdef int reduce_columns(self) except -1 nogil
    cdef int assign(self, int root) except -1 nogil
    cdef int relax(self, int tail, int left, double reached) noexcept nogil
    cpdef int[::1] patched(self, int[::1] cover, int root)
    cdef int patch(
        self, int first, int root, int[::1] successor, int[::1] before, UnionFind cycles
    ) except -1
    cdef double added_weight(self, int a, int b, int[::1] successor) noexcept

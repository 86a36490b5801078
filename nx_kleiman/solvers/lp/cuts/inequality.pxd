cimport cython
from nx_kleiman.kernel.arrays cimport doubles, ints, longs, resized
from nx_kleiman.kernel.meter cimport Meter
from nx_kleiman.solvers.lp.cuts.support cimport Support

cdef long long BYTES, EVERY_DOMINO, FOURS, PAIRS

cdef int count_bits(long long bits) noexcept
cdef int lowest_place(long long bits) noexcept
cdef long long dominoes_of(long long mask) noexcept
@cython.locals(semicuts=int)
cdef int coefficient(long long one, long long other) noexcept

@cython.final
cdef class Inequality:
    cdef readonly int[::1] vertices
    cdef readonly long long[::1] masks
    cdef readonly int lower, depth
    cdef readonly long long checksum
    @cython.locals(every_set=cython.longlong, spread=cython.longlong)
    cdef void survey(self) noexcept

@cython.final
cdef class Coefficients:
    cdef Support graph
    cdef Meter meter
    cdef long long[::1] mask
    cdef int[::1] edges, factors
    cdef int count
    @cython.locals(looks=cython.longlong, factor=int)
    cdef int list_non_zeros(self, Inequality cut) except -1
    cpdef double slack(self, Inequality cut) except? -1
    cpdef double[::1] slacks(self, list cuts)
    @cython.locals(filled=Py_ssize_t)
    cpdef int[::1] entries(self, list cuts)
    cpdef long long[::1] charges(self, list cuts, long long[::1] duals)

@cython.locals(cut=Inequality)
cpdef long long[::1] vertex_charges(int size, list cuts, long long[::1] duals)
@cython.locals(inside=Py_ssize_t, count=Py_ssize_t, flip=cython.longlong)
cpdef Inequality inequality_of(long long[::1] masks)

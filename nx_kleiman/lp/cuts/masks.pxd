cimport cython
from nx_kleiman.kernel.arrays cimport doubles, longs
from nx_kleiman.lp.cuts.support cimport Support

@cython.locals(bits=int, count=int)
cdef int crossings(int one, int other) noexcept
@cython.locals(start=Py_ssize_t)
cpdef double[::1] left_sides(int[::1] masks, Support support)
@cython.locals(total=cython.longlong, cuts=Py_ssize_t)
cpdef long long[::1] charges(int[::1] by_vertex, long long[::1] duals, int[::1] tails, int[::1] heads)

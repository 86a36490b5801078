cimport cython
from libc.math cimport acos, asin, ceil, cos, floor, sin, sqrt
from nx_kleiman.model.adjacency cimport Adjacency
from nx_kleiman.kernel.arrays cimport doubles, longs

cdef class Distances:
    cdef readonly int size
    cdef public double ceiling
    @cython.final
    cdef double between(self, int u, int v) noexcept
    cpdef double[::1] along(self, int[::1] tails, int[::1] heads)
    cdef double measure(self, int u, int v) noexcept

cdef class Matrix(Distances):
    cdef double[::1] cells
    @cython.locals(row=Py_ssize_t)
    cdef double measure(self, int u, int v) noexcept

cdef class Sparse(Distances):
    cdef Adjacency graph
    cdef double[::1] weights
    cdef double measure(self, int u, int v) noexcept

cdef class Coordinates(Distances):
    cdef double[::1] coordinates
    cdef Py_ssize_t width
    cdef bint is_rounded, is_rounded_up
    cdef double divisor
    @cython.final
    cdef inline double gap(self, int u, int v, int axis) noexcept
    @cython.final
    cdef inline double rounded(self, double length) noexcept

cdef class Euclidean(Coordinates):
    cdef double measure(self, int u, int v) noexcept

cdef class Plane(Coordinates):
    cdef double measure(self, int u, int v) noexcept

cdef class Manhattan(Coordinates):
    cdef double measure(self, int u, int v) noexcept

cdef class Maximum(Coordinates):
    cdef double measure(self, int u, int v) noexcept

cdef class Xray(Coordinates):
    cdef double phi, chi, theta
    @cython.locals(time=double, turn=double)
    cdef double measure(self, int u, int v) noexcept

cdef class Spherical(Coordinates):
    cdef bint is_tsplib
    cdef long long[::1] known_pairs
    cdef double[::1] known_lengths
    @cython.locals(low=cython.longlong, high=cython.longlong)
    cdef double measure(self, int u, int v) noexcept
    cdef double geo(self, int u, int v) noexcept
    cdef double haversine(self, int u, int v) noexcept

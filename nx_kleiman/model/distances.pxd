cimport cython
from libc.math cimport asin, ceil, floor, sqrt
from nx_kleiman.model.adjacency cimport Adjacency
from nx_kleiman.kernel.arrays cimport doubles

cdef double inf

cdef class Distances:
    cdef readonly int size
    @cython.final
    cdef double between(self, int u, int v) noexcept nogil
    cpdef double[::1] along(self, int[::1] tails, int[::1] heads)
    @cython.locals(v=int)
    cdef void write_row(self, int u, double[::1] row) noexcept nogil
    cdef double measure(self, int u, int v) noexcept nogil

cdef class Sparse(Distances):
    cdef Adjacency graph
    cdef readonly double[::1] weights
    cdef double measure(self, int u, int v) noexcept nogil

cdef class Coordinates(Distances):
    cdef readonly double[::1] coordinates
    cdef Py_ssize_t width
    cdef readonly str metric
    cdef readonly bint is_straight
    cdef bint is_rounded, is_rounded_up
    cdef double divisor, geo_radius

cdef double difference(Coordinates points, int u, int v, int axis) noexcept nogil
cdef double rounded(Coordinates points, double length) noexcept nogil

cdef class Euclidean(Coordinates):
    cdef double measure(self, int u, int v) noexcept nogil

cdef class Plane(Coordinates):
    cdef double measure(self, int u, int v) noexcept nogil

cdef class Manhattan(Coordinates):
    cdef double measure(self, int u, int v) noexcept nogil

cdef class Maximum(Coordinates):
    cdef double measure(self, int u, int v) noexcept nogil

cdef class Cosine(Coordinates):
    cdef double measure(self, int u, int v) noexcept nogil

cdef class Xray(Coordinates):
    cdef double phi, chi, theta
    @cython.locals(time=double, turn=double)
    cdef double measure(self, int u, int v) noexcept nogil

cdef class Spherical(Euclidean):
    cdef double measure(self, int u, int v) noexcept nogil

cdef class Subset(Distances):
    cdef Distances original
    cdef int[::1] vertices
    cdef double measure(self, int u, int v) noexcept nogil

cdef class Shifted(Distances):
    cdef Distances original
    cdef double sign, shift
    cdef double measure(self, int u, int v) noexcept nogil

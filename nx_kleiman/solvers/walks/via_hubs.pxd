from nx_kleiman.model.distances cimport Distances, Sparse

cdef double inf

cdef class ViaHubs(Distances):
    cdef Sparse near
    cdef Distances between_hubs
    cdef int[::1] exits, entries
    cdef double[::1] to_hub, from_hub
    cdef double measure(self, int u, int v) noexcept nogil

cdef class AtLeast(Distances):
    cdef Distances near
    cdef double[::1] radii
    cdef bint is_symmetric
    cdef double measure(self, int u, int v) noexcept nogil

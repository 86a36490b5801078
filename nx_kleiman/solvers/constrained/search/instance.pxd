cimport cython
from nx_kleiman.model.adjacency cimport Adjacency
from nx_kleiman.model.distances cimport Distances

cdef double inf

@cython.final
cdef class Instance:
    cdef readonly int size, start, end, first_group
    cdef readonly Distances distances, durations
    cdef readonly double[::1] cells, transposed, duration_cells, prizes, earliest, latest, service
    cdef readonly double[::1] opens, closes
    cdef readonly object prices
    cdef readonly int[::1] group_of, is_optional, is_sure, first_window
    cdef readonly Adjacency required, members, predecessors, successors, near, near_entering
    cdef readonly double penalty, offset, budget, clock, weight_price, travel_price, wait_price
    cdef readonly bint has_matrix, has_times, has_order, has_groups, has_optional, maximizes_prize
    cdef readonly bint is_about_time, leaves_late, has_several_windows
    cdef double cost(self, int u, int v) noexcept nogil
    cdef double cost_into(self, int v, int u) noexcept nogil
    cdef double delay(self, int u, int v) noexcept nogil

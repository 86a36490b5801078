cimport cython
from nx_kleiman.kernel.arrays cimport doubles, ints, resized
from nx_kleiman.solvers.longest.solvers.cost_graph cimport CostGraph
from nx_kleiman.model.adjacency cimport Adjacency

@cython.final
cdef class Enumeration:
    cdef CostGraph cost_graph
    cdef Adjacency graph
    cdef readonly int steps_left
    cdef int[::1] path, is_on_path, next_arc
    cdef double[::1] cost_to, cheapest_into
    cdef readonly int[::1] best
    cdef double best_cost
    @cython.locals(optimistic_cost=double)
    cpdef bint run(self) except -1
    @cython.locals(last=int, cost=double)
    cdef int list_from(self, int root, double optimistic_cost) except -1

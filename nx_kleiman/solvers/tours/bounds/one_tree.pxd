cimport cython
from nx_kleiman.model.adjacency cimport Adjacency
from nx_kleiman.kernel.arrays cimport doubles, ints
from nx_kleiman.kernel.heap cimport Heap
from nx_kleiman.kernel.nearest cimport Nearest
from nx_kleiman.kernel.meter cimport Meter

cdef int HEAP_POP, MAX_DRIFT

cdef double inf

@cython.final
cdef class OneTree:
    cdef Adjacency graph
    cdef Meter meter
    cdef Heap heap
    cdef readonly double[::1] penalty
    cdef double[::1] weights, best_penalty, drift, parent_cost, speeds, shift
    cdef int[::1] parent, depth, degree, enclosing, surplus
    cdef readonly int leaf
    cpdef void group_vertices(self, int[::1] enclosing, double[::1] speeds)
    @cython.locals(s=Py_ssize_t, surplus=int)
    cdef void move_penalties(self, double step) noexcept
    cdef double cost(self, int v, int position) noexcept
    cpdef double grow(self) except? -1
    cdef double add_leaf_edge(self) noexcept
    cpdef int ascend(self, int rounds, double first_step, double shrinking) except -1
    cpdef int[::1] best_neighbors(self, int count, bint by_alpha)
    cdef double costliest_between(self, int u, int v) except? -1

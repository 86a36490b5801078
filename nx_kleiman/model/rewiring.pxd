cimport cython
from nx_kleiman.model.adjacency cimport Adjacency
from nx_kleiman.kernel.arrays cimport ints
from nx_kleiman.kernel.meter cimport Meter

cpdef Adjacency with_helper(Adjacency graph, int source, int target, Meter meter)
cpdef Adjacency split_vertices(Adjacency digraph, Meter meter)
cpdef int[::1] split_required(int size, int[::1] arcs)
@cython.locals(starts_inside_a_vertex=cython.bint, starts_at_a_way_in=cython.bint, is_forward=cython.bint)
cpdef int[::1] unsplit(int[::1] order)
cpdef int[::1] starting_at(int[::1] order, int vertex, int step)
cpdef int[::1] successors(int[::1] order, int size, bint closed)
cpdef int[::1] split_order(int[::1] order)
@cython.locals(v=int, filled=int, old=int)
cpdef int[::1] renumbered(int[::1] order, dict numbers, int[::1] after, int size)

cimport cython
from nx_kleiman.solvers.cycles.treewidth.tables cimport Join, Table, edge_table
from nx_kleiman.model.adjacency cimport Adjacency
from nx_kleiman.kernel.arrays cimport ints
from nx_kleiman.kernel.meter cimport Meter
from nx_kleiman.kleiman.forcing.two_vertices cimport partners

cdef int DP_PIECE, DP_TURN, PYTHON_RECORD
cdef long long REQUIRED

@cython.final
cdef class EdgeSet:
    cdef readonly Table table
    cdef dict seen
    cdef int settled, record

@cython.final
cdef class Programme:
    cdef Adjacency graph
    cdef Meter meter
    cdef int[::1] partner, order, slot, position
    cdef long long to_settle, bytes_kept
    cdef list history, last_joins
    cdef bytearray is_edge
    cdef dict pending
    cdef bint counts, traces
    cdef readonly bint is_complete
    cdef readonly object cycles
    @cython.locals(required=cython.bint)
    cdef list edge_sets_at(self, int v)
    @cython.locals(v=int, count=cython.longlong, bit=cython.longlong, bag=cython.longlong)
    cdef EdgeSet prepare(self, Join join, EdgeSet wide, EdgeSet narrow)
    cdef int record(self, int one, int other, Table table, bint is_edge) except -2
    cdef bint finish(self, Join join, EdgeSet wide, EdgeSet narrow) except -1
    @cython.locals(v=int, first=int)
    cdef int pass_on(self, EdgeSet edge_set) except -1
    cdef long long table_bytes(self, Table table) noexcept
    cdef bint is_too_large(self, Table table) except -1
    @cython.locals(table=Table, wide=Table, narrow=Table, wide_rank=object, narrow_rank=object)
    @cython.locals(record=int, state=int, one=int, other=int, i=int, j=int, at=int)
    cpdef int[::1] edges_of(self, object rank)

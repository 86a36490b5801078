cimport cython
from nx_kleiman.model.adjacency cimport Adjacency
from nx_kleiman.kernel.arrays cimport ints
from nx_kleiman.kernel.meter cimport Meter
from nx_kleiman.kernel.random cimport Random

cdef int DP_STATE, HASH_LOOKUP, PYTHON_CALL, PYTHON_RECORD
cdef double STATES, STATES_IF_UNSURE

@cython.final
cdef class Elimination:
    cdef Adjacency graph
    cdef Random random
    cdef Meter meter
    cdef bint sweep
    cdef list neighbors, heap
    cdef readonly list order
    cdef readonly int[::1] slot
    cdef int[::1] version, widest_child, edges_seen
    cdef readonly double cost
    cdef readonly bint is_narrow
    cdef int slots, clock
    cdef bint eliminate_all(self) except -1
    @cython.locals(around=set, priority=object, entry=object)
    cdef int offer(self, int v) except -1
    @cython.locals(v=int)
    cdef int take(self) except -2
    @cython.locals(bag=set, around=set, states=double, w=int, is_unsure=cython.bint)
    cdef int eliminate(self, int v) except -1
    @cython.locals(v=int, w=int)
    cdef int assign_slots(self) except -1
    cdef void add_join(self, int parent, int width) noexcept

cimport cython
from nx_kleiman.kernel.arrays cimport ints, longs

cdef int FAR_END, FOUND, NEED, NONE, OPEN, SPARE, UNDECIDED

@cython.final
cdef class Backtracking:
    cdef long long[::1] state, bit
    cdef int[::1] vertex_of, taken
    cdef int size, base, links
    cdef readonly int branches_left
    cdef long long urgent
    cdef bint is_sparse
    cpdef void begin(self, int size) noexcept
    cpdef void add_edge(self, int u, int v) noexcept
    cdef inline int lowest(self, long long vertices) noexcept
    cdef inline long long get(self, int v, int what) noexcept
    cdef inline bint is_open(self, int u, int v) noexcept
    @cython.locals(at=int)
    cdef inline void drop_at(self, int u, int v) noexcept
    cdef inline void drop(self, int u, int v) noexcept
    @cython.locals(at=int)
    cdef inline void take_at(self, int u, int v) noexcept
    cpdef bint take(self, int u, int v) noexcept
    cdef bint follow_forced_edges(self) noexcept
    @cython.locals(reached=cython.longlong, frontier=cython.longlong, new=cython.longlong)
    cdef bint is_connected(self, int start, long long unfinished) noexcept
    @cython.locals(spare=int)
    cpdef int decide(self, int max_branches) noexcept
    cdef int search(self) noexcept
    @cython.locals(best=int, minimum=int, ease=int, i=int, unfinished=cython.longlong)
    cdef int hardest_vertex(self) noexcept
    @cython.locals(best=int, others=cython.longlong)
    cdef int neediest_neighbor(self, int u) noexcept
    @cython.locals(width=int, i=int)
    cdef int search_with(self, int u, int v) noexcept
    cpdef int[::1] edges(self)

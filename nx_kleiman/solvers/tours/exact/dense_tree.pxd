cimport cython
from nx_kleiman.kernel.arrays cimport ints, longs

cdef int EDGES_PER_STEP, FORBIDDEN, FREE, REQUIRED, STEPS_PER_VERTEX
cdef long long HUGE, NO_TOUR, UNREACHED

@cython.final
cdef class DenseTree:
    cdef int size, trail_length
    cdef long long[::1] costs, keys, penalty, nearest, heaviest
    cdef int[::1] states, trail, required, allowed, heads, order, parent, degree
    cdef void change_state(self, int u, int v, int state, int sign) noexcept
    cdef void set_state(self, int u, int v, int state) noexcept
    cpdef bint require(self, int u, int v) noexcept
    cpdef bint forbid(self, int u, int v) noexcept
    cdef bint is_free(self, int u, int v) noexcept
    cdef bint fix(self, int u, int v, int state) noexcept
    cdef bint settle(self, int u) noexcept
    cdef void undo_to(self, int length) noexcept
    cdef long long key(self, int u, int v) noexcept
    @cython.locals(bound=cython.longlong, required=int, u=int)
    cdef long long grow(self) noexcept
    @cython.locals(best=Py_ssize_t, i=Py_ssize_t, joined=Py_ssize_t, reached=Py_ssize_t, least=cython.longlong, key=cython.longlong, nearest=cython.longlong)
    cdef bint grow_by_prim(self) noexcept
    @cython.locals(steps=int, i=Py_ssize_t)
    cdef int list_allowed_edges(self) noexcept
    @cython.locals(first=int, second=int)
    cdef void join_vertex_0(self) noexcept
    @cython.locals(is_heavy=cython.bint)
    cdef bint forbid_heavy_edges(self, long long margin) noexcept

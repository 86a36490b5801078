cimport cython
from nx_kleiman.kernel.arrays cimport ints

cdef int LEFT, RIGHT

@cython.final
cdef class SplayForest:
    cdef int[::1] child, parent, is_reversed
    cdef inline void push_down(self, int v) noexcept
    cdef inline int side_of(self, int v) noexcept
    cdef inline void attach(self, int v, int side, int below) noexcept
    cdef inline void rotate_up(self, int v) noexcept
    @cython.locals(has_grandparent=cython.bint)
    cdef void splay(self, int v) noexcept
    cdef int side(self, int u, int v) noexcept
    cdef int split(self, int v, int side) noexcept
    cdef void append(self, int last, int root) noexcept
    cdef void reverse_after(self, int v) noexcept
    cdef int last_of(self, int v) noexcept
    cdef void open_cycle(self, int first, int last) noexcept

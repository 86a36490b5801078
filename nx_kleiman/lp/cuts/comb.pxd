cimport cython
from nx_kleiman.kernel.arrays cimport ints
from nx_kleiman.kernel.meter cimport Meter
from nx_kleiman.kernel.random cimport Random
from nx_kleiman.lp.cuts.masks cimport crossings
from nx_kleiman.lp.cuts.support cimport Support

cdef int HANDLE, IDLE_SWEEPS
cdef double TINY

@cython.final
cdef class Comb:
    cdef Support support
    cdef Random random
    cdef Meter meter
    cdef int size, teeth, frontier_count
    cdef int[::1] mask, count, frontier, is_on_frontier
    @cython.locals(tooth=int)
    cdef inline int half_of(self, int mask) noexcept
    @cython.locals(every_set=int)
    cdef double load(self, int[::1] masks, Py_ssize_t start) except? -1
    cdef inline void note_frontier(self, int v) noexcept
    cdef bint is_sound(self) noexcept
    @cython.locals(idle=int, slack=double)
    cpdef double tighten(self, int[::1] masks, Py_ssize_t start) except? -1
    @cython.locals(new=int, best=int, kind=int)
    cdef double move(self, int v) noexcept
    cdef inline double crossed_at(self, int v, int mask) noexcept

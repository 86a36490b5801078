cimport cython
from nx_kleiman.kernel.arrays cimport ints
from nx_kleiman.lp.cuts.cut_tree cimport CutTree
from nx_kleiman.lp.cuts.support cimport Support

@cython.final
cdef class Blossoms:
    cdef CutTree tree
    cdef Support support
    cdef int[::1] teeth
    cdef int count
    @cython.locals(is_promising=cython.bint)
    cpdef list masks(self, double max_slack)
    @cython.locals(nearest_half=int)
    cdef double choose_teeth(self, int v) noexcept
    cdef void toggle(self, int arc) noexcept
    @cython.locals(bit=int)
    cdef int[::1] mask_of(self, int v)

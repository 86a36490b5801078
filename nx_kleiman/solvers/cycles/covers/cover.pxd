cimport cython
from nx_kleiman.kernel.arrays cimport ints
from nx_kleiman.kernel.meter cimport Meter
from nx_kleiman.kernel.random cimport Random
from nx_kleiman.kernel.union_find cimport UnionFind
from nx_kleiman.model.adjacency cimport HUB_DEGREE, Adjacency

cdef int JOIN, LONGEST_JOIN, PATIENCE, PSEUDO, SHAKE, MAX_EXCHANGED, MAX_FAILURES, MAX_TRIES, MAX_SHAKE_TRIES, SEARCH_ARC
cdef long long SHAKING_PER_ARC

@cython.final
cdef class Cover:
    cdef Adjacency graph
    cdef Meter meter
    cdef UnionFind cycles
    cdef int size, searches, walks, tries_left, kind, minority_count
    cdef long long end_of_shaking
    cdef readonly int cycle_count
    cdef int[::1] partner, mates, queue, parent, seen_in, passed_in, patch, patched_cycles, minority
    cdef void exchange(self, int v, int old, int new) noexcept
    cdef bint has(self, int v, int w) noexcept
    @cython.locals(failures=int, root=int)
    cpdef bint complete(self, int[::1] order, Random random) except -1
    cpdef int follow(self, int[::1] order) except -1
    cdef int pass_lack_on(self, int v, Random random) noexcept
    @cython.locals(done=int, reached=int, side=int)
    cdef bint augment_from(self, int root) except -1
    cdef inline bint visit(self, int state, int before) noexcept
    @cython.locals(opposite=int)
    cdef bint repeats_no_edge(self, int last) noexcept
    @cython.locals(u=int, v=int, lost=int)
    cdef void flip_walk_to(self, int state) noexcept
    @cython.locals(min_count=int, idle=int, length=int)
    cpdef int patch_cycles(self, Random random) except -1
    @cython.locals(length=int)
    cpdef int join_all_that_can_be(self) except -1
    @cython.locals(before=int, v=int)
    cdef int find_cycles(self) except -1
    cdef inline bint is_in_minority(self, int v) noexcept
    cdef void narrow_minority(self) noexcept
    @cython.locals(side=int, i=int, v=int, tries=int)
    cdef int patch_everywhere(self, int kind, int length, int start) except -1
    @cython.locals(side=int, i=int)
    cdef bint extend_patch(self, int count, int length) noexcept
    cdef inline bint may_take_out(self, int count) noexcept
    @cython.locals(following=int)
    cdef void make_patch(self, int count) noexcept
    cpdef int[::1] order(self)

cimport cython
from nx_kleiman.kernel.arrays cimport ints
from nx_kleiman.solvers.tours.candidates.costs cimport Costs
from nx_kleiman.solvers.tours.population.ab_cycles cimport AbCycles
from nx_kleiman.solvers.tours.population.members cimport Members

cdef int AFTER, BEFORE, CHILD_CUT, COMPARED_PER_STEP, NEIGHBORS

@cython.final
cdef class Child:
    cdef Members members
    cdef Costs costs
    cdef int size, start, cuts, joining, inside_count, own, own_side, other, other_side
    cdef double gain, minimum
    cdef int[::1] cut_position, cut_at, sorted_cuts, joined, across, subtour_of, inside, marked_in
    cdef long long work
    cdef void begin(self, int a) noexcept nogil
    cdef void copy(self, Child other) noexcept nogil
    cdef inline int vertex_at(self, int position) noexcept nogil
    cdef int vertex_of(self, int end) noexcept nogil
    cdef inline int gap_beside(self, int v, int side) noexcept nogil
    cdef inline int neighbor(self, int v, int side) noexcept nogil
    cdef int end_at(self, int v, int side) noexcept nogil
    cdef inline void join(self, int one, int other) noexcept nogil
    @cython.locals(is_after=cython.bint)
    cdef int end_towards(self, int u, int v) noexcept nogil
    cdef void apply(self, AbCycles cycles, int k) noexcept nogil
    cdef inline int stretch_length(self, int end) noexcept nogil
    cdef int smallest_subtour(self) noexcept nogil
    cdef bint mend(self) noexcept nogil
    cdef void mark_subtour(self, int first) noexcept nogil
    cdef bint find_exchange(self) noexcept nogil
    cdef void try_exchanges_at(self, int v, int first_outside) noexcept nogil
    cdef inline void try_exchange(self, int v, int side, int beyond, int w, double added) noexcept nogil
    cdef bint is_new_edge(self, int end) noexcept nogil
    cdef double entropy_gain(self) noexcept nogil
    cdef void write(self, int row) noexcept nogil

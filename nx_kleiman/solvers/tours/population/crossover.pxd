cimport cython
from nx_kleiman.kernel.arrays cimport doubles, ints
from nx_kleiman.kernel.random cimport Random
from nx_kleiman.solvers.tours.population.ab_cycles cimport AbCycles
from nx_kleiman.solvers.tours.population.blocks cimport Blocks
from nx_kleiman.solvers.tours.population.child cimport Child
from nx_kleiman.solvers.tours.population.members cimport Members

cdef int BLOCKS, CHILDREN
cdef double NO_LOSS

@cython.final
cdef class Crossover:
    cdef Members members
    cdef Random random
    cdef AbCycles cycles
    cdef Blocks blocks
    cdef Child child, best
    cdef double best_score
    cdef bint wants_variety
    cdef double[::1] gains
    cdef int[::1] changes
    cdef int change_count
    cpdef long long breed(self, int[::1] ring, int start, int stop) noexcept
    cpdef long long improve_elite(self, int[::1] ring, int crossings) noexcept
    cdef long long spent(self) noexcept
    cdef bint cross(self, int a, int b) noexcept nogil
    cdef void try_block(self, int a) noexcept nogil
    cdef void judge_child(self, bint has_every_cycle) noexcept nogil
    cdef void keep_best(self, int a) noexcept nogil
    cdef void note_change(self, int end, int other, int change) noexcept nogil
    @cython.locals(replaced=int)
    cpdef int settle(self) noexcept

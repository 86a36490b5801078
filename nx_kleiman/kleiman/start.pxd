cimport cython
from nx_kleiman.kernel.arrays cimport ints
from nx_kleiman.kernel.meter cimport Meter
from nx_kleiman.kernel.random cimport Random
from nx_kleiman.kleiman.contraction cimport partners
from nx_kleiman.kleiman.moves cimport interlace
from nx_kleiman.kleiman.pseudo cimport PseudoCircuit
from nx_kleiman.kleiman.two_paths cimport TwoPaths

cpdef int[::1] greedy_start(instance, Random random, Meter meter)
cdef int serve_urgent(TwoPaths paths, Random random) except -1
cdef int link_to_neediest(TwoPaths paths, int v, Random random) except -1
@cython.locals(directed=cython.bint)
cpdef int[::1] given_start(instance, int[::1] order)
cpdef int[::1] random_start(instance, Random random, Meter meter)
cpdef int[::1] complement_start(instance, Random random, Meter meter)
cdef void trade_for_pseudo_arcs(PseudoCircuit state, int a, int b, Random random) noexcept

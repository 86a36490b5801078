cimport cython
from nx_kleiman.kernel.arrays cimport ints
from nx_kleiman.kernel.meter cimport Meter
from nx_kleiman.kernel.random cimport Random
from nx_kleiman.kleiman.forcing.two_vertices cimport partners
from nx_kleiman.kleiman.circuit.moves cimport interlace
from nx_kleiman.kleiman.circuit.pseudo cimport PseudoCircuit, pseudo_circuit
from nx_kleiman.kleiman.forcing.two_paths cimport TwoPaths

cdef int COMPLEMENT_TRADE

cpdef int[::1] greedy_start(problem, Random random, Meter meter)
cdef int serve_urgent(TwoPaths paths, Random random) except -1
cdef int link_to_neediest(TwoPaths paths, int v, Random random) except -1
@cython.locals(is_split=cython.bint)
cpdef int[::1] given_start(problem, int[::1] order)
cpdef int[::1] random_start(problem, Random random, Meter meter)
cpdef int[::1] complement_start(problem, Random random, Meter meter)
cdef void trade_for_pseudo_arcs(PseudoCircuit state, int a, int b, Random random) except *

from nx_kleiman.kleiman.circuit.circuit cimport Circuit

cpdef void rotate(Circuit circuit, int a, int x) noexcept nogil
cpdef void apply_three_cycle(Circuit circuit, int a, int b, int c) noexcept nogil
cpdef bint interlace(Circuit circuit, int a, int c, int b, int d) noexcept nogil
cpdef void apply_potdtc(Circuit circuit, int a, int c, int b, int d) noexcept nogil

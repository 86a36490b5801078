cimport cython
from nx_kleiman.kernel.arrays cimport longs

@cython.locals(x=int, y=int, key=cython.longlong, level=int)
cpdef long long[::1] hilbert_keys(int[::1] xs, int[::1] ys, int bits)

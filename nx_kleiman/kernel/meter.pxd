cimport cython

@cython.final
cdef class Meter:
    cdef readonly object budget
    cdef readonly long long work
    cdef long long next_check
    cpdef int spend(self, long long steps) except -1

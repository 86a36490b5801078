cimport cython

cdef long long STEPS_BETWEEN_CHECKS

@cython.final
cdef class Meter:
    cdef object check
    cdef readonly long long work
    cdef long long next_check
    cpdef int spend(self, long long steps) except -1 nogil
    cdef int call_check(self) except -1 nogil

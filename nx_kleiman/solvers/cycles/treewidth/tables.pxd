cimport cython
from nx_kleiman.kernel.arrays cimport ints, longs, resized
from nx_kleiman.kernel.meter cimport Meter

cdef int DP_JOIN_ROW, DP_MERGE, DP_STATES_PER_STEP, MAX_SLOTS, BYTES_OF_WAYS
cdef long long EVERY_SLOT, ALL_FULL, ENTRY
cdef long long[::1] NO_STATES

cdef long long touched(long long state) noexcept
cdef long long full(long long state) noexcept
cdef long long entry(long long state, int slot) noexcept
cdef long long with_entry(long long state, int slot, long long value) noexcept
cdef long long with_path(long long state, int i, int j) noexcept

@cython.final
cdef class Table:
    cdef readonly int size
    cdef long long[::1] states
    cdef int[::1] buckets, origins, first_later, later
    cdef int later_size
    cdef list ways
    cdef bint counts, traces
    cdef int bucket_of(self, long long state) noexcept
    cdef int add(self, long long state, int i, int j, object ways) except -1
    cdef int add_later(self, int index, int i, int j) except -1
    cdef Py_ssize_t keep_for_tracing(self) except -1
    cdef int grow(self) except -1

cpdef Table edge_table(int i, int j, bint required, bint counts, bint traces)

@cython.final
cdef class Join:
    cdef Table wide, narrow
    cdef readonly Table result
    cdef Meter meter
    cdef long long finished, nearly_finished, reserved, closing
    cdef Table cycles
    cdef int[::1] ends
    cdef int end_count, next_i, next_j
    cpdef bint run(self, long long steps) except -1
    cdef int combine(self, int start, int stop, int j) except -1
    cdef object ways_of(self, int i, int j)
    cdef void list_paths(self, long long state) noexcept
    @cython.locals(closed=int)
    cdef int merge(self, long long state, int i, int j) except -1

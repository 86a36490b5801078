cpdef void mark_near_columns(
    long long[::1] live, int[::1] tails, int[::1] heads, long long[::1] costs, long long[::1] duals,
    unsigned char[::1] marks, long long margin
) noexcept

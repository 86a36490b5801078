"""Limits on the size of input, and the checks that enforce them before memory is spent."""

MAX_NODES = 50_000_000
MAX_EDGES = 500_000_000
MAX_MATRIX_CELLS = 400_000_000
MAX_LINE_LENGTH = 100_000_000
MAX_BYTES = 2_000_000_000
# A node or edge takes hundreds of bytes in memory, so a short file may declare only so many.
FREE_NODES = 100_000
# Text packs about 5 to 1. Past this allowance, a ratio of 50 marks a decompression bomb.
FREE_UNPACKED_BYTES = 32_000_000
MAX_UNPACKING_RATIO = 50


def node_count_fault(count: int, characters: int) -> str | None:
    """Return why a text of this length may not declare so many nodes, or None."""
    if count < 0:
        return f"the number of nodes cannot be {count}"
    if count > MAX_NODES:
        return f"{count:,} nodes are declared; the limit is {MAX_NODES:,}"
    if count > FREE_NODES + characters:
        return f"{count:,} nodes are declared, far more than a file of this size can describe"
    return None


def max_unpacked(packed: int) -> int:
    """Return the most bytes to which so many may unpack."""
    return FREE_UNPACKED_BYTES + MAX_UNPACKING_RATIO * packed

"""Matrix Market. Unlike scipy's reader, this checks the sizes before it spends memory."""

import numpy as np

from nx_kleiman.formats.graphs.builder import GraphBuilder
from nx_kleiman.formats.matrices.distances import check_size, content_of_matrix
from nx_kleiman.formats.options import FileContent, ReadOptions
from nx_kleiman.formats.text import Text, quoted

Lines = list[tuple[int, list[str]]]
CHOICES = (
    ("coordinate", "array"),
    ("pattern", "integer", "real", "double"),
    ("general", "symmetric"),
)


def read_matrix_market(text: Text, options: ReadOptions) -> FileContent:
    """Read a Matrix Market file."""
    number, banner = next(text.lines())
    words = banner.lower().split()[2:]
    if len(words) != 3 or any(word not in own for word, own in zip(words, CHOICES, strict=True)):
        wanted = "a general or symmetric matrix of real numbers or a pattern"
        raise text.error(number, f"expected Matrix Market's first line for {wanted}")
    layout, field, symmetry = words
    lines = [(number, line.split()) for number, line in text.lines() if line[0] != "%"]
    if not lines or len(lines[0][1]) != (3 if layout == "coordinate" else 2):
        raise text.error(lines[0][0] if lines else number, "the line of sizes is missing")
    (number, (rows, columns, *count)), *entries = lines
    size = text.node_count(number, rows)
    if text.node_count(number, columns) != size:
        raise text.error(number, f"the matrix has {rows} rows and {columns} columns")
    if layout == "array":
        check_size(text, number, size)
        return read_array(text, options, size, symmetry == "symmetric", entries)
    if len(entries) != (declared := text.integer(number, count[0], "the number of entries")):
        raise text.error(
            lines[-1][0], f"there are {len(entries)} entries, but {declared} are declared"
        )
    builder = GraphBuilder(text, options, directed=symmetry == "general")
    builder.graph.add_nodes_from(range(1, size + 1))
    for number, words in entries:
        if len(words) != (2 if field == "pattern" else 3):
            raise text.error(number, f"expected an entry, not {quoted(' '.join(words))}")
        u, v = (text.node(number, word, size) for word in words[:2])
        weight = text.number(number, words[2], "a weight") if words[2:] else None
        builder.add(number, u, v, weight, is_two_way=symmetry == "symmetric")
    return FileContent(builder.finished())


def read_array(
    text: Text, options: ReadOptions, size: int, symmetric: bool, entries: Lines
) -> FileContent:
    """Read a dense matrix, column by column; of a symmetric one, the lower triangle."""
    values = [text.number(line, word, "a weight") for line, words in entries for word in words]
    declared = size * (size + 1) // 2 if symmetric else size * size
    if len(values) != declared:
        raise text.error(text.last_line(), f"there are {len(values)} entries, not {declared}")
    matrix = np.full((size, size), np.nan)
    if symmetric:
        matrix[np.triu_indices(size)] = matrix.T[np.triu_indices(size)] = values
    else:
        matrix.T[:] = np.array(values, dtype=float).reshape(size, size)
    return content_of_matrix(text, options, matrix, list(range(1, size + 1)), "as Matrix Market")

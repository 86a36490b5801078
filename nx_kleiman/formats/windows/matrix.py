"""The usual layout of the benchmarks: a count, a matrix of times, and a window for each node."""

import math
import re
from itertools import islice

import numpy as np

from nx_kleiman.formats.matrices.distances import check_size
from nx_kleiman.formats.matrices.layout import is_numbering
from nx_kleiman.formats.options import FileContent, ReadOptions
from nx_kleiman.formats.text import Text
from nx_kleiman.formats.windows.instance import with_windows
from nx_kleiman.inputs.tsp_instance import TspInstance

NUMBERS = re.compile(r"[-+\d.e\s]+")
Rows = list[tuple[int, list[str]]]


def words_in(line: str) -> list[str]:
    """Return a line's words, without its comment."""
    return re.findall(r"[^\s,;]+", line.partition("#")[0])


def rows_of(text: Text) -> Rows:
    """Return the words of each line that has any, with its number."""
    return [(number, words) for number, line in text.lines() if (words := words_in(line))]


def parts_of(rows: Rows) -> tuple[int, Rows, Rows]:
    """Return the number of nodes, the matrix's rows and the windows'. The count may be absent."""
    first = rows[0][1]
    has_count = len(first) == 1 and first[0].isdecimal() and len(first[0]) < 10
    size = int(first[0]) if has_count else len(first)
    end, cells = int(has_count), 0
    while end < len(rows) and cells < size * size:  # a long row may take several lines
        end, cells = end + 1, cells + len(rows[end][1])
    return size, rows[has_count:end], rows[end:]


def looks_like_matrix_with_windows(text: Text) -> bool:
    """Return whether a square of numbers is followed by narrower rows, of two numbers or three."""
    head, tail = (
        list(islice(filter(None, map(words_in, lines)), 2))
        for lines in (text.content[:100_000].split("\n"), text.content[-2_000:].split("\n")[::-1])
    )
    if len(head) < 2 or not tail or not 1 < len(tail[0]) < min(len(head[1]), 4):
        return False
    rows = rows_of(text)
    size, matrix, windows = parts_of(rows)
    is_square = sum(len(words) for _, words in matrix) == size * size
    are_even = {len(words) for _, words in windows} == {len(tail[0])}
    is_counted = len(matrix) + len(windows) < len(rows) or len(windows) == size
    are_numbers = all(NUMBERS.fullmatch(" ".join(words)) for _, words in rows)
    return is_square and are_even and is_counted and are_numbers


def read_matrix_with_windows(text: Text, options: ReadOptions) -> FileContent:
    """Read a matrix and its windows. The first node is the depot."""
    if not (rows := rows_of(text)):
        raise text.error(text.last_line(), "the file has no data")
    size, matrix_rows, window_rows = parts_of(rows)
    check_size(text, rows[0][0], size)
    times = [text.number(line, word, "a weight") for line, words in matrix_rows for word in words]
    if len(times) != size * size or len(window_rows) != size or not size:
        found = f"{len(times):,} weights and {len(window_rows):,} windows"
        raise text.error(rows[-1][0], f"there are {found}, which do not fit {size:,} nodes")
    matrix = np.array(times, dtype=float).reshape(size, size)
    matrix[matrix == text.mark_of_no_edge(options.missing)] = math.inf
    is_numbered = is_numbering([" ".join(words[:-2]) for _, words in window_rows])
    windows = {}
    for node, (line, words) in enumerate(window_rows):
        if len(words) != 2 + is_numbered:
            raise text.error(line, "expected a window: its earliest and its latest time")
        opens, closes = (text.number(line, word, "a time") for word in words[-2:])
        windows[node] = opens, closes
    instance = TspInstance(text.name, list(windows), matrix, directed=bool(options.directed))
    return FileContent(with_windows(text, instance, 0, windows), "from a matrix")

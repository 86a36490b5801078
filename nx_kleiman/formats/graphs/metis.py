"""METIS: a line ``NODES EDGES [FORMAT [COUNT]]``, then a line of neighbours for each node."""

import re

from nx_kleiman.formats.graphs.builder import GraphBuilder
from nx_kleiman.formats.options import FileContent, Graph, ReadOptions
from nx_kleiman.formats.text import FileFormatError, Text

# The format's three digits say whether there are sizes, weights of nodes, and weights of edges.
FIRST_LINE = re.compile(r"([0-9]+)\s+([0-9]+)(?:\s+([01]{1,3})(?:\s+([0-9]{1,3}))?)?")


def looks_like_metis(text: Text) -> bool:
    """Return whether the text is a METIS graph.

    It has no mark, but an edge list would hardly meet its counts and list each edge twice.
    """
    first = FIRST_LINE.fullmatch(next((line for _, line in text.lines() if line[0] != "%"), ""))
    if not first or len(first[0]) > 60 or not 2 < int(first[1]) <= text.content.count("\n"):
        return False
    if text.suffix != ".graph" and int(first[1]) < text.last_line() - 1 - text.content.count("%"):
        return False
    try:
        graph_of(text, ReadOptions())
    except FileFormatError:
        return False
    return True


def read_metis(text: Text, options: ReadOptions) -> FileContent:
    """Read a METIS graph."""
    return FileContent(graph_of(text, options))


def graph_of(text: Text, options: ReadOptions) -> Graph:
    """Return the graph of a METIS file, checked against the counts in its first line."""
    lines = (
        (number, line) for number, line in text.raw_lines() if not line.lstrip().startswith("%")
    )
    number, line = next((each for each in lines if each[1].strip()), (1, ""))
    if not (first := FIRST_LINE.fullmatch(line.strip())):
        raise text.error(number, "expected METIS's first line, 'NODES EDGES'")
    size, declared = text.node_count(number, first[1]), text.integer(number, first[2], "a count")
    has_sizes, has_node_weights, has_weights = map(int, (first[3] or "").zfill(3))
    skipped = has_sizes + has_node_weights * int(first[4] or 1)
    builder, arcs = GraphBuilder(text, options), set()
    builder.graph.add_nodes_from(range(1, size + 1))
    rows = list(lines)
    if len(filled := [row for row in rows if row[1].strip()]) == size:
        rows = filled  # otherwise a blank line is a node without neighbours
    for u, (number, line) in enumerate(rows, 1):
        words = line.split()[skipped:]
        if words and (u > size or len(words) % (1 + has_weights)):
            raise text.error(number, f"this is not a METIS line for one of {size} nodes")
        for i in range(0, len(words), 1 + has_weights):
            v = text.node(number, words[i], size)
            weight = text.number(number, words[i + 1], "a weight") if has_weights else None
            builder.add(number, u, v, weight)
            arcs.add((u, v))
    if len(arcs) != 2 * declared or any((v, u) not in arcs for u, v in arcs):
        raise text.error(number, f"METIS must list each of the {declared} edges at both its ends")
    return builder.finished(lists_neighbours=True)

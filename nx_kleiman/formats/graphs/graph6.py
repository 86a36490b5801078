"""graph6, sparse6 and digraph6, the formats of nauty (McKay), one graph a line."""

import re
from collections.abc import Iterator

import networkx as nx

from nx_kleiman.formats.graphs.builder import with_direction
from nx_kleiman.formats.options import FileContent, Graph, ReadOptions
from nx_kleiman.formats.text import Text, fault
from nx_kleiman.inputs import limits

HEADER = re.compile(r">>(graph|sparse|digraph)6<<")
LINE = re.compile(r"([:&]?)(~~[?-~]{6}|~[?-}][?-~]{2}|[?-}])([?-~]*)")
KINDS = {"": "graph6", ":": "sparse6", "&": "digraph6"}  # by the first character
ONES = {chr(63 + value): [i for i in range(6) if value & (32 >> i)] for value in range(64)}


def without_header(line: str) -> str:
    """Return the line without a mark such as ``>>graph6<<``."""
    header = HEADER.match(line)
    return line[header.end() :] if header else line


def kind_of_lines(lines: list[str]) -> str | None:
    """Return which of the three formats these lines are in, if any."""
    matches = [LINE.fullmatch(without_header(line)) for line in lines]
    return KINDS[matches[0][1]] if matches[0] and all(matches) else None


def parse_line(name: str, number: int, line: str) -> Graph:
    """Return the graph on one line."""
    match = LINE.fullmatch(without_header(line))
    if not match:
        raise fault(name, number, "this is neither graph6, sparse6 nor digraph6")
    mark, digits, body = match.groups()
    size = 0
    for digit in digits[len(digits) // 4 :]:
        size = 64 * size + ord(digit) - 63
    if cause := limits.node_count_fault(size, len(line)):
        raise fault(name, number, cause)
    if KINDS[mark] == "sparse6":
        graph: Graph = nx.empty_graph(size)
        graph.add_edges_from(sparse_edges(size, body))
        if graph.number_of_edges() < sum(1 for _ in sparse_edges(size, body)):
            graph = nx.empty_graph(size, nx.MultiGraph)
            graph.add_edges_from(sparse_edges(size, body))
        return graph
    is_directed = KINDS[mark] == "digraph6"
    bits = size * size if is_directed else size * (size - 1) // 2
    needed = (bits + 5) // 6
    if len(body) != needed:
        raise fault(name, number, f"{size} nodes need {needed} characters, not {len(body)}")
    return dense_digraph(size, body) if is_directed else dense_graph(size, body)


def sparse_edges(size: int, body: str) -> Iterator[tuple[int, int]]:
    """Yield the edges of sparse6. Each item is a bit that moves on to the next node, and a node."""
    width, nodes = 1 + max(1, (size - 1).bit_length()), list(range(size))
    if size == 1 and sum(6 - len(ONES[digit]) for digit in body) % 2:
        width = 1  # nauty gives the only node no bit, and networkx one, so that its zeros pair up
    bits = count = v = 0
    for digit in body.encode():
        bits, count = bits << 6 | digit - 63, count + 6
        while count >= width:
            count -= width
            item, bits = bits >> count, bits & (1 << count) - 1
            v, other = v + (item >> width - 1), item & (1 << width - 1) - 1
            if other >= size or v >= size:  # the padding
                return
            if other > v:
                v = other
            else:
                yield nodes[other], nodes[v]


def set_bits(body: str) -> Iterator[int]:
    """Yield the positions of the ones, at six bits a digit."""
    return (6 * i + one for i, digit in enumerate(body) for one in ONES[digit])


def dense_digraph(size: int, body: str) -> Graph:
    """Return the digraph whose adjacency matrix the bits give, row by row."""
    graph: Graph = nx.empty_graph(size, nx.DiGraph)
    graph.add_edges_from(divmod(bit, size) for bit in set_bits(body) if bit < size * size)
    return graph


def dense_graph(size: int, body: str) -> Graph:
    """Return the graph whose upper triangle the bits give, column by column.

    It visits only the bits that are set, which is several times quicker than networkx's reader.
    """
    graph: Graph = nx.empty_graph(size)
    edges, column, column_start = [], 1, 0
    for bit in set_bits(body):
        while bit >= column_start + column:
            column, column_start = column + 1, column_start + column
        if column < size:
            edges.append((bit - column_start, column))
    graph.add_edges_from(edges)
    return graph


def read_graph6(text: Text, options: ReadOptions) -> FileContent:
    """Read a file of one graph in graph6, sparse6 or digraph6."""
    lines = text.lines()
    graph = parse_line(text.name, *next(lines))
    for number, _ in lines:
        raise text.error(number, "there is more than one graph; `nx-kleiman filter` takes many")
    return FileContent(with_direction(graph, options.directed))

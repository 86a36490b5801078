"""graph6 and sparse6, the formats of nauty (McKay), one graph a line."""

import re
from typing import Any

import networkx as nx

from nx_kleiman.formats.content import Graph, Wishes, with_direction
from nx_kleiman.formats.text import Text, fault
from nx_kleiman.inputs import limits

HEADER = re.compile(r">>(graph|sparse)6<<")
LINE = re.compile(r"(:?)(~~[?-~]{6}|~[?-}][?-~]{2}|[?-}])([?-~]*)")
ONES = {chr(63 + value): [i for i in range(6) if value & 32 >> i] for value in range(64)}


def without_header(line: str) -> str:
    header = HEADER.match(line)
    return line[header.end() :] if header else line


def looks_like_graph6(lines: list[str]) -> bool:
    return all(LINE.fullmatch(without_header(line)) for line in lines)


def parse_line(name: str, number: int, line: str) -> Graph:
    match = LINE.fullmatch(without_header(line))
    if not match:
        raise fault(name, number, "this is neither graph6 nor sparse6")
    is_sparse, digits, body = match.groups()
    size = 0
    for digit in digits[len(digits) // 4 :]:
        size = 64 * size + ord(digit) - 63
    if cause := limits.node_count_fault(size, len(line)):
        raise fault(name, number, cause)
    if is_sparse:
        data: Any = match[0].encode()  # networkx takes bytes, whatever its stubs say
        return nx.from_sparse6_bytes(data)
    needed = (size * (size - 1) // 2 + 5) // 6
    if len(body) != needed:
        raise fault(name, number, f"{size} nodes need {needed} characters, not {len(body)}")
    return dense_graph(size, body)


def dense_graph(size: int, body: str) -> Graph:
    """Visits only the bits that are set, which is several times quicker than networkx's reader."""
    graph: Graph = nx.empty_graph(size)
    edges, column, column_start = [], 1, 0
    for bit in (6 * i + one for i, digit in enumerate(body) for one in ONES[digit]):
        while bit >= column_start + column:
            column, column_start = column + 1, column_start + column
        if column < size:
            edges.append((bit - column_start, column))
    graph.add_edges_from(edges)
    return graph


def read_graph6(text: Text, wishes: Wishes) -> Graph:
    lines = text.lines()
    graph = parse_line(text.name, *next(lines))
    for number, _ in lines:
        raise text.error(number, "there is more than one graph; `nx-kleiman filter` takes many")
    return with_direction(graph, wishes.directed)

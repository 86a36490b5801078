"""Pajek. networkx's reader takes a second section's heading for an edge, and drops lone nodes."""

import re

from nx_kleiman.formats.graphs.builder import GraphBuilder
from nx_kleiman.formats.options import FileContent, ReadOptions
from nx_kleiman.formats.tables.sheet import is_number
from nx_kleiman.formats.text import Text, quoted
from nx_kleiman.results import Node

WORD = re.compile(r'"([^"]*)"|(\S+)')
SECTIONS = ("*network", "*vertices", "*edges", "*arcs", "*edgeslist", "*arcslist", "*matrix")
Edge = tuple[int, int, int, float | None, bool]  # its line, ends and weight; whether it is two-way


def read_pajek(text: Text, options: ReadOptions) -> FileContent:
    """Read a Pajek network."""
    size, section, row = 0, "", 0
    names: dict[int, str] = {}
    edges: list[Edge] = []
    for number, line in text.lines():
        words = [within or bare for within, bare in WORD.findall(line)]
        if line[0] == "%":
            continue
        if line[0] == "*":
            section, row = words[0].lower(), 0
            if section not in SECTIONS or (section == "*vertices" and (size or len(words) < 2)):
                raise text.error(number, f"the Pajek section {quoted(line)} is not read")
            if section == "*vertices":
                size = text.node_count(number, words[1])
        elif section == "*vertices":
            names[text.node(number, words[0], size)] = words[1] if words[1:] else ""
        elif section == "*matrix":
            row += 1
            edges += matrix_row(text, number, words, row, size)
        else:
            edges += edges_in(text, number, words, section, size)
    are_named = len(set(filter(None, names.values()))) == size
    nodes: list[Node] = [names[v] if are_named else v for v in range(1, size + 1)]
    builder = GraphBuilder(text, options, directed=not all(edge[4] for edge in edges))
    builder.graph.add_nodes_from(nodes)
    for number, u, v, weight, is_two_way in edges:
        builder.add(number, nodes[u - 1], nodes[v - 1], weight, is_two_way)
    return FileContent(builder.finished())


def edges_in(text: Text, line: int, words: list[str], section: str, size: int) -> list[Edge]:
    """Return the edges on one line of a section of edges or arcs, or of their lists."""
    is_list, is_two_way = section.endswith("list"), section.startswith("*edges")
    if section in ("", "*network") or (len(words) < 2 and not is_list):
        raise text.error(line, f"expected an edge or a section, not {quoted(' '.join(words))}")
    u, *heads = (text.node(line, word, size) for word in (words if is_list else words[:2]))
    has_weight = not is_list and len(words) > 2 and is_number(words[2])
    weight = text.number(line, words[2], "a weight") if has_weight else None
    return [(line, u, v, weight, is_two_way) for v in heads]


def matrix_row(text: Text, line: int, words: list[str], row: int, size: int) -> list[Edge]:
    """Return the arcs in one row of a matrix, in which 0 is no arc."""
    if len(words) != size or row > size:
        raise text.error(line, f"the matrix must have {size} rows of {size} numbers")
    weights = [text.number(line, word, "a weight") for word in words]
    return [(line, row, v, weight, False) for v, weight in enumerate(weights, 1) if weight]

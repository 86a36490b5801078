"""A long table of plain edges, read in one pass once a sample has shown its layout."""

import re
from collections.abc import Callable
from copy import copy

import networkx as nx

from nx_kleiman.formats.graphs.builder import GraphBuilder
from nx_kleiman.formats.options import FileContent, Graph, ReadOptions
from nx_kleiman.formats.text import Text

MIN_CHARACTERS, SAMPLE_CHARACTERS = 200_000, 20_000
INTEGER, NAME = r"(?:0|[1-9][0-9]{0,17})", r"[A-Za-z_][A-Za-z0-9_]{0,99}"
WEIGHT = r"-?[0-9]{1,15}(?:\.[0-9]{1,30})?(?:e-?[0-9]{1,2})?"


def read_plain_edges(
    text: Text, options: ReadOptions, read_table: Callable[[Text, ReadOptions], FileContent]
) -> FileContent | None:
    """Read a table whose rows all are two nodes and perhaps a weight; return None for any other.

    `read_table` reads the first rows. The quick way is taken only if it makes the same of them.
    """
    if len(text.content) < MIN_CHARACTERS or options.missing or options.decimal:
        return None
    sample = copy(text)
    sample.content = text.content[: text.content.rfind("\n", 0, SAMPLE_CHARACTERS) + 1]
    if not (layout := layout_of(text, sample.content)):
        return None
    doubts: list[str] = []
    sample.warn = lambda _, cause: doubts.append(cause)  # type: ignore[method-assign, assignment]
    try:
        reading = read_table(sample, options)
    except ValueError:
        return None
    if doubts or not isinstance(reading.content, nx.Graph):
        return None
    if not nx.utils.graphs_equal(reading.content, graph_of(sample, options, *layout)):
        return None
    reading.content = graph_of(text, options, *layout)
    return reading


def layout_of(text: Text, sample: str) -> tuple[int, str] | None:
    """Return the number of header lines and the delimiter, if every other line is plain."""
    header, _, rest = sample.partition("\n")
    if not (delimiter := re.search("[,\t ]", rest)):
        return None
    mark, rows = delimiter[0], text.content.rstrip("\n").count("\n")
    if str(rows) in header.split(mark):  # the first line may declare the number of edges
        return None
    for node in INTEGER, NAME:
        for weight in f"{mark}{WEIGHT}", "":
            row = f"{node}{mark}{node}{weight}"
            if re.compile(f"(?:\\n{row})++\\n*").fullmatch(text.content, len(header)):
                is_data = re.fullmatch(row, header) and (weight or node == INTEGER)
                return 0 if is_data else 1, mark
    return None


def graph_of(text: Text, options: ReadOptions, header_lines: int, delimiter: str) -> Graph:
    """Return the graph of a list of edges that is known to be plain, in one pass."""
    builder = GraphBuilder(text, options)
    nodes: dict[str, int | str] = {}  # so that each label is stored once
    for number, line in text.raw_lines():
        if number > header_lines and line:
            tail, head, *weight = line.split(delimiter)
            if tail not in nodes:
                nodes[tail] = int(tail) if tail.isdigit() else tail
            if head not in nodes:
                nodes[head] = int(head) if head.isdigit() else head
            value = (
                None
                if not weight
                else int(weight[0])
                if weight[0].lstrip("-").isdigit()
                else float(weight[0])
            )
            builder.add(number, nodes[tail], nodes[head], value)
    return builder.finished()

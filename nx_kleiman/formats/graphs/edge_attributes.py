"""networkx's own edge lists, whose lines end in a dict: ``a b {'length': 3}``."""

import re
from itertools import islice
from typing import Any

from nx_kleiman.formats.graphs.attributes import apply_weights
from nx_kleiman.formats.graphs.builder import GraphBuilder, stated_direction
from nx_kleiman.formats.options import FileContent, ReadOptions
from nx_kleiman.formats.tables.sheet import is_comment, labels_of
from nx_kleiman.formats.text import Text, quoted
from nx_kleiman.inputs.numbers import as_number

DICT_START = re.compile(r"""([\s,;|])\{(?=['"0-9}])""")
TOKEN = re.compile(r"""'(?:[^'\\]|\\.)*+'|"(?:[^"\\]|\\.)*+"|[()\[\]{}:,]|[^\s'"()\[\]{}:,]+""")
NUMPY_SCALAR = re.compile(r"\bnp\.\w+\(([^()]*)\)")
TWO_TUPLES = re.compile(r"(\([^()]*\)).(\([^()]*\))")


def dict_start(line: str) -> re.Match[str] | None:
    """Return where the dict at the end of a line begins, if it ends in one."""
    return DICT_START.search(line) if line.endswith("}") else None


def looks_like_edge_attributes(text: Text) -> bool:
    """Return whether the lines end in dicts, as `nx.write_edgelist` writes them."""
    lines = (line for _, line in text.lines() if not is_comment(line))
    return any(map(dict_start, islice(lines, 50)))


def attributes_in(literal: str) -> dict[Any, Any]:
    """Return the entries that are plain values.

    `literal_eval` would fail on any other, as on a shape.
    """
    tokens = TOKEN.findall(NUMPY_SCALAR.sub(r"\1", literal))
    attributes, depth = {}, 0
    for i, token in enumerate(tokens):
        depth += 1 if token in "([{" else -1 if token in ")]}" else 0
        if token == ":" and depth == 1 and i + 2 < len(tokens):
            is_plain = tokens[i + 2] in ",}"
            value = tokens[i + 1].strip("'\"") if is_plain else "".join(tokens[i + 1 : i + 6])
            number = as_number(value)
            attributes[tokens[i - 1].strip("'\"")] = value if number is None else number
    return attributes


def read_edge_attributes(text: Text, options: ReadOptions) -> FileContent:
    """Read an edge list whose lines end in dicts."""
    lines, cells, edges = [], [], []
    for number, line in text.lines():
        if is_comment(line):
            continue
        start = dict_start(line)
        ends, delimiter = (line[: start.start()].strip(), start[1]) if start else (line, " ")
        if tuples := TWO_TUPLES.fullmatch(ends):
            names = list(tuples.groups())
        else:
            names = ends.split(None if delimiter == " " else delimiter)
        if len(names) != 2:
            raise text.error(number, f"expected two nodes and their attributes, not {quoted(line)}")
        lines.append(number)
        cells += [(number, name.strip(" ,;")) for name in names]
        edges.append(attributes_in(line[start.end() - 1 :]) if start else {})
    weight_name, nodes = apply_weights(text, edges, options), labels_of(text, cells)
    builder = GraphBuilder(text, options, stated_direction(text))
    for i, (number, data) in enumerate(zip(lines, edges, strict=True)):
        u, v, weight = nodes[2 * i], nodes[2 * i + 1], as_number(data.pop("weight", None))
        attributes = builder.add(number, u, v, weight)
        attributes.update(data | attributes)
    return FileContent(builder.finished(), weight_name=weight_name)

"""DIMACS: a line ``p [word] NODES EDGES``, then ``e U V`` edges or ``a U V WEIGHT`` arcs."""

import re

from nx_kleiman.formats.graphs.builder import GraphBuilder
from nx_kleiman.formats.options import FileContent, ReadOptions
from nx_kleiman.formats.text import Text, quoted
from nx_kleiman.inputs import limits

PROBLEM_LINE = re.compile(r"p\s+(?:[a-z]\w*\s+)?(\S+)\s+(\S+)", re.IGNORECASE)


def is_comment(line: str) -> bool:
    return line[0] in "cC"


def looks_like_dimacs(text: Text) -> bool:
    """Return whether the text has a DIMACS problem line."""
    lines = (line for _, line in text.lines() if not is_comment(line))
    declaration = PROBLEM_LINE.fullmatch(next(lines, ""))
    if not (declaration and declaration[1].isdigit()):
        return False
    # "p 3 4" could also be a weighted edge.
    return len(declaration[0].split()) == 4 or next(lines, "e")[0].lower() in "ean"


def read_dimacs(text: Text, options: ReadOptions) -> FileContent:
    """Read a DIMACS graph."""
    lines = ((number, line) for number, line in text.lines() if not is_comment(line))
    number, line = next(lines, (text.last_line(), ""))
    if not (declaration := PROBLEM_LINE.fullmatch(line)):
        raise text.error(number, f"expected 'p edge NODES EDGES', not {quoted(line)}")
    size = text.node_count(number, declaration[1])
    declared = text.integer(number, declaration[2], "the number of edges")
    if declared > limits.MAX_EDGES:
        raise text.error(number, f"a file may have {limits.MAX_EDGES:,} edges at most")
    has_arcs = re.search(r"^[ \t]*[aA][ \t]", text.content, re.MULTILINE) is not None
    builder = GraphBuilder(text, options, has_arcs or None)
    builder.graph.add_nodes_from(range(1, size + 1))
    for number, line in lines:
        kind, *words = line.lower().split()
        if kind == "n":  # a node's weight
            continue
        if kind != ("a" if has_arcs else "e") or len(words) not in (2, 3):
            raise text.error(number, f"expected an edge such as 'e 1 2', not {quoted(line)}")
        u, v = (text.node(number, word, size) for word in words[:2])
        builder.add(number, u, v, text.number(number, words[2], "a weight") if words[2:] else None)
    # Some files list each edge in both directions, and count it once.
    if builder.edges != declared and not builder.edges == 2 * declared == 2 * builder.graph.size():
        raise text.error(number, f"there are {builder.edges} edges, but {declared} are declared")
    return FileContent(builder.finished())

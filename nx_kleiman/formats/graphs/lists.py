"""Adjacency lists: ``A B C``, ``A: B, C``, or with arrows, ``A -> B`` or ``A to B = 5``."""

import re
from itertools import islice, pairwise

from nx_kleiman.formats.graphs.builder import GraphBuilder, stated_direction
from nx_kleiman.formats.options import FileContent, ReadOptions
from nx_kleiman.formats.tables.amounts import amounts, is_amount
from nx_kleiman.formats.tables.sheet import Row, Sheet, is_comment, is_number, labels_of
from nx_kleiman.formats.text import Text

ARROW = re.compile(r"(<-{1,2}>|↔|-{1,2}>|=>|→|<-{1,2}|←|--|(?<=\s)(?:[-–—]|to)(?=\s))")
FORWARDS, BACKWARDS = {"->", "-->", "=>", "→"}, {"<-", "<--", "←"}
COLON = re.compile(r"([^:,;\t]+):(?:\s|$|(?=[^\s:]+$))([^:]*)")
MARKED_WEIGHT = re.compile(r"(.*\S)\s*[:=(\[]\s*([^\s:=()\[\]]+(?: [^\W\d]+)?)\s*[)\]]?")
Edge = tuple[int, str, str | None, str | None, bool]  # line, tail, head, weight; whether one-way


def data_lines(text: Text, maximum: int | None = None) -> list[tuple[int, str]]:
    """Return the first numbered lines, without their comments."""
    lines = ((number, line) for number, line in text.lines() if not is_comment(line))
    return [
        (number, line.partition(" #")[0].rstrip(" ;")) for number, line in islice(lines, maximum)
    ]


def has_arrow(line: str) -> bool:
    """Return whether an arrow joins two names. A dash among cells is more likely a blank."""
    first, *rest = ARROW.split(line[:1000])
    if not (rest and first.strip()) or re.search(r"[,;\t]", first.strip()):
        return False
    if rest[0] == "to" and first.strip().lower() in ("from", "source"):  # a header
        return False
    if rest[0] in FORWARDS | BACKWARDS:
        return True
    if len(rest) > 2 or not rest[1].strip():
        return False
    return sum(map(is_number, first.split())) <= 1 and sum(map(is_number, rest[1].split())) <= 2


def looks_like_lists(text: Text) -> bool:
    """Return whether the text looks like adjacency lists."""
    lines = [line for _, line in data_lines(text, 50)]
    if lines and (
        all(map(has_arrow, lines)) or all(COLON.fullmatch(line[:1000]) for line in lines)
    ):
        return not all(re.search(r"\d:\d\d", line) for line in lines)  # times of day
    if re.match(r"#.*\n# GMT ", text.content):  # as networkx's write_adjlist begins
        return True
    widths = {len(line.split()) for line in lines}
    return (len(widths) > 1 or max(widths, default=0) > 3) and lists_each_edge_twice(text)


def lists_each_edge_twice(text: Text) -> bool:
    """Return whether the rows, read as adjacency lists, are symmetric.

    No table of edges or distances does that by chance.
    """
    rows: dict[str, set[str]] = {}
    for _, line in text.lines():
        if not is_comment(line):
            node, *heads = line.split()
            if node in rows or node in heads or len(set(heads)) < len(heads):
                return False
            rows[node] = set(heads)
    is_mutual = all(node in rows.get(head, ()) for node, heads in rows.items() for head in heads)
    return is_mutual and any(rows.values())


def names_in(listing: str) -> list[str]:
    """Return the names in a list, which commas, semicolons or else spaces divide."""
    listing = listing.strip().strip("[]{}")
    names = re.split(r"[,;]", listing) if re.search(r"[,;]", listing) else listing.split()
    return [name.strip() for name in names if name.strip()]


def edges_by_colons(text: Text, lines: list[tuple[int, str]]) -> list[Edge]:
    """Return the nodes and edges of lines such as "a: b, c"."""
    listings = [(number, line.partition(":")[0], line.partition(":")[2]) for number, line in lines]
    tails = {tail.strip() for _, tail, _ in listings}
    edges: list[Edge] = []
    for number, tail, listing in listings:
        heads = [listing.strip()] if listing.strip() in tails else names_in(listing)
        edges += [(number, tail.strip(), head, None, False) for head in [None, *heads]]
    return edges


def edges_by_arrows(text: Text, lines: list[tuple[int, str]]) -> list[Edge]:
    """Return the edges of lines such as "a -> b -> c", with their weights if they have any."""
    if all(line.lower().startswith("from ") for _, line in lines):
        lines = [(number, line[len("from ") :]) for number, line in lines]
    chains = [(number, [part.strip() for part in ARROW.split(line)]) for number, line in lines]
    tails = {name for _, parts in chains for name in parts[:-1:2]}
    # A last number is a weight if every line has one, and that is not just the end of a name.
    ends = [parts[-1].rsplit(None, 1) for _, parts in chains]
    have_bare_weights = all(
        len(end) == 2 and is_number(end[1]) and end[0][-1] != "," for end in ends
    )
    have_bare_weights &= not any(parts[-1] in tails for _, parts in chains)
    edges: list[Edge] = []
    for number, parts in chains:
        last, weight = parts[-1], None
        if (marked := MARKED_WEIGHT.fullmatch(last[:1000])) and is_amount(marked[2]):
            last, weight = marked[1], marked[2]
        elif have_bare_weights:
            last, weight = last.rsplit(None, 1)
        is_listing = "," in last or all(word in tails for word in last.split())
        groups = [[name] for name in parts[:-1:2]] + [names_in(last) if is_listing else [last]]
        edges.append((number, parts[0], None, None, False))
        for arrow, (left, right) in zip(parts[1::2], pairwise(groups), strict=True):
            for head in right:
                u, v = (head, left[0]) if arrow in BACKWARDS else (left[0], head)
                edges.append((number, u, v, weight, arrow in FORWARDS | BACKWARDS))
    return edges


def read_lists(text: Text, options: ReadOptions) -> FileContent:
    """Read adjacency lists."""
    lines = [(number, line) for number, line in data_lines(text) if line]
    if has_arrows := all(has_arrow(line) for _, line in lines[:50]):
        edges, origin = edges_by_arrows(text, lines), "from lines with arrows"
    elif all(":" in line for _, line in lines):
        edges, origin = edges_by_colons(text, lines), "as adjacency lists"
    else:
        rows = [(number, names_in(line) or [""]) for number, line in lines]
        edges = [(n, row[0], head, None, False) for n, row in rows for head in [None, *row[1:]]]
        origin = "as adjacency lists"
    cells = [
        (line, name.strip("\"'"))
        for line, u, v, _, _ in edges
        for name in (u, u if v is None else v)
    ]
    nodes = labels_of(text, cells)
    has_arcs = any(edge[4] for edge in edges)
    builder = GraphBuilder(text, options, has_arcs or stated_direction(text))
    words = [(line, word) for line, _, _, word, _ in edges if word is not None]
    numbers, unit = amounts(
        Sheet(text, [Row(1, [""])], None, options.decimal or "point"), words, "a weight"
    )
    weights = iter(numbers)
    for i, (line, _, head, word, is_one_way) in enumerate(edges):
        if head is None:
            builder.graph.add_node(nodes[2 * i])
        else:
            weight = None if word is None else next(weights)
            builder.add(line, nodes[2 * i], nodes[2 * i + 1], weight, has_arcs and not is_one_way)
    return FileContent(builder.finished(lists_neighbours=not has_arrows), origin, unit)

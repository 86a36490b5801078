"""Tour files."""

import gzip
import json
import os
import re
from collections.abc import Hashable, Iterable, Sequence
from numbers import Integral
from typing import Any

from nx_kleiman.formats.output import write_atomically
from nx_kleiman.formats.text import Path, Text, name_of, read_bytes
from nx_kleiman.formats.tsplib.sections import Sections
from nx_kleiman.inputs import limits
from nx_kleiman.results import Node


def read_tour(path: Path) -> list[int]:
    """Read a TSPLIB .tour file as a closed list of its node numbers.

    Parameters
    ----------
    path : str or path
        The file may be gzipped.

    Returns
    -------
    list of int

    Raises
    ------
    ValueError
        For a bad file, with its name, the line and the cause.
    """
    tour = read_tsplib_tour(text_of(path))
    return [*tour, tour[0]]


def text_of(path: Path) -> Text:
    text = Text(name_of(path))
    text.decode(read_bytes(path))
    return text


def name_in_json(node: Node) -> str:
    """Return a node's label as a comment of a tour file holds it."""
    return json.dumps(node, default=str, ensure_ascii=False)


def tour_among(nodes: list[Node], path: Path) -> list[Node]:
    """Return a file's tour as these nodes: by the names in its comments, or else by its numbers."""
    text = text_of(path)
    numbers = read_tsplib_tour(text)
    if len(numbers) != len(nodes):
        raise text.error(
            None, f"the tour has {len(numbers):,} nodes, but the problem {len(nodes):,}"
        )
    names = dict(re.findall(r"(?m)^COMMENT : (\d+) is (.+)$", text.content))
    if len(names) == len(nodes):
        node_named = {" ".join(name_in_json(node).splitlines()): node for node in nodes}
        for number in numbers:
            if names.get(str(number)) not in node_named:
                raise text.error(None, f"there is no node {names.get(str(number), number)}")
        return [node_named[names[str(number)]] for number in numbers]
    if max(numbers) > len(nodes):
        raise text.error(None, f"node {max(numbers)} is out of the range 1 to {len(nodes)}")
    are_numbered = set(nodes) in (set(range(len(nodes))), set(numbers))
    in_order = sorted(nodes) if are_numbered else nodes
    return [in_order[number - 1] for number in numbers]


def write_tour(path: Path, nodes: Iterable[Hashable]) -> None:
    """Write a cycle, tour or path as a TSPLIB .tour file, whole or not at all.

    TSPLIB numbers nodes from 1 to n. Nodes 0 to n - 1 are written one higher. Any others are
    numbered along the tour, and a comment for each gives its name, in JSON.

    Parameters
    ----------
    path : str or path
        A name that ends in ``.gz`` gets gzip.
    nodes : list
        Each node once; the list may be closed.

    Examples
    --------
    >>> nk.write_tour("three.tour", [1, 3, 2, 1])
    >>> nk.read_tour("three.tour")
    [1, 3, 2, 1]
    """
    order: list[Node] = list(nodes)
    if len(order) > 1 and order[0] == order[-1]:
        order.pop()
    if not order or len(set(order)) < len(order):
        raise ValueError("a tour must have at least one node, and each only once")
    are_integers = all(isinstance(node, Integral) for node in order)
    if are_integers and min(order) in (0, 1) and max(order) - min(order) == len(order) - 1:
        shift = 1 - int(min(order))
        numbers = [int(node) + shift for node in order]
        comments = ["each number is one more than its node"] if shift else []
    else:
        numbers = list(range(1, len(order) + 1))
        names = map(name_in_json, order)
        comments = [f"{number} is {name}" for number, name in enumerate(names, 1)]
    name = os.path.basename(os.fsdecode(path))
    data = tour_text(name, numbers, comments).encode(errors="backslashreplace")
    write_atomically(path, gzip.compress(data, mtime=0) if name.endswith(".gz") else data)


def read_tsplib_tour(text: Text) -> list[int]:
    """Return the file's first tour, open."""
    file = Sections(text)
    file.choice("TYPE", ["TOUR"], "TOUR")
    has_size = "DIMENSION" in file.values
    size = text.node_count(*file.value("DIMENSION")) if has_size else limits.MAX_NODES
    tour: dict[int, None] = {}
    for line, node in file.node_lists("TOUR_SECTION", size)[0]:
        if node in tour:
            raise text.error(line, f"node {node} comes a second time")
        tour[node] = None
    if not tour or (has_size and len(tour) < size):
        raise text.error(file.section("TOUR_SECTION").end, f"the tour has only {len(tour)} nodes")
    return list(tour)


def tour_text(name: str, numbers: Sequence[Any], comments: Sequence[str]) -> str:
    """Return the text of a tour file, in which no name or comment can begin a new line."""
    head = [f"NAME : {name}", *(f"COMMENT : {comment}" for comment in comments), "TYPE : TOUR"]
    lines = [*head, f"DIMENSION : {len(numbers)}", "TOUR_SECTION", *map(str, numbers), "-1", "EOF"]
    return "".join(" ".join(line.splitlines()) + "\n" for line in lines)

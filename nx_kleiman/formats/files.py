"""Read and write users' files, told apart by content and name."""

import gzip
import json
import os
import re
from collections.abc import Callable, Iterable
from importlib import import_module
from itertools import islice
from numbers import Integral
from typing import Any

from nx_kleiman.formats.catalogue import FORMATS, SUFFIXES
from nx_kleiman.formats.content import Graph, Wishes
from nx_kleiman.formats.dimacs import looks_like_dimacs
from nx_kleiman.formats.graph6 import looks_like_graph6
from nx_kleiman.formats.output import write_whole
from nx_kleiman.formats.tables.reader import read_table
from nx_kleiman.formats.text import Path, Text, quoted
from nx_kleiman.formats.tsplib.reader import read_tsplib_tour, tour_text
from nx_kleiman.formats.tsplib.sections import looks_like_tsplib
from nx_kleiman.inputs.tsp_instance import TspInstance
from nx_kleiman.results import Node


def reader_of(format: str) -> Callable[[Text, Wishes], Any]:
    module, _, function = FORMATS[format].reader.rpartition(".")
    reader: Callable[[Text, Wishes], Any] = getattr(
        import_module(f"nx_kleiman.formats.{module}"), function
    )
    return reader


def detect(text: Text) -> str:
    """Content first; the name decides where the content has no mark of its own."""
    lines = [line for _, line in islice(text.lines(), 20)]
    uncommented = " ".join(line[:200] for line in lines if not line.startswith("#"))
    if re.match(r"<(\?xml|graphml|!--|!DOCTYPE)", lines[0]):
        return "graphml"
    if re.match(r'\{\s*"', uncommented):
        return "json"
    if re.match(r"((Creator|Version)\s.*)?graph\s*\[", uncommented):
        return "gml"
    if looks_like_dimacs(text):
        return "dimacs"
    if text.suffix in (".csv", ".tsv") and not any("_SECTION" in line for line in lines):
        return "csv"
    if looks_like_tsplib([line[:200] for line in lines]):
        return "tsplib"
    return "graph6" if looks_like_graph6(lines) else SUFFIXES.get(text.suffix, "csv")


def read(
    text: Text, for_tsp: bool, format: str | None, directed: bool | None, **more: str | None
) -> Any:
    if format is not None and format not in FORMATS:
        raise ValueError(f"format must be one of {list(FORMATS)}, not {format!r}")
    if more["decimal"] not in (None, "point", "comma"):
        raise ValueError(f"decimal must be 'point' or 'comma', not {more['decimal']!r}")
    format = format or detect(text)
    return reader_of(format)(text, Wishes(for_tsp, format, directed, **more))


def read_graph(
    path: Path,
    *,
    format: str | None = None,
    directed: bool | None = None,
    decimal: str | None = None,
) -> Graph:
    """Read a graph from a file, which may be gzipped.

    Parameters
    ----------
    path : str or path
        ``"-"`` is standard input.
    format : str, optional
        ``"tsplib"``, ``"dimacs"``, ``"graph6"``, ``"sparse6"``, ``"graphml"``, ``"gml"``,
        ``"json"``, ``"edges"`` or ``"csv"``. By default the content and the name tell.
    directed : bool, optional
        By default the graph is undirected unless the file says otherwise.
    decimal : {"point", "comma"}, optional
        The decimal mark of a table whose numbers leave it open.

    Returns
    -------
    networkx graph
        With the file's own node names. TSPLIB's fixed edges are in ``G.graph["fixed_edges"]``.

    Raises
    ------
    ValueError
        For a bad file, with its name, the line and the cause.

    Examples
    --------
    >>> from pathlib import Path
    >>> _ = Path("roads.csv").write_text("from,to\\nAyr,Oban\\nOban,Perth\\n")
    >>> list(nk.read_graph("roads.csv").edges)
    [('Ayr', 'Oban'), ('Oban', 'Perth')]
    """
    text = Text(path)
    content = read(text, False, format, directed, decimal=decimal)
    if isinstance(content, TspInstance):
        raise text.error(None, "it holds places or distances; use `nx-kleiman tsp` or read_tsp")
    return content


def read_tsp(
    path: Path,
    *,
    format: str | None = None,
    directed: bool | None = None,
    weight: str | None = None,
    decimal: str | None = None,
) -> TspInstance:
    """Read a travelling-salesman problem from a file, which may be gzipped.

    Parameters
    ----------
    path : str or path
        TSPLIB, a table of places or distances, or any file that `read_graph` takes.
    format : str, optional
        As for `read_graph`, or ``"places"`` or ``"matrix"``.
    directed, decimal : optional
        As for `read_graph`.
    weight : str, optional
        The column or edge attribute that holds the weights.

    Returns
    -------
    TspInstance

    Raises
    ------
    ValueError
        For a bad file, with its name, the line and the cause.

    Examples
    --------
    >>> from pathlib import Path
    >>> _ = Path("stops.csv").write_text("name,x,y\\nmill,0,0\\nford,3,0\\ninn,3,4\\n")
    >>> nk.solve_tsp(nk.read_tsp("stops.csv")).weight
    12
    """
    text = Text(path)
    format = format or detect(text)
    content = read(text, True, format, directed, weight=weight, decimal=decimal)
    if isinstance(content, TspInstance):
        return content
    if weight is not None and reader_of(format) is not read_table:
        edges = [data for _, _, data in content.edges(data=True)]
        if not any(weight in data for data in edges):
            raise text.error(None, f"no edge has the attribute {quoted(weight)}")
        for data in edges:
            data["weight"] = data.get(weight, 1)
    return TspInstance(text.name, list(content), content, tuple(fixed_edges(content)))


def fixed_edges(graph: Graph) -> list[tuple[Node, Node]]:
    edges = graph.graph.get("fixed_edges")
    return edges if isinstance(edges, list) else []


def read_tour(path: Path) -> list[int]:
    """Read a TSPLIB .tour file as a closed list of its node numbers.

    Raises
    ------
    ValueError
        For a bad file, with its name, the line and the cause.
    """
    tour = read_tsplib_tour(Text(path))
    return [*tour, tour[0]]


def write_tour(path: Path, nodes: Iterable[Node]) -> None:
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
    order = list(nodes)
    if len(order) > 1 and order[0] == order[-1]:
        order.pop()
    if not order or len(set(order)) < len(order):
        raise ValueError("a tour must have at least one node, and each only once")
    are_whole = all(isinstance(node, Integral) for node in order)
    if are_whole and min(order) in (0, 1) and max(order) - min(order) == len(order) - 1:
        shift = 1 - int(min(order))
        numbers = [int(node) + shift for node in order]
        comments = ["each number is one more than its node"] * shift
    else:
        numbers = list(range(1, len(order) + 1))
        names = (json.dumps(node, default=str, ensure_ascii=False) for node in order)
        comments = [f"{number} is {name}" for number, name in enumerate(names, 1)]
    name = os.path.basename(os.fsdecode(path))
    data = tour_text(name, numbers, comments).encode(errors="backslashreplace")
    write_whole(path, gzip.compress(data, mtime=0) if name.endswith(".gz") else data)

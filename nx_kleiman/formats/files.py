"""Read a user's file, whatever its format."""

import sys
from collections.abc import Iterable, Mapping
from dataclasses import replace
from importlib import import_module
from typing import Any

from nx_kleiman.argument_types import MetricName
from nx_kleiman.formats.advice import only_working_advice
from nx_kleiman.formats.catalogue import FORMATS
from nx_kleiman.formats.description import description_of
from nx_kleiman.formats.detection import detect, is_workbook
from nx_kleiman.formats.graphs.builder import as_multigraph
from nx_kleiman.formats.options import FileContent, Graph, ReadOptions, parsed_columns
from nx_kleiman.formats.routes.rule_columns import rules_in
from nx_kleiman.formats.text import Path, Text, name_of, quoted, read_bytes
from nx_kleiman.inputs.graphs.libraries import is_graph
from nx_kleiman.inputs.points import Points
from nx_kleiman.inputs.tsp_instance import TspInstance
from nx_kleiman.inputs.vocabulary import bare
from nx_kleiman.results import Node

WITHOUT_NAMED_WEIGHTS = {"tsplib", "dimacs", "graph6", "mtx", "metis", "adjlist", "pajek"}
LIKE_TABLES = {"metis", "adjlist", "solomon"}


def read_graph(
    path: Path,
    *,
    format: str | None = None,
    directed: bool | None = None,
    weight: str | None = None,
    decimal: str | None = None,
    columns: str | Mapping[str, str | int] | None = None,
    metric: MetricName | None = None,
    missing: float | str | None = None,
    header: str | None = None,
    encoding: str | None = None,
    multigraph: bool = False,
    quiet: bool = True,
) -> Graph:
    """Read a graph from a file, which may be gzipped.

    Parameters
    ----------
    path : str or path
        ``"-"`` is standard input.
    format : str, optional
        A name from the manual's table of formats. By default the content and the name tell.
    directed : bool, optional
        By default the graph is undirected unless the file says otherwise.
    weight : str, optional
        The column or edge attribute that becomes each edge's ``weight``.
    decimal : {"point", "comma"}, optional
        The decimal mark of a table whose numbers leave it open.
    columns : str or mapping, optional
        A table's columns, as ``"from=A,to=B"`` or ``{"from": "A", "to": "B"}``. The roles are
        from, to and weight for edges, and name, lat, lon, x, y and z for places. For `read_tsp`,
        after, group, prize, earliest, latest and service state rules. A column is given
        by its heading, or by its number from 1.
    metric : str, optional
        For places: one of the metrics of `Points`.
    missing : number or str, optional
        What stands for no edge among the weights; ``"none"`` if nothing does.
    header : {"names", "counts", "none"}, optional
        What a table's first line holds: headings, the numbers of nodes and edges, or data.
    encoding : str, optional
        By default UTF-8 or UTF-16, or failing those Windows-1252, with a warning.
    multigraph : bool
        True keeps every edge, in a `MultiGraph` or a `MultiDiGraph`. By default a table, an edge
        list or a Pajek file gives a simple graph, with the lightest of parallel edges.
    quiet : bool
        False prints one line on standard error that says what was read.

    Returns
    -------
    networkx graph
        With the file's own node names. TSPLIB's fixed edges are in ``G.graph["fixed_edges"]``.

    Raises
    ------
    ValueError
        For a bad file, with its name, the line and the cause.

    Warns
    -----
    InputWarning
        Where the file has a second reading. The message names the flag for it, such as
        ``--header counts``, which here is ``header="counts"``.

    See Also
    --------
    read_tsp : also reads places and distances.

    Examples
    --------
    >>> from pathlib import Path
    >>> _ = Path("roads.csv").write_text("from,to\\nAyr,Oban\\nOban,Perth\\n")
    >>> list(nk.read_graph("roads.csv").edges)
    [('Ayr', 'Oban'), ('Oban', 'Perth')]
    """
    return content_of(**locals(), for_tsp=False)


def read_tsp(
    path: Path,
    *,
    format: str | None = None,
    directed: bool | None = None,
    weight: str | None = None,
    decimal: str | None = None,
    columns: str | Mapping[str, str | int] | None = None,
    metric: MetricName | None = None,
    missing: float | str | None = None,
    header: str | None = None,
    encoding: str | None = None,
    quiet: bool = True,
) -> TspInstance:
    """Read a travelling-salesman problem from a file, which may be gzipped.

    Parameters
    ----------
    path : str or path
        Places, distances, or any file that `read_graph` takes.
    weight : str, optional
        The column or edge attribute that holds the weights. By default it is the one that is named
        like a weight, such as ``length`` or ``distance``.
    format, directed, decimal, columns, metric, missing, header, encoding, quiet : optional
        As for `read_graph`.

    Returns
    -------
    TspInstance
        Where the file has parallel edges, its `problem` is a multigraph with them all.

    Raises
    ------
    ValueError
        For a bad file, with its name, the line and the cause.

    Warns
    -----
    InputWarning
        As `read_graph` does.

    See Also
    --------
    solve_tsp : solves what this returns.

    Examples
    --------
    >>> from pathlib import Path
    >>> _ = Path("stops.csv").write_text("name,x,y\\nmill,0,0\\nford,3,0\\ninn,3,4\\n")
    >>> nk.solve_tsp(nk.read_tsp("stops.csv")).weight
    12
    """
    instance: TspInstance = content_of(**locals(), for_tsp=True)
    return instance


def read_options(columns: Any, missing: float | str | None, **others: Any) -> ReadOptions:
    """Return the caller's keywords as checked options."""
    mark = None if missing is None else str(missing)
    return ReadOptions(columns=parsed_columns(columns), missing=mark, **others)


def content_of(path: Path, quiet: bool, **keywords: Any) -> Any:
    """Read a file for a public function, and say what was read unless it is to be quiet."""
    options = read_options(**keywords)
    reading = read_file(path, options)
    if not quiet:
        print(f"{name_of(path)}: {description_of(reading, options.for_tsp)}", file=sys.stderr)
    return reading.content


def read_file(path: Path, options: ReadOptions) -> FileContent:
    """Read a file as a `TspInstance` if the options ask for one, and otherwise as a graph."""
    return read_opened(*opened(path, options), options)


def opened(path: Path, options: ReadOptions) -> tuple[Text, str]:
    """Return a file's text and its format."""
    text, data = Text(name_of(path)), read_bytes(path)
    if is_workbook(text.name, data):
        text.data, format = bytes(data), "xlsx"
    else:
        text.decode(data, options.encoding)
        format = options.format or detect(text)
    return text, format


def read_opened(text: Text, format: str, options: ReadOptions) -> FileContent:
    """Read a text in a known format."""
    with only_working_advice(
        text, options, lambda other: read_as(other.format or format, text, other)
    ):
        reading = read_as(format, text, options)
    content = reading.content
    warn_of_unused_flags(text, format, options, content)
    if isinstance(content, TspInstance) and not options.for_tsp:
        raise text.error(None, "it holds places or distances; use `nx-kleiman tsp` or read_tsp")
    if isinstance(content, TspInstance) and content.details and not options.is_for_stops:
        rows = ((str(node), node, content.details[node]) for node in content.nodes)
        reading.content = replace(content, constraints=rules_in(text, rows, options))
    elif options.rule_columns and not options.is_for_stops:
        raise text.error(None, "rules in --columns need a table of places or of stops")
    if not isinstance(content, TspInstance):
        warn_of_like_names(text, content)
        if (no_edge := text.mark_of_no_edge(options.missing)) is not None:
            edges = content.edges(
                data="weight", **{"keys": True} if content.is_multigraph() else {}
            )
            content.remove_edges_from([edge[:-1] for edge in edges if edge[-1] == no_edge])
        if options.multigraph:
            reading.content = as_multigraph(content)
        if options.for_tsp:
            reading.content = TspInstance(
                text.name,
                list(content),
                content,
                tuple(fixed_edges(content)),
                weight_name=reading.weight_name,
            )
    return reading


def read_as(format: str, text: Text, options: ReadOptions) -> FileContent:
    """Read a text with the reader of one format."""
    # A flag that only a table has says that the file is one.
    is_for_table = options.header is not None or options.columns.keys() - {"weight", "name"}
    if (is_for_table or options.rule_columns) and options.format is None and format in LIKE_TABLES:
        format = "csv"
    module, _, function = FORMATS[format].reader.rpartition(".")
    reader = getattr(import_module(f"nx_kleiman.formats.{module}"), function)
    reading: FileContent = reader(text, replace(options, format=options.format or format))
    reading.origin = reading.origin or f"as {FORMATS[format].title}"
    return reading


def warn_of_unused_flags(text: Text, format: str, options: ReadOptions, content: Any) -> None:
    """Warn of each option that had no effect on this kind of file."""
    problem = content.problem if isinstance(content, TspInstance) else content
    is_table = FORMATS[format].reader.startswith(("tables.", "json_files.reader.", "places."))
    may_be_table = is_table or format in LIKE_TABLES
    are_places, is_network = isinstance(problem, Points), is_graph(problem)
    roles = {"name", "lat", "lon", "x", "y", "z"} if are_places else {"from", "to", "weight"}
    is_used = {
        "metric": are_places or (format == "tsplib" and is_network and content is not problem),
        "missing": not are_places,
        "directed": not are_places or format == "tsplib",
        "weight": (format not in WITHOUT_NAMED_WEIGHTS or options.weight == "weight")
        if is_network
        else format == "json",
        "decimal": may_be_table,
        "header": may_be_table,
        "columns": options.columns.keys() <= (roles if may_be_table else {"weight"}),
    }
    for flag, used in is_used.items():
        if not used and getattr(options, flag) not in (None, {}):
            text.warn(
                None, f"the option {flag} does not apply to what this file holds, and is not used"
            )


def warn_of_like_names(text: Text, nodes: Iterable[Node]) -> None:
    """Warn of a name that is typed in two ways, and so makes two nodes."""
    spelling_of: dict[str, str] = {}
    for node in nodes:
        if isinstance(node, str) and spelling_of.setdefault(bare(node), node) != node:
            both = f"{quoted(spelling_of[bare(node)])} and {quoted(node)}"
            text.warn(None, f"{both} are read as two nodes; if they are one, spell them alike")
            return


def fixed_edges(graph: Graph) -> list[tuple[Node, Node]]:
    """Return the edges that the file marked as required."""
    edges = graph.graph.get("fixed_edges")
    return edges if isinstance(edges, list) else []

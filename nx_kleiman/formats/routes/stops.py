"""Read stops, each tied to a node of a network. Older pickles look for their classes here."""

from collections.abc import Mapping
from typing import Any, Literal

from nx_kleiman.argument_types import TourProblem
from nx_kleiman.errors import warn
from nx_kleiman.formats.files import opened, read_opened
from nx_kleiman.formats.options import ReadOptions, parsed_columns
from nx_kleiman.formats.routes.rule_columns import rules_in
from nx_kleiman.formats.routes.units import Unit
from nx_kleiman.formats.tables.columns import coordinate_pairs
from nx_kleiman.formats.tables.places import details_of
from nx_kleiman.formats.tables.reader import count_title_rows
from nx_kleiman.formats.tables.sheet import Row, is_comment, sheet_of_text
from nx_kleiman.formats.text import Path, Text, quoted
from nx_kleiman.inputs.graphs.libraries import view_of
from nx_kleiman.inputs.points import Points
from nx_kleiman.inputs.walks.stops import Stop, Stops, by_name
from nx_kleiman.kernel.meter import Meter
from nx_kleiman.model.weights import Floats
from nx_kleiman.results import Node
from nx_kleiman.streets.geography import (
    Geography,
    geography_of,
    of_points,
    problem_in,
)
from nx_kleiman.streets.snapping import nearest_corners, nodes_on_streets

# A bare list of names can be taken for any of these.
PLAIN_FORMATS = ("csv", "edges", "adjlist", "metis", "graph6")
HEADINGS = {"node", "nodes", "stop", "stops", "name", "id", "osmid"}
FAR_FROM_A_STREET = 250  # metres


def read_stops(
    path: Path,
    G: TourProblem[Any],
    *,
    columns: str | Mapping[str, str | int] | None = None,
    decimal: str | None = None,
    encoding: str | None = None,
    snap: Literal["corner", "street"] = "corner",
) -> Stops:
    """Read stops on a network from a file.

    Parameters
    ----------
    path : str or path
        Node names, one a line or in a table's column; or any file of places that `read_tsp` takes.
        A place moves to the nearest node of the network's largest strongly connected part.
    G : graph, or a `TspInstance` that holds one
        For places, its nodes need the attributes ``x`` and ``y``, as osmnx gives them.
    columns, decimal, encoding : optional
        As for `read_tsp`.
    snap : {"corner", "street"}
        With ``"street"``, a place moves to the nearest point of a street, as by `split_streets`.

    Returns
    -------
    Stops
        For ``solve_walk(G, stops=...)``.

    Raises
    ------
    ValueError
        For a bad file or an unknown node, with the line.

    Warns
    -----
    InputWarning
        Of a place that is over 250 m from its node.

    Examples
    --------
    >>> from pathlib import Path
    >>> _ = Path("calls.csv").write_text("node,parcel\\n3,books\\n1,tea\\n")
    >>> nk.read_stops("calls.csv", nx.path_graph(5)).nodes
    [3, 1]
    """
    if snap not in ("corner", "street"):
        raise ValueError(f"snap must be 'corner' or 'street', not {snap!r}")
    options = ReadOptions(True, decimal=decimal, columns=parsed_columns(columns), encoding=encoding)
    options.is_for_stops = True
    text, format = opened(path, options)
    stops = stops_in(text, format, G, options, snap)
    rows = ((stop.name, name, stop.details) for name, stop in by_name(stops).items())
    stops.rules = rules_in(text, rows, options)
    return stops


def stops_in(text: Text, format: str, G: Any, options: ReadOptions, snap: str) -> Stops:
    """Return the stops of a file, which names their nodes or else gives their places."""
    graph = problem_in(G)
    if format in PLAIN_FORMATS and not options.columns.keys() & {"lat", "x"}:
        if stops := stops_at_nodes(text, view_of(graph, Meter()).labels, options):
            if snap == "street":
                text.warn(None, "--snap street is not used: these stops are nodes already")
            return stops
        options.format = format = "places"
    instance = read_opened(text, format, options).content
    if not isinstance(instance.problem, Points):
        raise text.error(None, "stops must be node names, or places with coordinates")
    own = of_points(instance.problem, instance.nodes)
    streets = geography_of(G, own.is_on_earth)
    if streets is None or (own.is_on_earth and not streets.is_on_earth):
        raise text.error(
            None, "the network's nodes have no such coordinates; name the stops' nodes"
        )
    if not own.is_on_earth:  # then they are in the graph's own coordinates
        own.places = streets.convert(own.places)
    details = instance.details or {}
    if snap == "street":
        split, nodes, distances = nodes_on_streets(own.places, graph)
    else:
        split, (nodes, distances) = None, nearest_corners(own.places, streets, graph)
    if streets.is_on_earth:
        warn_of_far_stops(own, distances, snap)
    stops = Stops(
        Stop(str(name), node, details.get(name, {}), (place[0], place[1]), streets.is_on_earth)
        for name, node, place in zip(own.nodes, nodes, own.places.tolist(), strict=True)
    )
    stops.graph = split
    return stops


def stops_at_nodes(text: Text, nodes: list[Node], options: ReadOptions) -> Stops | None:
    """Return the stops of a table that names their nodes.

    None if it has coordinates, or no column in which most cells name a node.
    """
    node_named = {str(node): node for node in nodes}
    rows = [Row(number, [line.strip()]) for number, line in text.lines() if not is_comment(line)]
    # A whole line may be a name, even with spaces or commas in it.
    if not any(row.cells[0] in node_named for row in rows):
        sheet = sheet_of_text(text, options.decimal)
        titles = sheet.rows[: count_title_rows(sheet, options)]
        if not any(cell in node_named for row in titles for cell in row.cells):
            sheet.drop_rows(len(titles))
        rows = sheet.rows
        sheet.check_width(rows, len(rows[0].cells))
    first = rows[0].cells
    if len(first) == 1 or HEADINGS & {cell.lower() for cell in first}:
        # A spreadsheet or pandas may have saved the id 3 as 3.0.
        floats = {cell for row in rows for cell in row.cells if cell.endswith(".0")}
        aliases = {cell: node_named[cell[:-2]] for cell in floats if cell[:-2] in node_named}
        node_named = aliases | node_named
    hits = [sum(row.cells[i] in node_named for row in rows) for i in range(len(first))]
    requested = options.columns.get("name")
    column = first.index(requested) if requested in first else hits.index(max(hits))
    if len(first) > 1 and (coordinate_pairs(first) or 2 * hits[column] < len(rows) - 1):
        if coordinate_pairs(first) or "node" not in first:
            return None
        column = first.index("node")  # so that the error is about its cells
    has_header = first[column] not in node_named and len(rows) > 1
    if has_header and len(first) == 1 and first[0].lower() not in HEADINGS:
        text.warn(rows[0].line, f"{quoted(first[0])} is no node, so it is read as a heading")
    headings = first if has_header else [f"column {i + 1}" for i in range(len(first))]
    stops = Stops()
    for line, cells in rows[1:] if has_header else rows:
        if cells[column] not in node_named:
            raise text.error(line, f"the network has no node {quoted(cells[column])}")
        stops.append(Stop(cells[column], node_named[cells[column]], details_of(headings, cells)))
    return stops


def warn_of_far_stops(stops: Geography, distances: Floats, snap: str) -> None:
    """Warn of the stop that had to move furthest, if that is far."""
    what, advice = "street", ""
    if snap == "corner":
        what, advice = "street corner", "; --snap street puts stops between corners"
    if count := int((distances > FAR_FROM_A_STREET).sum()):
        name, away = str(stops.nodes[distances.argmax()]), Unit("m").say(distances.max())
        others = f"; {count - 1:,} more are over {FAR_FROM_A_STREET} m away" if count > 1 else ""
        warn(f"the stop {quoted(name)} is {away} from the nearest {what}{others}{advice}")

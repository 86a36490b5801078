"""The files that a command writes."""

import io
import os
from argparse import Namespace
from importlib.util import find_spec
from itertools import groupby
from typing import Any

import nx_kleiman as nk
from nx_kleiman.api.proofs import question_of
from nx_kleiman.errors import warn
from nx_kleiman.formats import proof_files
from nx_kleiman.formats.files import fixed_edges
from nx_kleiman.formats.output import write_atomically
from nx_kleiman.formats.tables.workbook import NEEDS_OPENPYXL
from nx_kleiman.results import Node, Result, Tour

PICTURE_KINDS = ("png", "svg", "pdf")
ROUTE_KINDS = ("csv", "xlsx", "geojson", "gpx")


def kind_of(path: str | None) -> str:
    return os.path.splitext(path or "")[1][1:].lower()


def check_names(options: Namespace) -> None:
    """Check the output names first, so that no long run ends in a mistyped name."""
    paths = [
        path
        for path in (options.tour, options.plot, options.output, options.proof)
        if path is not None
    ]
    if kind_of(options.proof) == "cnf":
        paths.append(proof_files.drat_beside(options.proof))
    for path in paths:
        if os.path.isdir(path) or not (path and os.path.isdir(os.path.dirname(path) or ".")):
            raise ValueError(f"{path}: cannot write a file there")
    inputs = {os.path.realpath(path) for path in (options.file, options.stops) if path}
    if len({os.path.realpath(path) for path in paths} - inputs) < len(paths):
        raise ValueError("the inputs and the outputs must all be different files")
    if options.output and kind_of(options.output) not in ROUTE_KINDS:
        kinds = ".csv, .xlsx, .geojson or .gpx"
        raise ValueError(f"{options.output}: a route's name must end in {kinds}")
    if kind_of(options.output) == "xlsx" and not find_spec("openpyxl"):
        raise ValueError(NEEDS_OPENPYXL)
    if kind_of(options.tour) in ROUTE_KINDS:
        warn(
            f"--tour writes TSPLIB's format; for a real .{kind_of(options.tour)} file use --output"
        )
    if options.plot:
        check_plot(options.plot, options.is_weighted)


def check_plot(path: str, may_be_a_map: bool) -> None:
    """Refuse a picture's name of an unknown kind, or one whose library is missing."""
    if may_be_a_map and kind_of(path) == "html":
        if not find_spec("folium"):
            from nx_kleiman.drawing.map import NEEDS_FOLIUM

            raise ValueError(NEEDS_FOLIUM)
    elif kind_of(path) not in PICTURE_KINDS:
        hint = ", and a map's in .html" if may_be_a_map else ""
        raise ValueError(f"{path}: a picture's name must end in .png, .svg or .pdf" + hint)
    elif not find_spec("matplotlib"):
        from nx_kleiman.drawing.picture import NEEDS_MATPLOTLIB

        raise ValueError(NEEDS_MATPLOTLIB)


def check_geography(given: Any, options: Namespace) -> None:
    """Refuse an output that needs places on the earth, if the input has none."""
    for path in options.output, options.plot:
        if kind_of(path) in ("geojson", "gpx", "html"):
            from nx_kleiman.formats.routes.route import earth_of

            try:
                earth_of(given, path)
            except ImportError as error:
                raise ValueError(f"{path}: {error}") from None


def write_all(given: Any, answer: Result | Tour, stops: Any, options: Namespace) -> None:
    """Write every output file that the options name."""
    if options.tour and answer.nodes:
        nk.write_tour(
            options.tour, order_of(answer) if isinstance(answer, nk.Walk) else answer.nodes
        )
    if options.output and isinstance(answer, Tour):
        nk.write_route(options.output, given, answer, stops=stops)
    if kind_of(options.plot) in PICTURE_KINDS:
        plot(given, answer, stops, options.plot)
    elif options.plot and isinstance(answer, Tour):
        nk.write_map(options.plot, given, answer, stops=stops)


def order_of(walk: nk.Walk) -> list[Node]:
    """Return what a tour file lists: the stops' nodes, or their names if a node has two visits."""
    nodes = [node for node, _ in groupby(walk.places or walk.stops)]
    if walk.places is None:
        return list(dict.fromkeys(nodes))
    is_closed = len(walk.stops) > 1 and walk.stops[0] == walk.stops[-1]
    has_return = is_closed and len(nodes) > 1 and walk.places[-2] != walk.places[-1]
    return nodes if len(set(nodes)) + has_return == len(nodes) else walk.served or []


def write_proof(graph: Any, answer: Result, named: dict[str, Any], options: Namespace) -> None:
    """Write the proof file, if the options ask for one."""
    question = question_of(
        graph, options.command == "path", named["source"], named["target"], fixed_edges(graph)
    )
    if kind_of(options.proof) != "cnf":
        proof_files.write_proof(options.proof, question, answer)
    elif answer.witness is None or answer.witness.kind != "refutation" or len(graph) <= 2:
        warn(f"{options.proof} is not written: this answer needs no formula; use another suffix")
    else:
        proof_files.write_dimacs(options.proof, question, answer.witness)


def plot(given: Any, answer: Result | Tour, stops: Any, path: str) -> None:
    """Write the answer's picture."""
    from matplotlib.figure import Figure  # not pyplot, which looks for a screen

    from nx_kleiman.drawing.picture import Picture

    picture, stream = Picture(given, answer, None, stops, "weight"), io.BytesIO()
    figure = Figure(figsize=picture.figure_size(), layout="constrained")
    picture.draw_on(figure.add_subplot())
    figure.savefig(stream, format=kind_of(path), dpi=150)
    write_atomically(path, stream.getvalue())

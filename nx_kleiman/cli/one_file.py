"""The commands `cycle`, `path` and `tsp`: one file, one answer."""

import io
import os
from argparse import Namespace
from importlib.util import find_spec
from typing import Any

import nx_kleiman as nk
from nx_kleiman.cli.report import Exit, as_json, as_text, progress_line, say, status_of
from nx_kleiman.formats.account import account_of
from nx_kleiman.formats.files import fixed_edges, read_file, wishes_of
from nx_kleiman.formats.output import write_whole
from nx_kleiman.formats.text import fault, name_of, quoted
from nx_kleiman.formats.tsplib.tours import tour_among
from nx_kleiman.inputs.graphs.libraries import is_graph
from nx_kleiman.inputs.vocabulary import folded
from nx_kleiman.results import Node, Result, Tour

PICTURE_KINDS = ("png", "svg", "pdf")
READING_FLAGS = (
    "format",
    "directed",
    "weight",
    "decimal",
    "columns",
    "metric",
    "missing",
    "header",
    "encoding",
)


def run(options: Namespace) -> Exit:
    check_outputs(options)
    if options.command == "tsp" and options.target is not None and not options.open:
        raise ValueError("a closed tour has no --target; add --open")
    subject, account = read(options)
    named = nodes_in_flags(subject, options)
    if not (options.quiet or options.json):
        say(account)
    try:
        answer = solve(subject, named, options)
        status = status_of(answer)
    except nk.TourInterrupted as interrupt:
        answer, status = interrupt.tour, Exit.INTERRUPTED
    try:
        print(as_json(answer, account) if options.json else as_text(answer), flush=True)
    finally:  # a closed pipe must not cost the files
        if options.tour and answer.nodes:
            nk.write_tour(options.tour, answer.nodes)
        if options.plot:
            plot(subject, answer, options.plot)
    return status


def check_outputs(options: Namespace) -> None:
    """Before the search, so that no long run ends in a mistyped name."""
    paths = [path for path in (options.tour, options.plot) if path is not None]
    for path in paths:
        if os.path.isdir(path) or not (path and os.path.isdir(os.path.dirname(path) or ".")):
            raise ValueError(f"{path}: cannot write a file there")
    if len({os.path.realpath(path) for path in [options.file, *paths]}) <= len(paths):
        raise ValueError("the input, --tour and --plot must be different files")
    if options.plot and picture_kind(options.plot) not in PICTURE_KINDS:
        raise ValueError(f"{options.plot}: a picture's name must end in .png, .svg or .pdf")
    if options.plot and not find_spec("matplotlib"):
        from nx_kleiman.drawing.picture import NEEDS_MATPLOTLIB

        raise ValueError(NEEDS_MATPLOTLIB)


def read(options: Namespace) -> tuple[Any, str]:
    """The graph or instance, and the line that says what it is."""
    flags = {name: getattr(options, name) for name in READING_FLAGS}
    wishes = wishes_of(options.command == "tsp", **flags)
    reading = read_file(options.file, wishes)
    if len(reading.content) == 0:
        raise fault(name_of(options.file), None, "the graph has no nodes")
    return reading.content, f"{name_of(options.file)}: {account_of(reading, wishes.for_tsp)}"


def node_named(name: str | None, subject: Any, file: str) -> Node | None:
    if name is None:
        return None
    for node in subject.nodes:
        if str(node) == name:
            return node
    graph = subject.problem if isinstance(subject, nk.TspInstance) else subject
    for node, own_id in graph.nodes(data="id") if is_graph(graph) else ():
        if own_id is not None and str(own_id) == name:
            return node
    alike = [str(node) for node in subject.nodes if folded(str(node)) == folded(name)]
    hint = f"; did you mean {quoted(alike[0])}?" if alike else ""
    raise fault(name_of(file), None, f"there is no node {quoted(name)}{hint}")


def nodes_in_flags(subject: Any, options: Namespace) -> dict[str, Any]:
    source, target = (
        node_named(end, subject, options.file) for end in (options.source, options.target)
    )
    if source is not None and source == target and len(subject) > 1:
        raise ValueError("--source and --target must differ; for a round trip ask for a cycle")
    if getattr(options, "initial", None) is None:
        return {"source": source, "target": target}
    return {
        "source": source,
        "target": target,
        "initial": tour_among(subject.nodes, options.initial),
    }


def solve(subject: Any, named: dict[str, Any], options: Namespace) -> Result | Tour:
    asked: dict[str, Any] = named | {"time_limit": options.time_limit, "seed": options.seed}
    try:
        with progress_line(options.quiet) as progress:
            if options.command == "tsp":
                asked |= {
                    "maximize": options.maximize,
                    "workers": options.workers,
                    "gap": options.gap,
                }
                return nk.solve_tsp(subject, cycle=not options.open, progress=progress, **asked)
            path, required = options.command == "path", fixed_edges(subject)
            return nk.solve(subject, path=path, required_edges=required, progress=progress, **asked)
    except (nk.NoHamiltonianCycle, nk.NoHamiltonianPath, nk.SearchLimitReached) as error:
        return error.result
    except ValueError as error:
        raise fault(name_of(options.file), None, str(error)) from None


def picture_kind(path: str) -> str:
    return os.path.splitext(path)[1][1:].lower()


def plot(subject: Any, answer: Result | Tour, path: str) -> None:
    from matplotlib.figure import Figure  # not pyplot, which looks for a screen

    figure, stream = Figure(figsize=(8, 8), layout="constrained"), io.BytesIO()
    nk.draw(subject, answer, figure.add_subplot())
    figure.savefig(stream, format=picture_kind(path), dpi=150)
    write_whole(path, stream.getvalue())

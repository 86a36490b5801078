"""The command `longest`: the longest path or cycle in one file."""

import time
from argparse import Namespace
from typing import Any

import networkx as nx

import nx_kleiman as nk
from nx_kleiman.cli import outputs
from nx_kleiman.cli.one_file import nodes_in_flags, read, unit_in
from nx_kleiman.cli.report import Exit, as_json, as_text, progress_line, say, status_of
from nx_kleiman.errors import warn
from nx_kleiman.formats.files import fixed_edges
from nx_kleiman.formats.options import parsed_columns
from nx_kleiman.formats.routes.units import EDGES, Unit
from nx_kleiman.formats.text import fault, name_of
from nx_kleiman.inputs.graphs.libraries import is_graph
from nx_kleiman.results import Result, Tour
from nx_kleiman.streets.geography import problem_in


def run(options: Namespace) -> Exit:
    """Run the `longest` command."""
    outputs.check_names(options)
    if options.cycle and (options.source is not None or options.target is not None):
        raise ValueError("the longest cycle may miss any node, so it has no --source or --target")
    is_weighted = options.weight is not None or "weight" in parsed_columns(options.columns)
    given, description = read(options, is_weighted)
    graph, unit = problem_in(given), unit_in(given) if is_weighted else EDGES
    if not is_graph(graph):
        advice = "for their heaviest tour use `nx-kleiman tsp --maximize`"
        raise fault(name_of(options.file), None, f"it holds places or distances; {advice}")
    ends = nodes_in_flags(given, None, options)
    if fixed_edges(graph):
        warn("`longest` does not keep to the file's fixed edges")
    if not (options.quiet or options.json):
        say(description)
    try:
        answer = solve(graph, ends, "weight" if is_weighted else None, unit, options)
        status = status_of(answer)
    except nk.TourInterrupted as interrupt:
        answer, status = interrupt.tour, Exit.INTERRUPTED
    try:
        text = as_json(answer, description) if options.json else as_text(answer, unit, None)
        print(text, flush=True)
    finally:  # a closed pipe must not cost the files
        outputs.write_all(given, answer, None, options)
    return status


def solve(
    graph: Any, ends: dict[str, Any], weight: str | None, unit: Unit, options: Namespace
) -> Result | Tour:
    """Return the longest path or cycle that the options ask for."""
    asked = {"weight": weight, "time_limit": options.time_limit, "seed": options.seed}
    started = time.perf_counter()
    try:
        with progress_line(options.quiet, options.time_limit, unit) as progress:
            if options.cycle:
                return nk.longest_cycle(graph, progress=progress, **asked)
            return nk.longest_path(graph, progress=progress, **ends, **asked)
    except nk.SearchLimitReached as error:
        return error.result
    except (nx.NetworkXNoCycle, nx.NetworkXNoPath) as error:
        reason = f"There is none: {error}."
        return Result("none", None, "inspection", reason, None, 0, time.perf_counter() - started)
    except (ValueError, nx.NetworkXError) as error:
        raise fault(name_of(options.file), None, str(error)) from None

"""The commands `cycle`, `path`, `tsp` and `walk`: one file, one answer."""

import math
from argparse import Namespace
from dataclasses import replace
from itertools import repeat
from typing import Any

import networkx as nx

import nx_kleiman as nk
from nx_kleiman.cli import outputs, rules
from nx_kleiman.cli.report import Exit, as_json, as_text, progress_line, say, status_of
from nx_kleiman.formats.description import description_of
from nx_kleiman.formats.files import fixed_edges, read_file, read_options
from nx_kleiman.formats.options import parsed_columns
from nx_kleiman.formats.routes.units import Unit, unit_of
from nx_kleiman.formats.text import fault, name_of, quoted
from nx_kleiman.formats.tsplib.tours import tour_among
from nx_kleiman.inputs.graphs.libraries import is_graph
from nx_kleiman.inputs.problem_input import weights_of
from nx_kleiman.inputs.vocabulary import folded
from nx_kleiman.inputs.walks.stops import Stop, Stops, by_name
from nx_kleiman.model.times.clock import has_clock_times
from nx_kleiman.results import Node, Result, Tour

READING_FLAGS = "format directed weight decimal columns metric missing header encoding"


def run(options: Namespace) -> Exit:
    """Read one file, solve its problem and write the answer."""
    outputs.check_names(options)
    if options.is_weighted and options.target is not None and not options.open:
        raise ValueError("a closed tour has no --target; add --open")
    given, description = read(options, options.is_weighted)
    outputs.check_geography(given, options)
    if options.command == "walk":
        given = as_network(given, options)
    stops = stops_of(given, options) if options.command == "walk" else None
    if stops is not None and stops.graph is not None:
        given = replace(given, problem=stops.graph, nodes=list(stops.graph))
    named = nodes_in_flags(given, stops, options)
    if options.is_weighted:
        before = [
            [stop_named(name, given, stops, options) for name in pair] for pair in options.before
        ]
        stated = given.constraints if stops is None else stops.rules
        given = replace(given, constraints=rules.constraints_of(given, stated, before, options))
    if not (options.quiet or options.json):
        say(description)
    try:
        answer = solve(given, named, options)
        status = status_of(answer)
    except nk.TourInterrupted as interrupt:
        answer, status = interrupt.tour, Exit.INTERRUPTED
    try:
        if options.json:
            print(as_json(answer, description), flush=True)
        else:
            has_clock = options.is_weighted and has_clock_times(given.constraints)
            print(as_text(answer, unit_in(given), stops, has_clock), flush=True)
    finally:  # a closed pipe must not cost the files
        outputs.write_all(given, answer, stops, options)
        if options.proof and isinstance(answer, Result) and answer.status != "unknown":
            outputs.write_proof(given, answer, named, options)
    if isinstance(answer, Result) and "allow_skipping" in answer.reason and not options.json:
        say("To serve as many stops as fit, add --allow-skipping.")
    is_plain_tsp = options.command == "tsp" and given.constraints is None
    if is_plain_tsp and status == Exit.NONE and has_a_walk(given):
        say("A round that may pass a node again exists; `nx-kleiman walk` finds one.")
    return status


def unit_in(given: Any) -> Unit:
    """Return the unit of the problem's weights."""
    return unit_of(given) if isinstance(given, nk.TspInstance) else Unit()


def has_a_walk(given: nk.TspInstance) -> bool:
    """Return whether the problem is a graph in which a round can reach every node."""
    graph = given.problem
    if not is_graph(graph):
        return False
    return bool(nx.is_strongly_connected(graph) if graph.is_directed() else nx.is_connected(graph))


def as_network(given: nk.TspInstance, options: Namespace) -> nk.TspInstance:
    """Make a matrix a graph, since a detour in it may be shorter than the direct way."""
    if is_graph(given.problem):
        return given
    if isinstance(given.problem, nk.Points):
        cause = "it holds places, between which no detour is shorter; use `nx-kleiman tsp`"
        raise fault(name_of(options.file), None, cause)
    nodes, weights = weights_of(given)
    graph: Any = nx.empty_graph(nodes.labels, nx.DiGraph if nodes.directed else nx.Graph)
    for u, tail in enumerate(nodes.labels):
        row = weights.between([u] * nodes.size, range(nodes.size)).tolist()
        arcs = zip(repeat(tail), nodes.labels, row)
        graph.add_weighted_edges_from(arc for arc in arcs if arc[2] < math.inf)
    return replace(given, problem=graph)


def stops_of(given: nk.TspInstance, options: Namespace) -> Stops | None:
    """Return the stops of --stop and --stops, or None if the flags name none."""
    stops = Stops()
    if options.stops is not None:
        stops = nk.read_stops(
            options.stops,
            given,
            columns=None if names_edges(options) else options.columns,
            decimal=options.decimal,
            encoding=options.encoding,
            snap=options.snap,
        )
    elif options.snap == "street":
        raise ValueError("--snap street needs --stops, with a file of places")
    for name in reversed(options.stop):
        stop = stop_at(name, node_named(name, given, options.file), stops)
        stops[:] = [stop, *(other for other in stops if other is not stop)]
    return stops or None


def stop_at(name: str, node: Node, stops: Stops) -> Stop:
    """Return the stop with this name at this node, or a new one whose name no other has."""
    namesakes = [stop for stop in stops if stop.name == name]
    if namesakes and namesakes[0].node == node:
        return namesakes[0]
    return Stop(f"node {name}" if namesakes else name, node)


def names_edges(options: Namespace) -> bool:
    """Return whether --columns is about the network, and not about the file of stops."""
    return bool(parsed_columns(options.columns).keys() & {"from", "to", "weight"})


def read(options: Namespace, with_weights: bool) -> tuple[Any, str]:
    """Return the graph or, with weights, the `TspInstance`; and the line that says what it is."""
    flags = {name: getattr(options, name) for name in READING_FLAGS.split()}
    if options.stops is not None and not names_edges(options):
        flags["columns"] = None
    reading_options = read_options(for_tsp=with_weights, **flags)
    reading_options.maximize = options.command == "longest" or (
        options.command == "tsp" and options.maximize
    )
    reading = read_file(options.file, reading_options)
    if len(reading.content) == 0:
        raise fault(name_of(options.file), None, "the graph has no nodes")
    return (
        reading.content,
        f"{name_of(options.file)}: {description_of(reading, reading_options.for_tsp)}",
    )


def node_named(name: str | None, given: Any, file: str) -> Node | None:
    """Return the node that a flag names: by its label, its id, or a cell of its row."""
    if name is None:
        return None
    for node in given.nodes:
        if str(node) == name:
            return node
    graph = given.problem if isinstance(given, nk.TspInstance) else given
    for node, own_id in graph.nodes(data="id") if is_graph(graph) else ():
        if own_id is not None and str(own_id) == name:
            return node
    details = getattr(given, "details", None) or {}
    if len(rows := [node for node in details if name in details[node].values()]) == 1:
        return rows[0]
    alike = [str(node) for node in given.nodes if folded(str(node)) == folded(name)]
    hint = f"; did you mean {quoted(alike[0])}?" if alike else ""
    raise fault(name_of(file), None, f"there is no node {quoted(name)}{hint}")


def stop_named(
    name: str | None, given: Any, stops: Stops | None, options: Namespace, may_add: bool = False
) -> Node | None:
    """Return the label of what a flag names: a stop, the first stop at a node, or else a node.

    If the walk has stops and none is at that node, one may be added.
    """
    if name is None or stops is None:
        return node_named(name, given, options.file)
    if name in (named := by_name(stops)):
        return name
    node = node_named(name, given, options.file)
    for label, stop in named.items():
        if stop.node == node:
            return label
    if not may_add:
        raise fault(
            name_of(options.file),
            None,
            f"node {quoted(name)} has a rule, but is not one of the stops",
        )
    stops.append(Stop(name, node))
    return name


def nodes_in_flags(given: Any, stops: Stops | None, options: Namespace) -> dict[str, Any]:
    """Return the arguments that name nodes or stops."""
    first = options.source
    if first is None and options.command == "walk" and given.source is not None:
        first = str(given.source)
    source, target = (
        stop_named(end, given, stops, options, True) for end in (first, options.target)
    )
    if source is not None and source == target and len(given) > 1:
        raise ValueError("--source and --target must differ; for a round trip ask for a cycle")
    named: dict[str, Any] = {"source": source, "target": target}
    if stops is not None:
        named["stops"] = {name: stop.node for name, stop in by_name(stops).items()}
    if options.initial is not None and stops is None:
        named["initial"] = tour_among(given.nodes, options.initial)
    elif options.initial is not None:
        named["initial"] = stops_in_tour(named["stops"], options.initial)
    return named


def stops_in_tour(node_of: dict[str, Node], path: str) -> list[str]:
    """Return the stops in the order of a tour file, which lists their nodes or else their names."""
    nodes = list(dict.fromkeys(node_of.values()))
    if len(nk.read_tour(path)) - 1 > len(nodes):
        return tour_among(list(node_of), path)
    rank = {node: i for i, node in enumerate(tour_among(nodes, path))}
    return sorted(node_of, key=lambda name: rank[node_of[name]])


def solve(given: Any, named: dict[str, Any], options: Namespace) -> Result | Tour:
    """Call the library function that the command stands for."""
    asked: dict[str, Any] = named | {"time_limit": options.time_limit, "seed": options.seed}
    try:
        with progress_line(options.quiet, options.time_limit, unit_in(given)) as progress:
            asked["progress"] = progress
            if not options.is_weighted:
                path, required = options.command == "path", fixed_edges(given)
                return nk.solve(
                    given,
                    path=path,
                    required_edges=required,
                    certify=bool(options.proof),
                    **asked,
                )
            asked |= {name: getattr(options, name) for name in ("maximize", "workers", "gap")}
            if options.command == "walk":
                asked |= rules.street_options(given.problem, options)
                if given.target is not None:
                    raise ValueError("its ends and its order are for `nx-kleiman tsp`")
                return nk.solve_walk(
                    given.problem, constraints=given.constraints, cycle=not options.open, **asked
                )
            return nk.solve_tsp(given, cycle=not options.open, **asked)
    except (nk.NoHamiltonianCycle, nk.NoHamiltonianPath, nk.SearchLimitReached) as error:
        return error.result
    except (ValueError, nx.NetworkXError) as error:
        raise fault(name_of(options.file), None, str(error)) from None

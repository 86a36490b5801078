"""The flags of `tsp` and `walk` that state rules."""

import math
from argparse import Namespace
from dataclasses import replace
from typing import Any

import nx_kleiman as nk
from nx_kleiman.errors import warn
from nx_kleiman.formats.routes.units import unit_of
from nx_kleiman.model.times.clock import has_clock_times
from nx_kleiman.streets.connectivity import main_edges, no_u_turns
from nx_kleiman.summaries.sentences import counted

KILOMETRES = {"km": 1.0, "m": 0.001, "miles": 1.609344}
MINUTES = {"s": 1 / 60, "min": 1.0, "h": 60.0}


def constraints_of(
    given: nk.TspInstance, stated: nk.Constraints | None, before: list[Any], options: Namespace
) -> nk.Constraints | None:
    """Return the rules that a file has `stated`, with those of the flags."""
    rules = stated or nk.Constraints()
    if options.budget is not None and rules.prizes is None:
        raise ValueError("--budget needs prizes; name their column, as in --columns prize=Value")
    budget = rules.budget if options.budget is None else options.budget
    pace = minutes_per_unit(given, has_clock_times(rules), options.speed)
    rules = replace(rules, before=[*rules.before, *before], budget=budget, duration=pace)
    rules = replace(rules, allow_skipping=options.allow_skipping, minimize=options.minimize)
    return rules if rules.stated() else None


def minutes_per_unit(given: nk.TspInstance, has_clock: bool, speed: float | None) -> float | None:
    """Return the minutes that a unit of weight takes, or None if nothing says so."""
    unit = unit_of(given).name
    if speed is None:
        if has_clock and unit in KILOMETRES:
            raise ValueError("clock times need travel times; add --speed KMH")
        if has_clock and unit not in MINUTES:
            warn("the weights are taken as minutes of travel; for kilometres add --speed KMH")
        return MINUTES.get(unit, 1.0) if has_clock else None
    if not 0 < speed < math.inf:
        raise ValueError(f"--speed must be above 0, not {speed:g}")
    if unit in MINUTES:
        raise ValueError("--speed does not apply: the weights are times already")
    return 60 * KILOMETRES.get(unit, 1.0) / speed


def street_options(graph: Any, options: Namespace) -> dict[str, Any]:
    """Return the arguments of `solve_walk` for --every-edge, --either-way and --no-u-turns."""
    if options.either_way and not options.every_edge:
        raise ValueError("--either-way needs --every-edge")
    asked: dict[str, Any] = {}
    if options.every_edge:
        edges = main_edges(graph)
        main = graph.edge_subgraph(edges)
        if not edges:
            raise ValueError("no edge can be passed and left again")
        if left_out := graph.number_of_edges() - len(edges):
            share = 1 - main.size("weight") / (graph.size("weight") or 1)
            cause = "left out: they cannot be reached from the main part and left again"
            warn(f"{counted(left_out, 'edge')}, {share:.1%} of the weight, are {cause}")
        graph, asked = main, {"required_edges": edges, "either_way": options.either_way}
    if options.no_u_turns:
        asked["turn_cost"] = no_u_turns(graph)
    return asked

"""The rules in TSPLIB's relatives: sequential ordering, groups, orienteering and windows."""

import math
from dataclasses import replace

import numpy as np

from nx_kleiman.formats.tsplib.sections import Sections
from nx_kleiman.formats.windows.instance import FOR_FLEETS, check_one_vehicle, with_windows
from nx_kleiman.inputs.tsp_instance import TspInstance
from nx_kleiman.model.rules.constraints import Constraints
from nx_kleiman.results import Node

KINDS_WITH_WINDOWS = ["TSPTW", "ATSPTW", "VRPTW", "CVRPTW"]
ROW_CONTENTS = {  # and how many numbers that takes
    "NODE_SCORE_SECTION": ("score", 1),
    "DEMAND_SECTION": ("demand", 1),
    "SERVICE_TIME_SECTION": ("service time", 1),
    "TIME_WINDOW_SECTION": ("window", 2),
}


def with_rules(instance: TspInstance, file: Sections, kind: str) -> TspInstance:
    """Return the instance with the rules and ends that its file states."""
    if kind == "SOP":
        instance = with_order(instance, file)
    elif "GTSP" in kind or "GTSP_SET_SECTION" in file.sections:
        instance = replace(instance, constraints=Constraints(groups=groups_of(file, instance)))
    if kind == "OP":
        budget = file.text.number(*file.value("COST_LIMIT"), "the cost limit")
        prizes = {v: row[0] for v, row in rows_of(file, instance, "NODE_SCORE_SECTION").items()}
        rules = replace(instance.constraints or Constraints(), prizes=prizes, budget=budget)
        instance = replace(instance, constraints=rules, source=depot_of(file, instance))
    if kind in KINDS_WITH_WINDOWS or "TIME_WINDOW_SECTION" in file.sections:
        return with_times(instance, file, kind)
    if (vehicles := vehicles_of(file)) != 1:
        file.text.warn(None, f"one tour is sought, though there are {vehicles:g} vehicles")
    return instance


def vehicles_of(file: Sections) -> float:
    """Return how many vehicles the file states; by default one."""
    stated = file.values.get("VEHICLES") or file.values.get("SALESMEN")
    return 1 if stated is None else file.text.number(*stated, "the number of vehicles")


def depot_of(file: Sections, instance: TspInstance) -> Node:
    """Return the one depot, by default the first node."""
    if (section := file.sections.get("DEPOT_SECTION")) is None:
        return instance.nodes[0]
    depots = [(line, word) for line, word in section.words() if word != "-1"]
    if len(depots) != 1:
        raise file.text.error(section.start, "there must be one depot")
    return instance.nodes[file.text.node(*depots[0], len(instance)) - 1]


def with_times(instance: TspInstance, file: Sections, kind: str) -> TspInstance:
    """Return the instance with its windows and its times of service, as LKH-3 writes them."""
    text, capacity, demand = file.text, math.inf, 0.0
    if "CAPACITY" in file.values and "DEMAND_SECTION" in file.sections:
        capacity = text.number(*file.value("CAPACITY"), "the capacity")
        demand = sum(row[0] for row in rows_of(file, instance, "DEMAND_SECTION").values())
    if "VRP" in kind and not file.values.keys() & {"VEHICLES", "SALESMEN"}:
        raise text.error(file.value("TYPE")[0], f"without VEHICLES : 1, {FOR_FLEETS}")
    check_one_vehicle(text, vehicles_of(file), capacity, demand)
    rows = rows_of(file, instance, "TIME_WINDOW_SECTION")
    depot, service = depot_of(file, instance), {}
    if "SERVICE_TIME_SECTION" in file.sections:
        service = {v: row[0] for v, row in rows_of(file, instance, "SERVICE_TIME_SECTION").items()}
    elif "SERVICE_TIME" in file.values:
        time = text.number(*file.value("SERVICE_TIME"), "the time of service")
        service = {v: time for v in instance.nodes if v != depot}
    return with_windows(text, instance, depot, {v: (a, b) for v, (a, b) in rows.items()}, service)


def with_order(instance: TspInstance, file: Sections) -> TspInstance:
    """Return a sequential ordering problem with its rules. The path ends at the last node.

    A -1 in row i and column j says that j comes before i.
    """
    matrix, nodes = instance.problem, instance.nodes
    if not isinstance(matrix, np.ndarray):
        raise file.text.error(file.value("TYPE")[0], "a sequential ordering needs a full matrix")
    np.fill_diagonal(matrix, 0)
    before = [(nodes[j], nodes[i]) for i, j in np.argwhere(matrix == -1).tolist()]
    matrix[matrix == -1] = math.inf
    rules = Constraints(before=before)
    return replace(instance, constraints=rules, source=nodes[0], target=nodes[-1], directed=True)


def groups_of(file: Sections, instance: TspInstance) -> list[list[int]]:
    """Return the groups of a GTSP file, in which each list is a group's number and its nodes."""
    groups, seen = [], set()
    for row in file.node_lists("GTSP_SET_SECTION", len(instance)):
        if len(row) < 2:
            raise file.text.error(row[0][0] if row else None, "a group has no nodes")
        for line, v in row[1:]:
            if v in seen:
                raise file.text.error(
                    line, f"node {v} comes a second time; groups must not overlap"
                )
            seen.add(v)
        groups.append([instance.nodes[v - 1] for _, v in row[1:]])
    if "GTSP_SETS" in file.values:
        line, word = file.value("GTSP_SETS")
        if file.text.integer(line, word, "a number of groups") != len(groups):
            raise file.text.error(line, f"the file declares {word} groups, but has {len(groups)}")
    return groups


def rows_of(file: Sections, instance: TspInstance, name: str) -> dict[Node, list[float]]:
    """Return the numbers that a section gives each node."""
    what, width = ROW_CONTENTS[name]
    section, rows = file.section(name), {}
    for line, row in section.lines:
        if row == "-1" and line == section.end:
            break
        if len(words := row.split()) != 1 + width:
            raise file.text.error(line, f"expected a node and its {what}")
        node = instance.nodes[file.text.node(line, words[0], len(instance)) - 1]
        if node in rows:
            raise file.text.error(line, f"node {node} comes a second time")
        rows[node] = [file.text.number(line, word, f"a {what}") for word in words[1:]]
    if len(rows) < len(instance) or not rows:
        cause = f"the {what}s end after {len(rows)} of {len(instance)} nodes"
        raise file.text.error(section.end, cause)
    return rows

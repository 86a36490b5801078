"""The rules in TSPLIB's relatives: sequential ordering, groups, and orienteering."""

import math
from dataclasses import replace

import numpy as np

from nx_kleiman.formats.tsplib.sections import Sections
from nx_kleiman.inputs.tsp_instance import TspInstance
from nx_kleiman.model.rules.constraints import Constraints


def with_rules(instance: TspInstance, file: Sections, kind: str) -> TspInstance:
    """Return the instance with the rules and ends that its file states."""
    if kind == "SOP":
        return with_order(instance, file)
    groups = (
        groups_of(file, instance) if "GTSP" in kind or "GTSP_SET_SECTION" in file.sections else ()
    )
    if kind != "OP":
        return replace(instance, constraints=Constraints(groups=groups)) if groups else instance
    budget = file.text.number(*file.value("COST_LIMIT"), "the cost limit")
    depots = [[(0, 1)]]
    if "DEPOT_SECTION" in file.sections:
        depots = file.node_lists("DEPOT_SECTION", len(instance))
        if [len(each) for each in depots] != [1]:
            raise file.text.error(file.section("DEPOT_SECTION").start, "there must be one depot")
    rules = Constraints(groups=groups, prizes=scores_of(file, instance), budget=budget)
    return replace(instance, constraints=rules, source=instance.nodes[depots[0][0][1] - 1])


def with_order(instance: TspInstance, file: Sections) -> TspInstance:
    """A -1 in row i and column j says that j comes before i. The path ends at the last node."""
    matrix, nodes = instance.problem, instance.nodes
    if not isinstance(matrix, np.ndarray):
        raise file.text.error(file.value("TYPE")[0], "a sequential ordering needs a full matrix")
    np.fill_diagonal(matrix, 0)
    before = [(nodes[j], nodes[i]) for i, j in np.argwhere(matrix == -1).tolist()]
    matrix[matrix == -1] = math.inf
    rules = Constraints(before=before)
    return replace(instance, constraints=rules, source=nodes[0], target=nodes[-1], directed=True)


def groups_of(file: Sections, instance: TspInstance) -> list[list[int]]:
    """Each list is a group's number and then its nodes."""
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


def scores_of(file: Sections, instance: TspInstance) -> dict[int, float]:
    section, scores = file.section("NODE_SCORE_SECTION"), {}
    for line, row in section.lines:
        if len(words := row.split()) != 2:
            raise file.text.error(line, "expected a node and its score")
        node = instance.nodes[file.text.node(line, words[0], len(instance)) - 1]
        if node in scores:
            raise file.text.error(line, f"node {node} comes a second time")
        scores[node] = file.text.number(line, words[1], "a score")
    if len(scores) < len(instance):
        cause = f"the scores end after {len(scores)} of {len(instance)} nodes"
        raise file.text.error(section.end, cause)
    return scores

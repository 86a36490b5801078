"""The caller's cost for each turn."""

import math
from collections.abc import Callable
from dataclasses import replace
from typing import Any

import numpy as np

from nx_kleiman.engine.work import PYTHON_CALL
from nx_kleiman.inputs.nodes import Nodes
from nx_kleiman.inputs.numbers import WeightChecker
from nx_kleiman.model.walks.network import Network
from nx_kleiman.model.weights import LARGEST_EXACT
from nx_kleiman.results import Node

TurnCost = Callable[[Node, Node, Node], Any]


def with_turns(network: Network, turn_cost: TurnCost, nodes: Nodes) -> Network:
    """Return the network with the cost of each of its turns, which is inf for a forbidden one."""
    checker, labels, first = WeightChecker(), nodes.labels, network.first.tolist()
    heads, costs = [labels[v] for v in network.heads.tolist()], list[float]()

    def checked(value: Any, turn: tuple[Node, Node, Node]) -> float:
        if value is None:
            return math.inf
        name = f"the cost of the turn {turn!r}"
        if not (cost := checker.one(value, lambda _: name, 0)) >= 0:
            raise ValueError(f"{name} must be 0 or more, or None; not {value}")
        return cost

    for u, v in zip(network.tails.tolist(), network.heads.tolist(), strict=True):
        for onwards in heads[first[v] : first[v + 1]]:
            value = turn_cost(labels[u], labels[v], onwards)
            is_plain = type(value) in (int, float) and 0 <= value < LARGEST_EXACT
            costs.append(value if is_plain else checked(value, (labels[u], labels[v], onwards)))
        nodes.meter.spend(PYTHON_CALL * (first[v + 1] - first[v]))
    is_rounded = network.is_rounded or checker.has_rounded
    return replace(network, turns=np.array(costs, float), is_rounded=is_rounded)

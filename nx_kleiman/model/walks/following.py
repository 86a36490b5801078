"""The part of `evaluate` that follows an itinerary through its network."""

import math
from itertools import pairwise

import numpy as np

from nx_kleiman.model.outcome import Violation
from nx_kleiman.model.problem import Problem
from nx_kleiman.model.walks.network import Itinerary, Network
from nx_kleiman.model.walks.places import Places
from nx_kleiman.model.weights import Floats, Indices


def itinerary_violation(problem: Problem, stops: Indices, itinerary: Itinerary) -> Violation | None:
    """Return why the arcs are no walk that serves these stops in turn, or None if they are one."""
    network, (_, arcs, positions) = problem.network, itinerary
    assert network is not None
    vertices = itinerary.vertices(network)
    if (network.tails[arcs] != vertices[:-1]).any():
        return Violation("passes two edges in turn that do not meet")
    if not problem.path and vertices[0] != vertices[-1]:
        return Violation("does not end where it began")
    if (np.diff(np.r_[0, positions, len(arcs)]) < 0).any():
        return Violation("serves its stops out of turn")
    if (problem.source is not None and positions[0] > 0) or (
        problem.target is not None and positions[-1] < len(arcs)
    ):
        return Violation("does not begin at the source and end at the target")
    places = (problem.places or Places.at(np.arange(problem.size))).selected(stops)
    passed = np.r_[len(network.tails), arcs][positions]  # at the start, none of the arcs
    is_served = (vertices[positions] == places.vertices) | (passed == places.arcs.T).any(axis=0)
    for stop in stops[~is_served][:1].tolist():
        return Violation("does not pass the stop {0}", (stop,))
    if problem.places is None and (np.diff(positions) != 1).any():
        return Violation("does not visit each node once")
    return None


def open_steps(network: Network, arcs: Indices) -> Floats:
    """Return the weight of each arc together with the turn onto it."""
    steps = network.weights[arcs]
    steps[1:] += network.turn_costs(arcs[:-1], arcs[1:])
    return steps


def steps_along(network: Network, arcs: Indices, is_closed: bool) -> Floats:
    """Return the weight of each step. The turn that closes a round counts for the last."""
    steps = open_steps(network, arcs)
    if is_closed:
        steps[-1:] += network.turn_costs(arcs[-1:], arcs[:1])
    return steps


def travel_along(network: Network, itinerary: Itinerary) -> Floats:
    """Return the travel time to each stop, and then to the end. The closing turn takes none."""
    if network.durations is None:
        values, factor = open_steps(network, itinerary.arcs).tolist(), network.pace
    else:
        values, factor = network.durations[itinerary.arcs].tolist(), 1
    ends = [0, *itinerary.positions.tolist(), len(values)]
    return np.array([factor * math.fsum(values[i:j]) for i, j in pairwise(ends)])

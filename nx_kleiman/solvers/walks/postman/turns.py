"""The same arcs in an order with cheaper turns."""

from itertools import product

import numpy as np

from nx_kleiman.kernel.arrays import as_doubles, as_ints
from nx_kleiman.model.adjacency import Adjacency
from nx_kleiman.model.walks.following import steps_along
from nx_kleiman.model.walks.network import Network
from nx_kleiman.model.weights import Indices, Weights
from nx_kleiman.solvers.walks.postman.transitions import Transitions

U_TURN_PART = 1e-6  # of a usual weight: enough to decide between turns that cost the same
MAX_REVERSED_ARCS = 1_000_000  # each try at a U-turn goes over the whole walk
MAX_REVERSALS = 8  # that are tried for one U-turn


def transitions_of(network: Network, arcs: Indices, is_closed: bool) -> Transitions:
    """Return the turns of a walk, under which a forbidden one costs more than all the others."""
    tails, heads = network.tails[arcs], network.heads[arcs]
    ends = heads if is_closed else np.append(heads, tails[0])
    first = np.append(0, np.cumsum(np.bincount(ends)))
    arrivals = Adjacency(as_ints(first), as_ints(np.argsort(ends, kind="stable")))
    u_turn = U_TURN_PART * (float(network.weights.mean()) or 1)
    transitions = Transitions(as_ints(tails), as_ints(heads), arrivals, u_turn)
    if network.turns is not None:
        is_allowed = np.isfinite(network.turns)
        forbidden = 1 + network.weights.sum() + network.turns[is_allowed].sum()
        costs = as_doubles(np.where(is_allowed, network.turns, forbidden))
        transitions.price_turns(costs, as_ints(network.turn_offset[arcs]), as_ints(arcs))
    return transitions


def with_parts_reversed(network: Network, arcs: Indices, is_closed: bool) -> Indices:
    """Return an undirected walk without the U-turns that go when a part of it is reversed.

    The part lies between the U-turn and another pass of its vertex::

        x → v → x … p → v → q     becomes     x → v → p … x → v → q
    """

    def cost(walk: Indices) -> float:
        return Weights.total(steps_along(network, walk, is_closed))

    def u_turns(walk: Indices) -> Indices:
        """Return the position of each; a closed walk's start is at 0."""
        is_back = np.roll(network.tails[walk], 1) == network.heads[walk]
        return np.flatnonzero(is_back & (is_closed or np.arange(len(walk)) > 0))

    corners = network.tails[arcs[u_turns(arcs)]]
    corners = corners[np.diff(network.first)[corners] > 1]  # at a dead end there is no other way
    for v in corners[: MAX_REVERSED_ARCS // len(arcs)].tolist():
        turns, passes = u_turns(arcs), np.flatnonzero(network.tails[arcs] == v)
        for i, j in product(np.intersect1d(turns, passes)[:1], passes[:MAX_REVERSALS]):
            first, stop = sorted((i, j))
            trial = np.r_[arcs[:first], network.opposite[arcs[first:stop][::-1]], arcs[stop:]]
            if len(u_turns(trial)) < len(turns) and (
                network.turns is None or cost(trial) <= cost(arcs)
            ):
                arcs = trial
                break
    return arcs


def with_cheap_turns(network: Network, arcs: Indices, is_closed: bool) -> Indices:
    """Return a walk's arcs in an order with cheaper turns, or at equal cost with fewer U-turns."""
    transitions = transitions_of(network, arcs, is_closed)
    if not (before := transitions.total()):
        return arcs
    transitions.pair_cheaply()
    transitions.join_trails()
    if transitions.total() < before:
        arcs = arcs[np.asarray(transitions.in_turn())]
    return arcs if network.directed else with_parts_reversed(network, arcs, is_closed)

"""Required edges and turns, as plain stops in a larger digraph of states.

Each vertex is a state. An arc has a state *after* it if it is required, or if turns have costs::

    without turns     u ───────► after (u, v) ───► v
                        weight                 0

    with turns        after (t, u) ──────────────► after (u, v)
                                   turn + weight

So a required edge is a group of one or two states. With turns, a stop at v is the group of the
states after the arcs into v, and the vertex itself serves only to start from.
"""

import math
from collections.abc import Iterable

import numpy as np

from nx_kleiman.kernel.arrays import Ints, as_ints
from nx_kleiman.model.features import WALK_FEATURES, Feature
from nx_kleiman.model.problem import Problem
from nx_kleiman.model.reductions import Kind, Reduction
from nx_kleiman.model.rules.rule import NEW
from nx_kleiman.model.walks.network import Itinerary, Network
from nx_kleiman.model.walks.places import Places
from nx_kleiman.model.weights import Floats, Indices
from nx_kleiman.solvers.walks.stops import RULES_ON_STOPS, with_copies

NO_ARC = -1  # for a move that stays at its vertex
Copy = tuple[int, int, int]  # a stop, the state at which a walk leaves it, and where one arrives


class Moves:
    """The digraph of states, as it is built. Each move passes an arc of the network, or none."""

    def __init__(self, network: Network) -> None:
        self.network, self.size = network, network.size
        self.batches: list[tuple[Indices | Floats, ...]] = []

    def new_states(self, count: int) -> Indices:
        """Return so many more states."""
        self.size += count
        return np.arange(self.size - count, self.size)

    def add(
        self,
        tails: Indices | int,
        heads: Indices | int,
        arcs: Indices | int = NO_ARC,
        extras: Floats | float = 0.0,
    ) -> None:
        """Add moves, each of which weighs as its arc plus an extra, such as a turn's cost."""
        columns = (np.atleast_1d(column) for column in (tails, heads, arcs, extras))
        self.batches.append(np.broadcast_arrays(*columns))

    def finished(self, needs_durations: bool) -> tuple[Network, Indices]:
        """Return the states as a network, and the arc that each of its moves passes."""
        network = self.network
        tails, heads, arcs, extras = map(np.concatenate, zip(*self.batches, strict=True))
        kept = np.flatnonzero(extras < math.inf)
        kept = kept[np.lexsort((heads[kept], tails[kept]))]
        arcs, durations = arcs[kept], None
        weights = np.append(network.weights, 0)[arcs] + extras[kept]
        if network.durations is not None:
            durations = np.append(network.durations, 0)[arcs]
        elif needs_durations:  # the only turn that leads onto no arc is the closing one
            durations = np.where(arcs == NO_ARC, 0, network.pace * weights)
        ends = tails[kept], heads[kept]
        states = Network(
            self.size, *ends, weights, True, network.is_rounded, durations, network.pace
        )
        return states, arcs


class States(Reduction):
    """The reduction from a walk with required edges or turns to one with neither.

    It is exact. A walk in the network is one over the states, with the same weight and times, on
    which each stop is served at one of its copies; and the other way round. A round without a
    source may start at its first required edge, since no rule then counts from the start.
    Only the time of a round with turns does.
    """

    keeps = WALK_FEATURES | RULES_ON_STOPS - {Feature.SOURCES} | {Feature.EDGE_STOPS, Feature.TURNS}
    kind = Kind.EXACT

    def __init__(self, problem: Problem) -> None:
        super().__init__(problem)
        self.network, self.places = network, places = problem.walk
        self.moves = Moves(network)
        self.after = self.add_arcs()
        self.entering = np.argsort(network.heads, kind="stable")
        self.first_entering = np.searchsorted(network.heads[self.entering], range(network.size + 1))
        # Where the closing turn weighs something and takes no time, weights are not the times.
        self.times_turns = problem.is_timed() and network.durations is None and not problem.path
        if self.times_turns and network.turns is not None and problem.source is None:
            self.kind = Kind.RESTRICTION  # it matters which turn closes the round
        sources = self.sources()
        copies = [*sources, *self.other_copies({state for _, state, _ in sources})]
        self.origin, departures, arrivals = np.array(copies).T
        states, self.arc_of = self.moves.finished(self.times_turns and network.turns is not None)
        on_states = problem._replace(network=states, directed=True)
        places = Places.at(departures, arrivals)
        self.simpler = with_copies(on_states, self.origin, places, np.arange(len(sources)))

    @staticmethod
    def is_needed(problem: Problem) -> bool:
        """Return whether the walk has required edges or turns."""
        return bool(problem.features() & {Feature.EDGE_STOPS, Feature.TURNS})

    def add_arcs(self) -> Indices:
        """Add the moves along the arcs, and return the state after each arc."""
        network, moves, arcs = self.network, self.moves, np.arange(len(self.network.tails))
        deferred = np.zeros(len(arcs))
        if network.turns is None:
            required = np.unique(self.places.arcs[self.places.is_edge])
            after = network.heads.astype(int)
            after[required] = moves.new_states(len(required))
            # If the walk must go on, a required arc is paid for on leaving it. The searches rank a
            # stop's neighbours by the way to them, and that should not count their own weights.
            if not self.original.path or self.original.target is not None:
                deferred[required] = network.weights[required]
            moves.add(after[required], network.heads[required], NO_ARC, deferred[required])
        else:
            after, (before, onto) = moves.new_states(len(arcs)), network.turn_pairs()
            moves.add(after[before], after[onto], onto, network.turns)
        moves.add(network.tails, after, arcs, -deferred)
        return after

    def arcs_into(self, v: int) -> Indices:
        """Return the arcs whose head is v."""
        return self.entering[self.first_entering[v] : self.first_entering[v + 1]]

    def sources(self) -> list[Copy]:
        """Return the copies at which the walk may start; none if it may start at any stop.

        A walk must pass the whole of a required edge, so it cannot start at that edge's state.
        """
        problem, network, edges = self.original, self.network, self.places.arcs[self.places.is_edge]
        if problem.source is not None:
            stop, v = problem.source, int(self.places.vertices[problem.source])
        elif not len(edges):
            return []
        elif problem.path:
            stop, v = NEW, int(self.moves.new_states(1)[0])
            self.moves.add(v, np.arange(network.size))
        else:
            stop, v = NEW, int(network.tails[edges[0, 0]])
        if problem.path or network.turns is None:
            return [(stop, v, v)]
        leaving = range(network.first[v], network.first[v + 1])
        return [copy for arc in leaving for copy in self.starts_by(stop, arc)] or [(stop, v, v)]

    def starts_by(self, stop: int, arc: int) -> Iterable[Copy]:
        """Yield the source's copies for a round that sets out by this arc, and turns onto it last.

        No move leads to the departure, or on from an arrival, so no walk takes them for a short
        cut. Where it matters, each cost of that turn has an arrival of its own. Then the lightest
        way to an arrival is the fastest too.
        """
        moves, last = self.moves, self.arcs_into(self.network.tails[arc])
        departure = int(moves.new_states(1)[0])
        moves.add(departure, self.after[arc], arc)
        turns = self.network.turn_costs(last, np.full_like(last, arc))
        last, turns = last[turns < math.inf], turns[turns < math.inf]
        keys = turns if self.times_turns else np.zeros(len(turns))
        for key in set(keys.tolist()) or {0.0}:
            arrival = int(moves.new_states(1)[0])
            moves.add(self.after[last[keys == key]], arrival, NO_ARC, turns[keys == key])
            moves.add(departure, arrival)  # for a round that goes nowhere
            yield stop, departure, arrival

    def other_copies(self, departures: set[int]) -> Iterable[Copy]:
        """Yield the copies of each stop but the source, from whose states the walk may depart."""
        problem, places, after = self.original, self.places, self.after
        source_vertex = None if problem.source is None else places.vertices[problem.source]
        for stop, v in enumerate(places.vertices.tolist()):
            if stop == problem.source:
                continue
            if v < 0:
                states = list(dict.fromkeys(after[places.arcs[stop]].tolist()))
            elif self.network.turns is None:
                states = [v]
            else:
                states = after[self.arcs_into(v)].tolist()
                if v == source_vertex:  # it may be served before the walk sets out
                    states += sorted(departures)
                elif not states or (problem.path and problem.source is None):
                    states.append(v)
            if stop == problem.target and states[1:]:
                end = self.moves.new_states(1)
                self.moves.add(np.array(states), end)
                states = end.tolist()
            yield from ((stop, state, state) for state in states)

    def lift_answer(self, order: Ints, itinerary: Itinerary | None) -> tuple[Ints, Itinerary]:
        assert itinerary is not None
        stops, arcs = self.origin[np.asarray(order)], self.arc_of[itinerary.arcs]
        positions = np.r_[0, np.cumsum(arcs != NO_ARC)][itinerary.positions][stops != NEW]
        stops, arcs = stops[stops != NEW], arcs[arcs != NO_ARC]
        at_vertices = np.flatnonzero(~self.places.is_edge[stops])
        if not self.original.path and len(at_vertices):  # a round starts at a stop, if it has one
            shift = positions[at_vertices[0]]
            # The edges that were served up to there are now served at the end.
            is_behind = self.places.is_edge[stops] & (positions <= shift)
            positions = positions - shift + len(arcs) * is_behind
            in_turn = np.argsort(positions, kind="stable")
            stops, positions, arcs = stops[in_turn], positions[in_turn], np.roll(arcs, -shift)
        start = self.network.tails[arcs[0]] if len(arcs) else self.places.vertices[stops[0]]
        return as_ints(stops), Itinerary(int(start), arcs, positions)

    def lift_vertex(self, v: int) -> int:
        """Return the stop behind a copy. The new source stands for the first required edge."""
        return int(self.places.is_edge.argmax() if self.origin[v] == NEW else self.origin[v])

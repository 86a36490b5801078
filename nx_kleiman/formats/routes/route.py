"""An answer as a person reads it: numbered stops, their legs, and the line between them."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import chain
from typing import Any

import numpy as np

from nx_kleiman.formats.description import counted
from nx_kleiman.formats.routes.geography import Geography, geography_of
from nx_kleiman.formats.routes.rule_columns import has_clock_times
from nx_kleiman.formats.routes.stops import Stop, Stops
from nx_kleiman.formats.routes.units import unit_of
from nx_kleiman.inputs.rules.constraints import Constraints
from nx_kleiman.model.weights import Floats
from nx_kleiman.results import Node, Tour, Walk


@dataclass
class Visit:
    """One row of a route's table."""

    number: int
    stop: Stop
    leg: float  # from the visit before
    so_far: float
    time: float | None = None  # at which its service starts
    wait: float = 0


class Route:
    """An answer with all that its files and pictures show."""

    def __init__(
        self,
        given: Any,
        tour: Tour,
        stops: Stops | None,
        weight: Any,
        constraints: Constraints | None = None,
    ) -> None:
        if not isinstance(tour, Tour) or tour.legs is None:
            raise TypeError("a route needs what solve_tsp or solve_walk returned, with its legs")
        self.given, self.tour, self.weight = given, tour, weight
        self.geography: Geography | None = None  # which a map or a picture sets
        self.unit = unit_of(given, weight)
        self.details = getattr(given, "details", None) or {}
        order = tour.stops if isinstance(tour, Walk) else tour.nodes
        self.is_closed = len(order) > 1 and order[0] == order[-1]
        self.visits = list(self.visits_of(order, tour.legs, stops))
        rules = (
            constraints
            or getattr(given, "constraints", None)
            or getattr(stops, "constraints", None)
        )
        self.prizes, self.has_clock = (rules and rules.prizes) or {}, has_clock_times(rules)
        self.left_out = self.stops_left_out(set(order), stops, rules)

    def stop_at(self, node: Node) -> Stop:
        return Stop(str(node), node, self.details.get(node, {}))

    def stops_left_out(
        self, served: set[Node], stops: Stops | None, rules: Constraints | None
    ) -> list[Stop]:
        if stops is None and rules is not None:
            choices = dict.fromkeys(chain(*rules.groups, rules.prizes or ()))
            stops = Stops(map(self.stop_at, choices))
        return [stop for stop in stops or () if stop.node not in served]

    def say_time(self, time: float) -> str:
        """Return a time of day such as "9:30" if the windows have those, or a number."""
        if not self.has_clock:
            return f"{time:.9g}"
        hours, minutes = divmod(round(time), 60)
        return f"{hours}:{minutes:02}"

    def remarks_on(self, visit: Visit) -> list[str]:
        """Return a visit's time, its waiting and its prize in words, as far as it has them."""
        remarks = [] if visit.time is None else [f"at {self.say_time(visit.time)}"]
        if visit.wait:
            remarks.append(f"after waiting {visit.wait:.3g}{' min' if self.has_clock else ''}")
        if visit.stop.node in self.prizes:
            remarks.append(f"prize {float(self.prizes[visit.stop.node]):g}")
        return remarks

    def visits_of(
        self, order: list[Node], legs: list[float], stops: Stops | None
    ) -> Iterator[Visit]:
        """Stops that share a node follow each other. A round ends at its first stop."""
        at_node: dict[Node, list[Stop]] = {}
        for stop in stops or ():
            at_node.setdefault(stop.node, []).append(stop)
        number, so_far = 0, 0 * self.tour.weight
        for i, (node, leg) in enumerate(zip(order, [0, *legs], strict=True)):
            here = at_node.get(node) or [self.stop_at(node)]
            so_far += leg
            for j, stop in enumerate(here[:1] if self.is_closed and i == len(legs) else here):
                number += 1
                time = self.tour.times[i] if self.tour.times else None
                wait = self.tour.waits[i] if self.tour.waits and not j else 0
                yield Visit(number, stop, 0 if j else leg, so_far, time, wait)

    def put_on_earth(self, what: str) -> None:
        """Use latitudes and longitudes, or say that `what` needs them."""
        self.geography = earth_of(self.given, what)

    def distinct_visits(self) -> list[Visit]:
        """Return the visits without the return to the start."""
        return self.visits[:-1] if self.is_closed else self.visits

    def place_of(self, stop: Stop) -> tuple[float, float]:
        """Return a stop's coordinates."""
        assert self.geography is not None
        own = stop.place if stop.is_on_earth in (None, self.geography.is_on_earth) else None
        east, north = own or self.geography.of([stop.node])[0].tolist()
        return east, north

    def line(self) -> Floats:
        """Return the points that the route passes."""
        assert self.geography is not None
        return self.geography.line(self.tour.nodes, self.tour.edges, self.weight)

    def repeated_streets(self) -> list[Floats]:
        """Return the line of each street that a walk passes more than once, in either direction."""
        assert self.geography is not None
        passes: dict[tuple[frozenset[Node], int], list[Floats]] = {}
        for edge in self.tour.edges or () if isinstance(self.tour, Walk) else ():
            street = self.geography.street(edge, self.weight)
            shape = hash(np.sort(street, axis=0).round(7).tobytes())
            passes.setdefault((frozenset(edge[:2]), shape), []).append(street)
        return [lines[0] for lines in passes.values() if lines[1:]]

    def title(self) -> str:
        """Return a line that describes the route."""
        stops = counted(len(self.distinct_visits()), "stop")
        if len(self.distinct_visits()) == 1 and self.tour.edges:
            stops = counted(len(self.tour.edges), "edge")
        prize = "" if self.tour.prize is None else f", prize {self.tour.prize:g}"
        left_out = f", {len(self.left_out):,} left out" if self.left_out else ""
        return f"{stops}, {self.unit.say_total(self.tour.weight)}{prize}{left_out}"


def earth_of(given: Any, what: str) -> Geography:
    """Return the places on the earth, or raise an error that says what needs them."""
    geography = geography_of(given, needs_earth=True)
    if geography is None or not geography.is_on_earth:
        raise ValueError(f"{what} needs latitudes and longitudes, which this input does not have")
    return geography

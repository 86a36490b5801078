"""An answer as a person reads it: numbered stops, their legs, and the line between them."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import chain
from typing import Any

import numpy as np

from nx_kleiman.formats.description import counted
from nx_kleiman.formats.routes.units import unit_of
from nx_kleiman.inputs.walks.stops import GivenStops, Stop, by_name
from nx_kleiman.model.rules.constraints import Constraints
from nx_kleiman.model.times.clock import has_clock_times
from nx_kleiman.model.weights import Floats
from nx_kleiman.results import Node, Tour, Walk
from nx_kleiman.streets.geography import Geography, geography_of


@dataclass
class Visit:
    """One row of a route's table."""

    number: int
    stop: Stop
    leg: float  # from the visit before
    so_far: float
    time: float | None = None  # at which its service starts
    wait: float = 0
    prize: float | None = None
    status: str = "visited"  # or "left out"; or "start" or "end", where nothing is served


class Route:
    """An answer with all that its files and pictures show."""

    def __init__(
        self,
        given: Any,
        tour: Tour,
        stops: GivenStops | None,
        weight: Any,
        constraints: Constraints | None = None,
    ) -> None:
        if not isinstance(tour, Tour) or tour.legs is None:
            raise TypeError("a route needs what solve_tsp or solve_walk returned, with its legs")
        self.given, self.tour, self.weight = given, tour, weight
        self.geography: Geography | None = None  # which a map or a picture sets
        self.unit = unit_of(given, weight)
        self.details = getattr(given, "details", None) or {}
        self.order = self.served = self.places = tour.nodes
        if isinstance(tour, Walk):
            self.order, self.served = tour.stops, tour.served or []
            self.places = tour.places or tour.stops
        self.is_closed = len(self.order) > 1 and self.order[0] == self.order[-1]
        # The answer and the rules know a stop by its name, or else by its node.
        has_names = isinstance(tour, Walk) and tour.places is not None
        self.stops_by_label: dict[Node, list[Stop]] = {}
        for name, stop in by_name(stops or ()).items():
            self.stops_by_label.setdefault(name if has_names else stop.node, []).append(stop)
        rules = constraints or getattr(given, "constraints", None)
        rules = rules or getattr(stops, "rules" if has_names else "constraints", None)
        self.prizes = (rules and rules.prizes) or {}
        self.has_clock = has_clock_times(rules) or has_clock_times(getattr(stops, "rules", None))
        if stops is None and rules is not None and not has_names:
            choices = chain(*rules.groups, self.prizes, tour.skipped or ())
            self.stops_by_label = {node: [self.stop_at(node, node)] for node in choices}
        self.visits, served = list(self.each_visit(tour.legs)), set(self.served)
        self.left_out = [
            Visit(0, stop, 0, 0, prize=self.prizes.get(label), status="left out")
            for label, sharing in self.stops_by_label.items()
            for stop in sharing
            if label not in served
        ]

    def stop_at(self, label: Node, node: Node) -> Stop:
        """Return a stop of which only the answer and the problem tell."""
        return Stop(str(label), node, self.details.get(node, {}))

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
        if visit.prize is not None:
            remarks.append(f"prize {float(visit.prize):g}")
        if visit.status in ("start", "end"):
            remarks.append("nothing is served here")
        return remarks

    def each_visit(self, legs: list[float]) -> Iterator[Visit]:
        """Yield the rows. Stops that share a label follow each other. A round ends at its first."""
        order, served, times, waits = self.order, self.served, self.tour.times, self.tour.waits
        first_served = 0 if order[: len(served)] == served else 1
        number, so_far = 0, 0 * self.tour.weight
        for i, (label, node, leg) in enumerate(zip(order, self.places, [0, *legs], strict=True)):
            so_far += leg
            time, is_return = times[i] if times else None, self.is_closed and i == len(legs)
            if not 0 <= (0 if is_return else i) - first_served < len(served):
                number += 1
                yield Visit(
                    number, Stop(str(node), node), leg, so_far, time, status="end" if i else "start"
                )
                continue
            here = self.stops_by_label.get(label) or [self.stop_at(label, node)]
            for j, stop in enumerate(here[:1] if is_return else here):
                number += 1
                wait = waits[i] if waits and not j else 0
                yield Visit(
                    number, stop, 0 if j else leg, so_far, time, wait, self.prizes.get(label)
                )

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
        count = sum(visit.status == "visited" for visit in self.distinct_visits())
        stops = counted(count, "stop")
        if count <= 1 and self.tour.edges:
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

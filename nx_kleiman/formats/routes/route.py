"""An answer as a person reads it: numbered stops, their legs, and the line between them."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import time
from itertools import chain
from math import inf
from typing import Any

import numpy as np

from nx_kleiman.formats.routes.units import unit_of
from nx_kleiman.inputs.walks.stops import GivenStops, Stop, by_name
from nx_kleiman.model.rules.constraints import Constraints
from nx_kleiman.model.times.clock import has_clock_times, since_midnight
from nx_kleiman.model.times.stated import Window, as_list
from nx_kleiman.model.weights import Floats
from nx_kleiman.results import Node, Tour, Walk
from nx_kleiman.streets.geography import Geography, geography_of
from nx_kleiman.summaries.sentences import counted, some_names
from nx_kleiman.summaries.times import Schedule


@dataclass
class Visit:
    """One row of a route's table."""

    number: int
    stop: Stop
    leg: float  # from the visit before
    so_far: float
    index: int | None = None  # in the tour's times; of stops that share a label, each has it
    prize: float | None = None
    windows: Any = None  # as `Constraints` has them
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
        # A file may state some rules, and the caller others.
        own = getattr(stops, "rules" if has_names else "constraints", None)
        stated = [each for each in (constraints, getattr(given, "constraints", None), own) if each]
        self.prizes = next((each.prizes for each in stated if each.prizes), {})
        self.windows = next((each.windows for each in stated if each.windows), {})
        has_clock = any(map(has_clock_times, [*stated, getattr(stops, "rules", None)]))
        self.schedule = Schedule(tour, has_clock) if tour.times else None
        if stops is None and not has_names:
            groups = (group for each in stated for group in each.groups)
            choices = chain(*groups, self.prizes, tour.skipped or ())
            self.stops_by_label = {node: [self.stop_at(node, node)] for node in choices}
        self.visits, served = list(self.each_visit(tour.legs)), set(self.served)
        self.left_out = [
            Visit(0, stop, 0, 0, None, self.prizes.get(label), self.windows.get(label), "left out")
            for label, sharing in self.stops_by_label.items()
            for stop in sharing
            if label not in served
        ]

    def stop_at(self, label: Node, node: Node) -> Stop:
        """Return a stop of which only the answer and the problem tell."""
        return Stop(str(label), node, self.details.get(node, {}))

    def remarks_on(self, visit: Visit) -> list[str]:
        """Return a visit's times, its windows and its prize in words, as far as it has them."""
        remarks, schedule, i = [], self.schedule, visit.index
        if schedule is not None and i is not None:
            remarks.append(f"at {schedule.say(schedule.starts[i])}")
            if schedule.length_cell(schedule.waits[i]):
                waiting = schedule.say_length(schedule.waits[i])
                remarks[-1] += (
                    f", after waiting {waiting} from {schedule.say(schedule.arrivals[i])}"
                )
            if schedule.departures and schedule.departures[i] != schedule.starts[i]:
                remarks.append(f"leave at {schedule.say(schedule.departures[i])}")
        if schedule is not None and visit.windows not in (None, (None, None)):
            windows = (window_in_words(each, schedule) for each in as_list(visit.windows))
            remarks.append(f"window {' or '.join(windows)}")
        if visit.prize is not None:
            remarks.append(f"prize {float(visit.prize):g}")
        if visit.status in ("start", "end"):
            remarks.append("nothing is served here")
        return remarks

    def each_visit(self, legs: list[float]) -> Iterator[Visit]:
        """Yield the rows. Stops that share a label follow each other. A round ends at its first."""
        order, served = self.order, self.served
        first_served = 0 if order[: len(served)] == served else 1
        number, so_far = 0, 0 * self.tour.weight
        for i, (label, node, leg) in enumerate(zip(order, self.places, [0, *legs], strict=True)):
            so_far += leg
            is_return = self.is_closed and i == len(legs)
            if not 0 <= (0 if is_return else i) - first_served < len(served):
                number, status = number + 1, "end" if i else "start"
                yield Visit(number, Stop(str(node), node), leg, so_far, i, status=status)
                continue
            here = self.stops_by_label.get(label) or [self.stop_at(label, node)]
            rules = self.prizes.get(label), self.windows.get(label)
            for j, stop in enumerate(here[:1] if is_return else here):
                number += 1
                yield Visit(number, stop, 0 if j else leg, so_far, i, *rules)

    @property
    def is_along_streets(self) -> bool:
        """Whether the route is about its edges, and has no stops but perhaps its start."""
        count = sum(visit.status == "visited" for visit in self.distinct_visits())
        return isinstance(self.tour, Walk) and count <= 1 and bool(self.tour.edges)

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
        parts = [counted(count, "stop"), self.unit.say_total(self.tour.weight)]
        if self.is_along_streets:
            parts[0] = counted(len(self.tour.edges or ()), "edge")
        if self.tour.prize is not None:
            parts.append(f"prize {self.tour.prize:g}")
        if self.schedule is not None:  # which says the driving, so a time is not said twice
            is_said = self.unit.is_time and self.schedule.has_clock
            parts = [*parts[: 2 - is_said], *parts[2:], self.schedule.say_day()]
        names = some_names([visit.stop.name for visit in self.left_out])
        return ", ".join(parts) + (f"; {len(self.left_out):,} left out: {names}" if names else "")


def window_in_words(window: Window, schedule: Schedule) -> str:
    """Return a window such as "9:00–12:00", "from 9:00" or "until 12:00"."""
    ends = [since_midnight(end) if isinstance(end, time) else end for end in window]
    opens, closes = ("" if end in (None, inf, -inf) else schedule.say(end) for end in ends)
    if opens and closes:
        return f"{opens}–{closes}"
    return f"from {opens}" if opens else f"until {closes}" if closes else "always open"


def earth_of(given: Any, what: str) -> Geography:
    """Return the places on the earth, or raise an error that says what needs them."""
    geography = geography_of(given, needs_earth=True)
    if geography is None or not geography.is_on_earth:
        raise ValueError(f"{what} needs latitudes and longitudes, which this input does not have")
    return geography

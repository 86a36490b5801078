"""An answer as a person reads it: numbered stops, their legs, and the line between them."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from nx_kleiman.formats.description import counted
from nx_kleiman.formats.routes.geography import Geography, geography_of
from nx_kleiman.formats.routes.stops import Stop, Stops
from nx_kleiman.formats.routes.units import unit_of
from nx_kleiman.model.weights import Floats
from nx_kleiman.results import Node, Tour, Walk


@dataclass
class Visit:
    """One row of a route's table."""

    number: int
    stop: Stop
    leg: float  # from the visit before
    so_far: float


class Route:
    """An answer with all that its files and pictures show."""

    def __init__(self, given: Any, tour: Tour, stops: Stops | None, weight: Any) -> None:
        if not isinstance(tour, Tour) or tour.legs is None:
            raise TypeError("a route needs what solve_tsp or solve_walk returned, with its legs")
        self.given, self.tour, self.weight = given, tour, weight
        self.geography: Geography | None = None  # which a map or a picture sets
        self.unit = unit_of(given, weight)
        self.details = getattr(given, "details", None) or {}
        order = tour.stops if isinstance(tour, Walk) else tour.nodes
        self.is_closed = len(order) > 1 and order[0] == order[-1]
        self.visits = list(self.visits_of(order, tour.legs, stops))

    def visits_of(
        self, order: list[Node], legs: list[float], stops: Stops | None
    ) -> Iterator[Visit]:
        """Stops that share a node follow each other. A round ends at its first stop."""
        at_node: dict[Node, list[Stop]] = {}
        for stop in stops or ():
            at_node.setdefault(stop.node, []).append(stop)
        number, so_far = 0, 0 * self.tour.weight
        for i, (node, leg) in enumerate(zip(order, [0, *legs], strict=True)):
            here = at_node.get(node) or [Stop(str(node), node, self.details.get(node, {}))]
            so_far += leg
            for j, stop in enumerate(here[:1] if self.is_closed and i == len(legs) else here):
                number += 1
                yield Visit(number, stop, 0 if j else leg, so_far)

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

    def title(self) -> str:
        """Return a line that describes the route."""
        stops = counted(len(self.distinct_visits()), "stop")
        return f"{stops}, {self.unit.say_total(self.tour.weight)}"


def earth_of(given: Any, what: str) -> Geography:
    """Return the places on the earth, or raise an error that says what needs them."""
    geography = geography_of(given, needs_earth=True)
    if geography is None or not geography.is_on_earth:
        raise ValueError(f"{what} needs latitudes and longitudes, which this input does not have")
    return geography

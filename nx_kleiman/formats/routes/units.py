"""Weights in words: with their unit where it is known, and with sensible digits."""

from dataclasses import dataclass
from typing import Any

from nx_kleiman.inputs.points import Points
from nx_kleiman.inputs.vocabulary import SECONDS_IN, unit_named_by
from nx_kleiman.streets.geography import problem_in
from nx_kleiman.summaries.sentences import counted

OSMNX_UNITS = {"length": "m", "travel_time": "s"}
DECIMALS = {"m": 0, "km": 3, "miles": 3, "s": 0, "min": 1, "h": 3}
LARGER_UNITS = {"m": ("km", 1_000), "s": ("min", 60), "min": ("h", 60)}


@dataclass(frozen=True)
class Unit:
    """The unit of a problem's weights."""

    name: str = ""
    manner: str = ""

    @property
    def is_time(self) -> bool:
        """Whether the weights are times."""
        return self.name in SECONDS_IN

    def heading(self, word: str) -> str:
        """Return a column's heading, such as "leg_km"."""
        return f"{word}_{self.name}" if self.name else word

    def rounded(self, amount: float) -> float:
        """Return an amount for a table: to about a metre or a second, or else to seven digits."""
        if isinstance(amount, int):
            return amount
        if self.name not in DECIMALS:
            return float(f"{amount:.7g}")
        return round(amount, DECIMALS[self.name] or None)

    def say(self, amount: float) -> str:
        """Return text such as "61.4 km". An integer without a unit keeps all its digits."""
        name = self.name
        if not name:
            return str(amount) if isinstance(amount, int) else with_digits(amount, 6)
        if self == EDGES:
            return counted(int(amount), "edge")
        while name in LARGER_UNITS and abs(amount) >= 2 * LARGER_UNITS[name][1]:
            name, amount = LARGER_UNITS[name][0], amount / LARGER_UNITS[name][1]
        return f"{with_digits(amount, 3)} {name}"

    def say_total(self, amount: float) -> str:
        """Return the text for a route's total."""
        return self.say(amount) + self.manner if self.name else f"weight {self.say(amount)}"


EDGES = Unit("edges")  # for a length that is a count


def with_digits(amount: float, digits: int) -> str:
    """Return a number with so many digits; a longer whole part keeps all of its own."""
    is_long = 10**digits - 1 <= abs(amount) < 1e15
    return f"{amount:,.0f}" if is_long else f"{amount:.{digits}g}"


def unit_of(given: Any, weight: Any = None) -> Unit:
    """Return the unit of a problem's weights.

    From the metric, or from the name of the column or attribute that holds the weights.
    """
    problem = problem_in(given)
    if isinstance(problem, Points):
        return Unit("km", " in straight lines") if problem.metric == "haversine" else Unit()
    name = getattr(given, "weight_name", None) or weight
    if not isinstance(name, str):
        return Unit()
    if "crs" in getattr(problem, "graph", ()) and name in OSMNX_UNITS:
        return Unit(OSMNX_UNITS[name])
    return Unit(unit_named_by(name) or "")

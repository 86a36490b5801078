"""The caller's `duration`, in the unit of the windows' clock."""

from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from nx_kleiman.errors import warn
from nx_kleiman.inputs.vocabulary import seconds_in_unit_of
from nx_kleiman.model.problem import Problem
from nx_kleiman.model.times.clock import Clock, Minutes
from nx_kleiman.model.times.stated import is_span

PACE = "timedelta(hours=1 / 30) for 30 km/h and weights in km"


class TravelTimes(NamedTuple):
    """Where the travel times come from."""

    pace: float | None = None  # the time for a unit of weight
    source: Any = None  # or else an attribute, function or table; with neither, the weights
    factor: float = 1  # which turns the source's numbers into the clock's

    def in_unit_of_clock(self, problem: Problem) -> Problem:
        """Return a problem whose travel times have been read from the source."""
        durations, network = problem.durations, problem.network
        if self.factor == 1:
            return problem
        if network is not None and network.durations is not None:
            network = replace(network, durations=network.durations * self.factor)
        return problem._replace(
            durations=durations and durations.times(self.factor), network=network
        )


def travel_times(duration: Any, clock: Clock, weight: Any) -> TravelTimes:
    """Return what `duration` means. No unit is guessed, but for a file's, and that with a warning.

    `weight` is the name of the weights, if they have one.
    """
    if is_span(duration):
        return TravelTimes(clock.length_of(duration, "duration"))
    if clock.unit is None:
        return TravelTimes(source=duration)
    if duration is None:
        return TravelTimes(pace_of_weights(clock, weight))
    seconds = 1 if holds_timedeltas(duration) else seconds_in_unit_of(duration)
    if seconds is None and isinstance(clock, Minutes):  # as released programs expect
        warn(
            "the file's clock times are in minutes, so duration is taken as minutes too; for "
            "seconds, give timedeltas, or an attribute with that unit in its name"
        )
        seconds = clock.unit
    return TravelTimes(source=duration, factor=(seconds or 1) / clock.unit)


def pace_of_weights(clock: Clock, weight: Any) -> float:
    """Return the time for a unit of weight, where clock times come without a `duration`."""
    seconds = seconds_in_unit_of(weight)
    if not isinstance(clock, Minutes):
        remedy = f"duration={weight!r}" if seconds else PACE
        raise ValueError(
            "clock times and timedeltas need travel times; give Constraints a duration: an "
            f"attribute or a table in seconds, or the time for a unit of weight, such as {remedy}"
        )
    if seconds is None:
        warn(
            "the windows are clock times, so the weights are taken as minutes of travel, and "
            f"kilometres as driven at 60 km/h; give Constraints a duration, such as {PACE}"
        )
    return 1 if seconds is None else seconds / 60


def holds_timedeltas(table: Any) -> bool:
    """Return whether this is an array or a DataFrame of timedeltas."""
    return hasattr(table, "__array__") and np.asarray(table).dtype.kind == "m"

"""The deadline, Ctrl-C and progress reports of one call."""

import math
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, contextmanager, suppress
from numbers import Real
from time import perf_counter

from nx_kleiman.kernel.meter import Meter
from nx_kleiman.results import Progress

ProgressFunction = Callable[[Progress], object]
SECONDS_BETWEEN_REPORTS = 0.1
GRACE_SECONDS = 0.2
GRACE_STEPS = 1_000_000  # a tenth of those seconds, on a machine with nothing else to do


class OutOfTime(Exception):
    """The deadline has passed. Public functions catch this."""


class Budget:
    """A call's deadline and progress reports.

    Stays uncompiled: a kernel that calls `check` lets Python see Ctrl-C and switch threads.
    """

    def __init__(
        self, time_limit: float | None = None, progress: ProgressFunction | None = None
    ) -> None:
        if time_limit is not None:
            if not isinstance(time_limit, Real) or isinstance(time_limit, bool):
                raise TypeError(f"time_limit must be a number of seconds, not {time_limit!r}")
            if not time_limit >= 0:
                raise ValueError(f"time_limit must be 0 or more seconds, not {time_limit!r}")
        if progress is not None and not callable(progress):
            raise TypeError(f"progress must be a function of one argument, not {progress!r}")
        self.time_limit = math.inf if time_limit is None else float(time_limit)
        self.started = perf_counter()
        self.deadline = math.inf
        self._has_grace: Callable[[], bool] = bool  # whether the deadline is waived
        self._progress = progress
        self._next_report = 0.0
        self.lift_weight: Callable[[float], float] = float  # from the solvers' terms
        self.reports_bounds = True  # a restriction's bounds do not hold for the caller
        self.given_limit, self.was_stopped = self.time_limit, False
        self.callers_error: BaseException | None = None  # the latest that a callback raised

    @contextmanager
    def until(self, deadline: float) -> Iterator[None]:
        """Enforce a deadline, and afterwards the one that held before."""
        before, self.deadline = self.deadline, deadline
        try:
            yield
        finally:
            self.deadline = before

    def for_searching(self, reserve: float = 0) -> AbstractContextManager[None]:
        """Enforce the time limit, less the seconds that must be left for what follows."""
        return self.until(self.started + self.time_limit - reserve)

    @contextmanager
    def for_part(self, part: float) -> Iterator[None]:
        """Give a block this part of the time that is left as its limit. Then the search goes on.

        It holds back progress reports, so the caller's wish to stop is never taken for its end.
        """
        limit, used = self.time_limit, self.seconds()
        self.time_limit = min(limit, used + part * (limit - used))
        deadline = min(self.deadline, self.started + self.time_limit)
        try:
            with suppress(OutOfTime), self.without_reports(), self.until(deadline):
                yield
        finally:
            self.time_limit = limit

    def with_grace(self, meter: Meter) -> AbstractContextManager[None]:
        """Allow a little more than the limit, so that a small input has an answer at any limit."""
        return self._graciously_until(self.started + self.time_limit, meter)

    def for_finishing(self, seconds: float, meter: Meter) -> AbstractContextManager[None]:
        """Allow what follows the search so many seconds, or whatever is left of the limit."""
        limit = self.started + self.time_limit
        return self._graciously_until(max(limit - GRACE_SECONDS, perf_counter() + seconds), meter)

    @contextmanager
    def _graciously_until(self, deadline: float, meter: Meter) -> Iterator[None]:
        """Enforce a deadline once both the seconds and the steps of grace are used up.

        The seconds alone could all go to an import, the garbage collector or another process.
        """
        before, last_step = self._has_grace, meter.work + GRACE_STEPS
        self._has_grace = lambda: meter.work < last_step
        try:
            with self.until(deadline + GRACE_SECONDS):
                yield
        finally:
            self._has_grace = before

    @contextmanager
    def without_reports(self) -> Iterator[None]:
        """Hold back progress reports within a `with` block."""
        progress, self._progress = self._progress, None
        try:
            yield
        finally:
            self._progress = progress

    @property
    def cause(self) -> str:
        """Why the time is up, in words."""
        if self.was_stopped:
            return "the caller's function asked to stop"
        return f"the time limit of {self.given_limit:g} s was reached"

    def seconds(self) -> float:
        """Return the time since the call began."""
        return perf_counter() - self.started

    def check(self) -> None:
        """Raise `OutOfTime` once the deadline has passed."""
        if perf_counter() > self.deadline and not self._has_grace():
            raise OutOfTime(self.cause)

    def report(
        self,
        solver: str,
        pseudo_arcs: int | None = None,
        weight: float | None = None,
        bound: float = -math.inf,
    ) -> None:
        """Tell the caller's progress function, unless it was told a moment ago."""
        if self._progress is not None and (seconds := self.seconds()) >= self._next_report:
            self._next_report = seconds + SECONDS_BETWEEN_REPORTS
            is_proved = weight is not None and bound > -math.inf and self.reports_bounds
            proved = self.lift_weight(bound) if is_proved else None
            weight = None if weight is None else self.lift_weight(weight)
            self.call_back(self._progress, Progress(solver, seconds, pseudo_arcs, weight, proved))

    def call_back(self, function: Callable[..., object], *arguments: object) -> None:
        """Call the caller's function. What it raises must not be taken for a solver's trouble."""
        try:
            function(*arguments)
        except StopIteration:
            self.time_limit, self._progress = self.seconds(), None
            self.was_stopped = True
            raise OutOfTime(self.cause) from None
        except Exception as error:
            self.callers_error = error
            raise

"""The errors and the warning that the public functions raise."""

import sys
import warnings

import networkx as nx

from nx_kleiman.results import Result, Tour


class _CarriesResult(Exception):
    def __init__(self, result: Result) -> None:
        # The result is the only argument, so that the error survives pickling.
        super().__init__(result)
        self.result = result

    def __str__(self) -> str:
        return self.result.reason


class NoHamiltonianCycle(_CarriesResult, nx.NetworkXNoCycle):
    """It is proved that there is no Hamiltonian cycle; ``result`` says why."""


class NoHamiltonianPath(_CarriesResult, nx.NetworkXNoPath):
    """It is proved that there is no Hamiltonian path; ``result`` says why."""


class NoClosedWalk(NoHamiltonianCycle, nx.NetworkXError):
    """No round joins the stops of a walk under constraints. Callers may expect either base."""


class NoOpenWalk(NoHamiltonianPath, nx.NetworkXError):
    """The same for an open walk."""


class SearchLimitReached(_CarriesResult, nx.ExceededMaxIterations):
    """The search gave up, so the answer is not known; ``result`` says at which limit."""


class TourInterrupted(KeyboardInterrupt):
    """Ctrl-C during a travelling-salesman search; ``tour`` is the best one so far."""

    def __init__(self, tour: Tour) -> None:
        super().__init__(tour)
        self.tour = tour

    def __str__(self) -> str:
        return f"interrupted; the best tour so far weighs {self.tour.weight}"


class InvalidProof(ValueError):
    """`verify` found that a result does not prove what it claims. The message says why."""


class UnsupportedProblem(nx.NetworkXNotImplemented):
    """The problem has a feature that cannot be honoured. The message names it."""


class InputWarning(UserWarning):
    """The input has a second reading. The message says which was taken, and names the other."""


def warn(message: str) -> None:
    """Raise a doubt about the input, at the line of the caller's own code."""
    frame, level = sys._getframe(), 1
    while frame.f_back and frame.f_globals.get("__name__", "").startswith("nx_kleiman."):
        frame, level = frame.f_back, level + 1
    warnings.warn(message, InputWarning, stacklevel=level)


def error_for(result: Result, path: bool) -> Exception:
    """Return the error that stands for a result without nodes."""
    if result.status == "unknown":
        return SearchLimitReached(result)
    return NoHamiltonianPath(result) if path else NoHamiltonianCycle(result)

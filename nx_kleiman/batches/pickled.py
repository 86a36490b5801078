"""Any problem, pickled for a worker. Its answer comes back with the caller's own labels.

A label may be equal only to itself, so a copy of it would be of no use to the caller.
"""

import io
import pickle
from collections.abc import Callable, Mapping
from functools import partial
from typing import Any, NamedTuple

import networkx as nx

from nx_kleiman.kernel.random import integer_seed
from nx_kleiman.results import Node


class PickledJob(NamedTuple):
    """A problem and its options, pickled for a worker."""

    contents: bytes  # the problem, its labels and the options
    # These are left to the executor, since Dask can send functions that pickle cannot.
    using: Callable[..., Any]
    function_options: dict[str, Any]


class ReplyPickler(pickle.Pickler):
    """A pickler that writes the caller's labels as references."""

    def __init__(self, stream: io.BytesIO, labels: list[Node]) -> None:
        super().__init__(stream)
        self.place_of = {id(label): place for place, label in enumerate(labels)}

    def persistent_id(self, value: Any) -> int | None:
        return self.place_of.get(id(value))


class ReplyUnpickler(pickle.Unpickler):
    """An unpickler that turns those references back into the caller's labels."""

    def __init__(self, reply: bytes, labels: list[Node]) -> None:
        super().__init__(io.BytesIO(reply))
        self.labels = labels

    def persistent_load(self, place: Any) -> Node:
        return self.labels[place]


def labels_in(problem: Any) -> list[Node]:
    """Return the labels that must come back as the same objects: neither numbers nor text."""
    found: list[Any] = list(
        problem if isinstance(problem, Mapping) else getattr(problem, "nodes", ())
    )
    if isinstance(problem, Mapping):  # its keys may be pairs
        found += [end for key in problem if isinstance(key, tuple) for end in key]
    return [label for label in found if not isinstance(label, int | float | str)]


def pickled_job(
    problem: Any, using: Callable[..., Any], options: dict[str, Any]
) -> tuple[PickledJob, Callable[[bytes], Any]]:
    """Return a problem as a job, and a function that turns the reply into the result."""
    if isinstance(problem, nx.Graph) and nx.is_frozen(problem):  # a view holds functions
        problem = problem.copy()
    labels = labels_in(problem)
    functions = {name: value for name, value in options.items() if callable(value)}
    values = {name: value for name, value in options.items() if name not in functions}
    if "seed" in values:
        values["seed"] = integer_seed(values["seed"])
    contents = pickle.dumps((problem, labels, values))
    return PickledJob(contents, using, functions), partial(opened, labels=labels)


def solve_pickled(job: PickledJob) -> bytes:
    """Solve one job in a worker, and return the pickled reply."""
    problem, labels, values = pickle.loads(job.contents)
    try:
        answer = job.using(problem, **values, **job.function_options)
    except Exception as error:  # its witness may hold labels too
        answer = error
    stream = io.BytesIO()
    ReplyPickler(stream, labels).dump(answer)
    return stream.getvalue()


def opened(reply: bytes, labels: list[Node]) -> Any:
    """Return a worker's answer with the caller's own labels, or raise its error."""
    answer = ReplyUnpickler(reply, labels).load()
    if isinstance(answer, Exception):
        raise answer
    return answer

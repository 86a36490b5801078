"""What the commands print, and how they end."""

from __future__ import annotations

import json
import math
import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import asdict, replace
from enum import IntEnum
from typing import TYPE_CHECKING, Any, TextIO

from nx_kleiman.engine.budget import ProgressFunction
from nx_kleiman.results import NEAREST, Node, Progress, Result, Tour, Walk
from nx_kleiman.summaries.sentences import printable, remark_on, tour_in_words, word_for

if TYPE_CHECKING:  # they need numpy, which --help does not load
    from nx_kleiman.formats.routes.units import Unit
    from nx_kleiman.inputs.walks.stops import Stops

SECONDS_BEFORE_PROGRESS = 0.5


class Exit(IntEnum):
    """An exit status."""

    FOUND = 0
    NONE = 1
    BAD_INPUT = 2
    GAVE_UP = 3
    BUG = 70
    INTERRUPTED = 130
    CLOSED_PIPE = 141


def status_of(answer: Result | Tour) -> Exit:
    """Return the exit status for an answer."""
    if isinstance(answer, Tour) or answer.status == "found":
        return Exit.FOUND
    return Exit.NONE if answer.status == "none" else Exit.GAVE_UP


def say(line: str) -> None:
    """Print a line on standard error.

    If that is full or gone, carry on: the answer matters more.
    """
    try:
        print(printable(line), file=sys.stderr, flush=True)
    except OSError:
        discard(sys.stderr)


def discard(stream: TextIO) -> None:
    """Point a broken stream at the null device.

    Python flushes once more when it ends, and a failure then would change the exit status.
    """
    os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())


def complain(message: str, status: Exit) -> Exit:
    """Print an error message, and return the status."""
    say(f"nx-kleiman: {message}")
    return status


def show_warning(message: Warning | str, *_: object, **__: object) -> None:
    """Print a warning in one line."""
    say(f"nx-kleiman: warning: {message}")


def summary(answer: Result | Tour, unit: Unit, has_clock: bool = False) -> str:
    """Return the answer's first line. With `has_clock`, its times are minutes since midnight."""
    if isinstance(answer, Result):
        return f"{printable(answer.reason.partition(NEAREST)[0])} ({answer.seconds:.3f} s)"
    # The driving is said anyway, so a weight that is a time would be said twice.
    total = "" if has_clock and unit.is_time else unit.say_total(answer.weight)
    return f"{tour_in_words(answer, total, has_clock)} ({answer.seconds:.3f} s)"


def as_text(answer: Result | Tour, unit: Unit, stops: Stops | None, has_clock: bool = False) -> str:
    """Return the summary, followed by the nodes."""
    lines = [summary(answer, unit, has_clock)]
    if isinstance(answer, Walk) and stops:
        from nx_kleiman.formats.routes.route import Route

        lines.append(
            " ".join(word_for(visit.stop.name) for visit in Route(None, answer, stops, None).visits)
        )
    elif answer.nodes:
        lines.append(" ".join(map(word_for, answer.nodes)))
    elif isinstance(answer, Result) and answer.witness and answer.witness.kind != "refutation":
        lines.append(
            " ".join([f"Witness ({answer.witness.kind}):", *map(word_for, answer.witness.nodes)])
        )
    return "\n".join(lines)


def as_json(answer: Result | Tour, description: str) -> str:
    """Return the answer as a JSON object."""
    # `asdict` would copy the nodes one by one.
    fields: dict[str, Any] = asdict(replace(answer, nodes=[])) | {
        "nodes": answer.nodes,
        "read": description,
    }
    if places := fields.pop("places", None):
        fields |= by_nodes(places, fields["legs"], may_merge=fields["times"] is None)
    if fields.get("gap") == math.inf:  # a weight of 0; JSON has no infinity
        fields["gap"] = None
    return json.dumps(fields, default=str)


def by_nodes(places: list[Node], legs: list[float], may_merge: bool) -> dict[str, Any]:
    """Return the JSON fields `stops`, which lists nodes, and `legs`. The names are in `served`.

    Unless each has a time of its own, stops that follow each other at one node are listed once.
    """
    last = len(places) - 1
    kept = [
        i for i in range(1, last + 1) if not may_merge or i == last or places[i] != places[i - 1]
    ]
    return {"stops": [places[i] for i in (0, *kept)], "legs": [legs[i - 1] for i in kept]}


def in_words(progress: Progress, time_limit: float | None, unit: Unit) -> str:
    """Return the progress line's text."""
    words = f"{progress.seconds:.1f} s"
    if time_limit is not None and time_limit < math.inf:
        words += f", {max(0, time_limit - progress.seconds):.0f} s left"
    if progress.weight is not None:
        remark = remark_on(progress.weight, progress.bound)
        return f"{words}, best so far: {unit.say(progress.weight)}{remark}"
    words += ", " + progress.solver.replace("_", " ")
    if progress.pseudo_arcs is not None:
        words += f", pseudo-arcs left: {progress.pseudo_arcs:,}"
    return words


@contextmanager
def progress_line(
    quiet: bool, time_limit: float | None, unit: Unit
) -> Iterator[ProgressFunction | None]:
    """Yield one line on a terminal, which shows only in a long run and goes away after it."""
    if quiet or not sys.stderr.isatty():
        yield None
        return
    from tqdm import tqdm

    with tqdm(bar_format="{desc}", delay=SECONDS_BEFORE_PROGRESS, leave=False, miniters=0) as line:

        def show(progress: Progress) -> None:
            line.set_description_str(in_words(progress, time_limit, unit), refresh=False)
            line.update()

        yield show

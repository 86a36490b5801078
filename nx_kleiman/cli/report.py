"""What the commands print, and how they end."""

from __future__ import annotations

import json
import math
import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import asdict, replace
from decimal import ROUND_UP, Context, Decimal
from enum import IntEnum
from typing import TYPE_CHECKING, Any, TextIO

from nx_kleiman.engine.budget import ProgressFunction
from nx_kleiman.results import NEAREST, Node, Progress, Result, Tour, Walk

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


def printable(text: str) -> str:
    """Return the text with line ends and a terminal's control codes written out."""
    return "".join(char if char.isprintable() else ascii(char)[1:-1] for char in text)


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


def word_for(node: Node) -> str:
    """Return a node's name, in quotes if it would not read as one word."""
    name = str(node)
    if name and name.isprintable() and " " not in name and '"' not in name:
        return name
    return printable(json.dumps(name, ensure_ascii=False))


def remark_on(weight: float, bound: float | None) -> str:
    """What the bound proves, rounded up to two digits so that it stays true."""
    if bound is None:
        return ""
    if min(weight, bound) <= 0:  # a percentage would mean nothing
        return f", with the bound {bound:.10g}"
    percent = Context(2, ROUND_UP).divide(100 * Decimal(abs(weight - bound)), Decimal(bound))
    return f", at most {percent:f}% {'above' if weight >= bound else 'below'} the optimum"


def summary(answer: Result | Tour, unit: Unit, word_for_closed: str = "tour") -> str:
    """Return the answer's first line."""
    if isinstance(answer, Result):
        return f"{printable(answer.reason.partition(NEAREST)[0])} ({answer.seconds:.3f} s)"
    order = answer.stops if isinstance(answer, Walk) else answer.nodes
    is_closed = len(order) > 1 and order[0] == order[-1]
    count = len(order) - 1 if is_closed else len(order)
    what = f"{word_for_closed if is_closed else 'path'} through {count:,} nodes"
    if isinstance(answer, Walk):  # an end may be no stop, and several stops may share a node
        node_of = dict(zip(answer.stops, answer.places or answer.stops, strict=True))
        count = len({node_of[stop] for stop in answer.served or ()})
    if isinstance(answer, Walk) and count <= 1 and answer.edges:
        what = f"{'round' if is_closed else 'walk'} along {len(answer.edges):,} edges"
    elif isinstance(answer, Walk):
        what = f"{'round' if is_closed else 'walk'} with stops at {count:,} nodes"
    remark = remark_on(answer.objective or 0, answer.bound)
    proof = "it is optimal" if answer.optimal else f"not proved optimal{remark}"
    prize = "" if answer.prize is None else f" and prize {answer.prize:.10g}"
    total = unit.say_total(answer.weight) + prize
    total += f", with {len(answer.skipped):,} left out" if answer.skipped else ""
    return f"Found a {what}, of {total}; {proof}. ({answer.seconds:.3f} s)"


def as_text(
    answer: Result | Tour, unit: Unit, stops: Stops | None, word_for_closed: str = "tour"
) -> str:
    """Return the summary, followed by the nodes."""
    lines = [summary(answer, unit, word_for_closed)]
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

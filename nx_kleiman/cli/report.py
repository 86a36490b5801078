"""What the commands print, and how they end."""

import json
import math
import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import asdict, replace
from decimal import ROUND_UP, Context, Decimal
from enum import IntEnum
from typing import TextIO

from nx_kleiman.engine.budget import ProgressFunction
from nx_kleiman.results import Node, Progress, Result, Tour

SECONDS_BEFORE_PROGRESS = 0.5


class Exit(IntEnum):
    FOUND = 0
    NONE = 1
    BAD_INPUT = 2
    GAVE_UP = 3
    BUG = 70
    INTERRUPTED = 130
    CLOSED_PIPE = 141


def status_of(answer: Result | Tour) -> Exit:
    if isinstance(answer, Tour) or answer.status == "found":
        return Exit.FOUND
    return Exit.NONE if answer.status == "none" else Exit.GAVE_UP


def printable(text: str) -> str:
    """Line ends and a terminal's control codes, written out."""
    return "".join(char if char.isprintable() else ascii(char)[1:-1] for char in text)


def say(line: str) -> None:
    """On standard error. If that is full or gone, the answer must still come."""
    try:
        print(printable(line), file=sys.stderr, flush=True)
    except OSError:
        discard(sys.stderr)


def discard(stream: TextIO) -> None:
    """Python flushes once more when it ends, and a failure then would change the exit status."""
    os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())


def complain(message: str, status: Exit) -> Exit:
    say(f"nx-kleiman: {message}")
    return status


def show_warning(message: Warning | str, *_: object, **__: object) -> None:
    say(f"nx-kleiman: warning: {message}")


def word_for(node: Node) -> str:
    """A node's name, in quotes if it would not read as one word."""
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


def summary(answer: Result | Tour) -> str:
    if isinstance(answer, Result):
        return f"{printable(answer.reason)} ({answer.seconds:.3f} s)"
    is_closed = len(answer.nodes) > 1 and answer.nodes[0] == answer.nodes[-1]
    what = f"{'tour' if is_closed else 'path'} through {len(answer.nodes) - is_closed:,} nodes"
    weight = answer.weight if isinstance(answer.weight, int) else f"{answer.weight:.10g}"
    proof = (
        "it is optimal"
        if answer.optimal
        else f"not proved optimal{remark_on(answer.weight, answer.bound)}"
    )
    return f"Found a {what}, of weight {weight}; {proof}. ({answer.seconds:.3f} s)"


def as_text(answer: Result | Tour) -> str:
    lines = [summary(answer)]
    if answer.nodes:
        lines.append(" ".join(map(word_for, answer.nodes)))
    elif isinstance(answer, Result) and answer.witness:
        lines.append(
            " ".join([f"Witness ({answer.witness.kind}):", *map(word_for, answer.witness.nodes)])
        )
    return "\n".join(lines)


def as_json(answer: Result | Tour, account: str) -> str:
    # `asdict` would copy the nodes one by one.
    fields = asdict(replace(answer, nodes=[])) | {"nodes": answer.nodes, "read": account}
    if fields.get("gap") == math.inf:  # a weight of 0; JSON has no infinity
        fields["gap"] = None
    return json.dumps(fields, default=str)


@contextmanager
def progress_line(quiet: bool) -> Iterator[ProgressFunction | None]:
    """One line on a terminal, which shows only in a long run and goes away after it."""
    if quiet or not sys.stderr.isatty():
        yield None
        return
    from tqdm import tqdm

    with tqdm(bar_format="{desc}", delay=SECONDS_BEFORE_PROGRESS, leave=False, miniters=0) as line:

        def show(progress: Progress) -> None:
            parts = [f"{progress.seconds:.1f} s", progress.solver.replace("_", " ")]
            if progress.pseudo_arcs is not None:
                parts.append(f"pseudo-arcs left: {progress.pseudo_arcs:,}")
            if progress.weight is not None:
                parts.append(
                    f"best weight: {progress.weight:,.10g}"
                    + remark_on(progress.weight, progress.bound)
                )
            line.set_description_str(", ".join(parts), refresh=False)
            line.update()

        yield show

"""The command `filter`: graph6 lines in, some of them out."""

import signal
import sys
from argparse import Namespace
from collections.abc import Iterable
from concurrent.futures import ProcessPoolExecutor
from contextlib import ExitStack, closing
from functools import partial
from math import isqrt

from nx_kleiman.api.cycles import solve
from nx_kleiman.batches.chunks import map_in_order
from nx_kleiman.cli.report import SECONDS_BEFORE_PROGRESS, Exit, complain
from nx_kleiman.formats.graphs.graph6 import parse_line, without_header
from nx_kleiman.formats.text import fault, name_of, stream_lines

Line = tuple[int, str]


def judge(line: Line, name: str, time_limit: float | None, seed: int) -> tuple[Line, str]:
    """Workers get text, which is far quicker to send than a graph."""
    graph = parse_line(name, *line)
    if len(graph) == 0:
        raise fault(name, line[0], "the graph has no nodes")
    return line, solve(graph, time_limit=time_limit, seed=seed).status


def rough_node_count(line: Line) -> int:
    return isqrt(12 * len(line[1]))


def run(options: Namespace) -> Exit:
    name, status = name_of(options.file), Exit.FOUND
    wanted = "found" if options.keep == "hamiltonian" else "none"
    function = partial(judge, name=name, time_limit=options.time_limit, seed=options.seed)
    lines = (line for line in stream_lines(options.file) if without_header(line[1]))
    with ExitStack() as stack:
        pool = None
        if options.jobs > 1:  # Ctrl-C ends the workers at once, and without a word
            quiet = signal.SIGINT, signal.SIG_DFL
            pool = ProcessPoolExecutor(options.jobs, initializer=signal.signal, initargs=quiet)
            stack.enter_context(pool)
        mapped = map_in_order(function, lines, rough_node_count, pool, 4 * options.jobs)
        verdicts: Iterable[tuple[Line, str]] = stack.enter_context(closing(mapped))
        if sys.stderr.isatty() and not sys.stdout.isatty():
            from tqdm import tqdm

            verdicts = tqdm(verdicts, unit=" graphs", delay=SECONDS_BEFORE_PROGRESS, leave=False)
        for (number, line), verdict in verdicts:
            if verdict == wanted:
                print(without_header(line), flush=True)
            elif verdict == "unknown":
                status = complain(f"{name}, line {number}: gave up on {line}", Exit.GAVE_UP)
    return status

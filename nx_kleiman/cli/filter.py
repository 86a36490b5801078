"""The command `filter`: graph6 lines in, some of them out."""

import signal
import sys
from argparse import Namespace
from collections import Counter
from collections.abc import Iterable, Iterator
from contextlib import ExitStack, closing
from dataclasses import dataclass, field
from functools import partial
from itertools import chain

import nx_kleiman as nk
from nx_kleiman.batches.chunks import NODES_PER_CHUNK, map_in_order
from nx_kleiman.cli.report import SECONDS_BEFORE_PROGRESS, Exit, complain
from nx_kleiman.formats.graphs.sieve import Sieve
from nx_kleiman.formats.text import fault, name_of, stream_blocks
from nx_kleiman.solvers.cycles.small.verdicts import FOUND, NONE

BLOCK = 16_000  # characters
Block = tuple[int, str]  # the number of its first line, and its lines


@dataclass
class LineResults:
    """What came of some lines."""

    kept: str = ""
    counts: Counter[str] = field(default_factory=Counter)  # by status
    complaint: str = ""
    error: ValueError | None = None


def results_of(block: Block, options: Namespace) -> Iterator[LineResults]:
    """Yield a block's results. Each line that the sieve cannot settle gets all the solvers."""
    number, data = block[0], block[1].encode()
    sieve = Sieve(data, options.path, FOUND if options.keep == "hamiltonian" else NONE)
    while sieve.position < len(data):
        found, none, kept = sieve.found, sieve.none, sieve.sift()
        counts = Counter(found=sieve.found - found, none=sieve.none - none)
        yield LineResults(kept.decode(), counts)
        number += counts.total()
        if sieve.position < len(data):
            end = data.index(b"\n", sieve.position)
            if line := data[sieve.position : end].decode().strip():
                yield results_of_line(number, line, options)
            number, sieve.position = number + 1, end + 1


def results_of_line(number: int, line: str, options: Namespace) -> LineResults:
    """Solve the graph on one line with the full solvers."""
    from nx_kleiman.formats.graphs.graph6 import parse_line, without_header  # it loads networkx

    if not without_header(line):
        return LineResults()
    name = name_of(options.file)
    try:
        graph = parse_line(name, number, line)
        if len(graph) == 0:
            raise fault(name, number, "the graph has no nodes")
    except ValueError as error:  # it is raised in its turn, after the lines before it
        return LineResults(error=error)
    status = nk.solve(
        graph, path=options.path, time_limit=options.time_limit, seed=options.seed
    ).status
    results = LineResults(counts=Counter([status]))
    if status == "unknown":
        results.complaint = f"{name}, line {number}: gave up on {line}"
    elif (status == "found") == (options.keep == "hamiltonian"):
        results.kept = without_header(line) + "\n"
    return results


def list_results(block: Block, options: Namespace) -> list[LineResults]:
    return list(results_of(block, options))


def all_results(options: Namespace, stack: ExitStack) -> Iterable[LineResults]:
    """Return the results of the whole input in order, from this process or from several."""
    blocks = stream_blocks(options.file, BLOCK)
    if options.jobs == 1:
        return chain.from_iterable(results_of(block, options) for block in blocks)
    from concurrent.futures import ProcessPoolExecutor  # which is slow to load

    quiet = signal.SIGINT, signal.SIG_DFL  # Ctrl-C ends the workers at once, and without a word
    pool = stack.enter_context(
        ProcessPoolExecutor(options.jobs, initializer=signal.signal, initargs=quiet)
    )
    work = partial(list_results, options=options)
    lists = map_in_order(work, blocks, lambda _: NODES_PER_CHUNK, pool, 4 * options.jobs)
    return chain.from_iterable(stack.enter_context(closing(lists)))


def run(options: Namespace) -> Exit:
    """Run the `filter` command."""
    counts: Counter[str] = Counter()
    with ExitStack() as stack:
        bar = None
        if sys.stderr.isatty() and (options.count or not sys.stdout.isatty()):
            from tqdm import tqdm

            bar = stack.enter_context(
                tqdm(unit=" graphs", delay=SECONDS_BEFORE_PROGRESS, leave=False)
            )
        for results in all_results(options, stack):
            if results.error:
                raise results.error
            if results.kept and not options.count:
                print(results.kept, end="", flush=True)
            if results.complaint:
                complain(results.complaint, Exit.GAVE_UP)
            counts += results.counts
            if bar is not None:
                bar.update(results.counts.total())
    if options.count:
        what = f"a Hamiltonian {'path' if options.path else 'cycle'}"
        totals = (
            f"{counts['found']} with {what}, {counts['none']} without, {counts['unknown']} unknown"
        )
        print(f"{counts.total()} graphs: {totals}")
    return Exit.GAVE_UP if counts["unknown"] else Exit.FOUND

"""The command `filter`: graph6 lines in, some of them out."""

import signal
import sys
from argparse import Namespace
from collections import Counter
from collections.abc import Iterable, Iterator
from concurrent.futures import ProcessPoolExecutor
from contextlib import ExitStack, closing
from dataclasses import dataclass, field
from functools import partial
from itertools import chain

import nx_kleiman as nk
from nx_kleiman.batches.chunks import NODES_A_CHUNK, map_in_order
from nx_kleiman.cli.report import SECONDS_BEFORE_PROGRESS, Exit, complain
from nx_kleiman.cycles.small.verdicts import FOUND, NONE
from nx_kleiman.formats.graphs.graph6 import parse_line, without_header
from nx_kleiman.formats.graphs.sieve import Sieve
from nx_kleiman.formats.text import fault, name_of, stream_blocks

BLOCK = 16_000  # characters
Block = tuple[int, str]  # the number of its first line, and its lines


@dataclass
class Piece:
    """What came of some lines."""

    kept: str = ""
    counts: Counter[str] = field(default_factory=Counter)  # by status
    complaint: str = ""
    error: ValueError | None = None


def pieces_of(block: Block, options: Namespace) -> Iterator[Piece]:
    """The sieve settles small graphs. Each line at which it stops gets all the solvers."""
    number, data = block[0], block[1].encode()
    sieve = Sieve(data, options.path, FOUND if options.keep == "hamiltonian" else NONE)
    while sieve.place < len(data):
        found, none, kept = sieve.found, sieve.none, sieve.sift()
        counts = Counter(found=sieve.found - found, none=sieve.none - none)
        yield Piece(kept.decode(), counts)
        number += counts.total()
        if sieve.place < len(data):
            end = data.index(b"\n", sieve.place)
            if without_header(line := data[sieve.place : end].decode().strip()):
                yield piece_of_line(number, line, options)
            number, sieve.place = number + 1, end + 1


def piece_of_line(number: int, line: str, options: Namespace) -> Piece:
    name = name_of(options.file)
    try:
        graph = parse_line(name, number, line)
        if len(graph) == 0:
            raise fault(name, number, "the graph has no nodes")
    except ValueError as error:  # it is raised in its turn, after the lines before it
        return Piece(error=error)
    status = nk.solve(
        graph, path=options.path, time_limit=options.time_limit, seed=options.seed
    ).status
    piece = Piece(counts=Counter([status]))
    if status == "unknown":
        piece.complaint = f"{name}, line {number}: gave up on {line}"
    elif (status == "found") == (options.keep == "hamiltonian"):
        piece.kept = without_header(line) + "\n"
    return piece


def list_pieces(block: Block, options: Namespace) -> list[Piece]:
    return list(pieces_of(block, options))


def all_pieces(options: Namespace, stack: ExitStack) -> Iterable[Piece]:
    blocks = stream_blocks(options.file, BLOCK)
    if options.jobs == 1:
        return chain.from_iterable(pieces_of(block, options) for block in blocks)
    quiet = signal.SIGINT, signal.SIG_DFL  # Ctrl-C ends the workers at once, and without a word
    pool = stack.enter_context(
        ProcessPoolExecutor(options.jobs, initializer=signal.signal, initargs=quiet)
    )
    work = partial(list_pieces, options=options)
    lists = map_in_order(work, blocks, lambda _: NODES_A_CHUNK, pool, 4 * options.jobs)
    return chain.from_iterable(stack.enter_context(closing(lists)))


def run(options: Namespace) -> Exit:
    counts: Counter[str] = Counter()
    with ExitStack() as stack:
        bar = None
        if sys.stderr.isatty() and (options.count or not sys.stdout.isatty()):
            from tqdm import tqdm

            bar = stack.enter_context(
                tqdm(unit=" graphs", delay=SECONDS_BEFORE_PROGRESS, leave=False)
            )
        for piece in all_pieces(options, stack):
            if piece.error:
                raise piece.error
            if piece.kept and not options.count:
                print(piece.kept, end="", flush=True)
            if piece.complaint:
                complain(piece.complaint, Exit.GAVE_UP)
            counts += piece.counts
            if bar is not None:
                bar.update(piece.counts.total())
    if options.count:
        what = f"a Hamiltonian {'path' if options.path else 'cycle'}"
        totals = (
            f"{counts['found']} with {what}, {counts['none']} without, {counts['unknown']} unknown"
        )
        print(f"{counts.total()} graphs: {totals}")
    return Exit.GAVE_UP if counts["unknown"] else Exit.FOUND

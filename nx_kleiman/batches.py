"""Many graphs, streamed through an executor."""

import os
from collections import deque
from collections.abc import Callable, Generator, Iterable, Iterator
from concurrent.futures import Executor, Future
from dataclasses import dataclass, field
from functools import partial
from typing import Any

from nx_kleiman.api.cycles import solve
from nx_kleiman.inputs.graphs.libraries import is_graph, is_igraph
from nx_kleiman.inputs.options import whole_number
from nx_kleiman.results import Result

NODES_A_CHUNK = 2_000  # enough work to outweigh the cost of sending it


@dataclass
class Chunk:
    """Some items, and the error that came after them, if one did."""

    items: list[Any] = field(default_factory=list)
    error: Exception | None = None


def chunks_of(items: Iterable[Any], size_of: Callable[[Any], int]) -> Iterator[Chunk]:
    chunk, size = Chunk(), 0
    try:
        for item in items:
            chunk.items.append(item)
            size += 10 + size_of(item)
            if size >= NODES_A_CHUNK:
                yield chunk
                chunk, size = Chunk(), 0
    except Exception as error:
        chunk.error = error
    if chunk.items or chunk.error:
        yield chunk


def apply_to(function: Callable[[Any], Any], chunk: Chunk) -> Chunk:
    done = Chunk(error=chunk.error)
    try:
        for item in chunk.items:
            done.items.append(function(item))
    except Exception as error:
        done.error = error
    return done


def map_in_order(
    function: Callable[[Any], Any],
    items: Iterable[Any],
    size_of: Callable[[Any], int],
    executor: Executor | None,
    in_flight: int,
) -> Generator[Any, None, None]:
    """As `map`, errors in their turn too. `Executor.map` would read all the items at once."""
    if executor is None:
        yield from map(function, items)
        return
    chunks = chunks_of(items, size_of)
    waiting: deque[Future[Chunk]] = deque()
    try:
        while True:
            while len(waiting) < in_flight and (chunk := next(chunks, None)):
                waiting.append(executor.submit(apply_to, function, chunk))
            if not waiting:
                return
            done = waiting.popleft().result()
            yield from done.items
            if done.error:
                raise done.error
    finally:
        for future in waiting:
            future.cancel()


def node_count(graph: Any) -> int:
    return int(graph.vcount()) if is_igraph(graph) else len(graph) if is_graph(graph) else 0


def solve_many(
    graphs: Iterable[Any],
    *,
    executor: Executor | None = None,
    in_flight: int | None = None,
    **options: Any,
) -> Iterator[Result]:
    """Yield `solve`'s result for each graph, lazily and in the order given.

    Parameters
    ----------
    graphs : iterable of networkx or igraph graphs
        It may be endless.
    executor : concurrent.futures.Executor, optional
        Gets the graphs in chunks of about 2,000 nodes. By default this thread solves them.
    in_flight : int, optional
        The most chunks that the executor holds at once; by default four for each local core.
        On a cluster, give a few times the number of workers.
    **options
        The keywords of `solve`. A `time_limit` is for each graph.

    Raises
    ------
    Exception
        What `solve` raises for a graph, after the results of the graphs before it.

    Examples
    --------
    >>> graphs = (nx.generalized_petersen_graph(n, 2) for n in (5, 6, 7))
    >>> [result.status for result in nk.solve_many(graphs)]
    ['none', 'found', 'found']
    """
    if is_graph(graphs):
        raise TypeError("solve_many takes an iterable of graphs; solve takes one")
    if in_flight is None:
        in_flight = 4 * (os.cpu_count() or 1)
    # Every graph needs these, and an iterator would serve only the first.
    options |= {name: list(value) for name, value in options.items() if isinstance(value, Iterator)}
    in_flight = whole_number(in_flight, "in_flight", 1)
    return map_in_order(partial(solve, **options), iter(graphs), node_count, executor, in_flight)

"""Many graphs, streamed through an executor."""

import os
from collections import deque
from collections.abc import Callable, Generator, Iterable, Iterator
from concurrent.futures import BrokenExecutor, Executor, Future
from contextlib import closing
from dataclasses import dataclass, field, replace
from typing import Any

from nx_kleiman.api.answers import labelled
from nx_kleiman.api.cycle_call import start_order
from nx_kleiman.api.cycles import solve
from nx_kleiman.inputs.graphs.libraries import is_graph, view_of
from nx_kleiman.inputs.graphs.numbered import NumberedGraph
from nx_kleiman.inputs.nodes import with_names
from nx_kleiman.inputs.options import whole_number
from nx_kleiman.kernel.meter import Meter
from nx_kleiman.kernel.random import whole_seed
from nx_kleiman.results import Node, Result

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
    except BrokenExecutor as error:
        cause = "a worker died, perhaps for want of memory; the results so far are whole"
        raise type(error)(f"{cause} ({error})") from error
    finally:
        for future in waiting:
            future.cancel()


Job = tuple[NumberedGraph, dict[str, Any]]  # with the options of `solve`, in vertices


def numbered_job(graph: Any, options: dict[str, Any]) -> tuple[Job, list[Node]]:
    """And the labels, which stay here: they may be large, or equal only to themselves."""
    view, numbered = view_of(graph, Meter()), dict(options)
    for end in "source", "target":
        numbered[end] = view.optional_vertex(options.get(end))
    numbered["required_edges"] = [
        view.required_edge(edge) for edge in options.get("required_edges", ())
    ]
    if (order := start_order(view, options.get("start", "greedy"))) is not None:
        numbered["start"] = order
    numbered["seed"] = whole_seed(options.get("seed", 0))
    # A key is a label too.
    keys = {key: i for i, (_, _, key) in enumerate(numbered["required_edges"]) if key is not None}
    numbered["required_edges"] = [
        edge._replace(key=keys.get(edge.key)) for edge in numbered["required_edges"]
    ]
    return (NumberedGraph.of(view), numbered), view.labels


def solve_job(job: Job) -> Result:
    return solve(job[0], **job[1])


def relabelled(result: Result, labels: list[Node]) -> Result:
    witness = result.witness and labelled(result.witness, labels)
    nodes = result.nodes and [labels[v] for v in result.nodes]
    return replace(result, nodes=nodes, witness=witness, reason=with_names(result.reason, witness))


def solve_elsewhere(
    graphs: Iterable[Any], options: dict[str, Any], executor: Executor, in_flight: int
) -> Iterator[Result]:
    """Each graph is copied as it comes, since the next may be the same object, changed."""
    waiting_labels: deque[list[Node]] = deque()

    def jobs() -> Iterator[Job]:
        for graph in graphs:
            job, labels = numbered_job(graph, options)
            waiting_labels.append(labels)
            yield job

    results = map_in_order(
        solve_job, jobs(), lambda job: len(job[0].first) - 1, executor, in_flight
    )
    with closing(results):
        for result in results:
            yield relabelled(result, waiting_labels.popleft())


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
        Gets the graphs as flat arrays, in chunks of about 2,000 nodes. The results are the same
        as without it. By default this thread solves them.
    in_flight : int, optional
        The most chunks that the executor holds at once; by default four for each local core.
        On a cluster, give a few times the number of workers.
    **options
        The keywords of `solve`. A `time_limit` is for each graph.

    Yields
    ------
    Result

    Raises
    ------
    BrokenExecutor
        If a worker dies.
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
    if executor is None:
        return (solve(graph, **options) for graph in graphs)
    return solve_elsewhere(iter(graphs), options, executor, in_flight)

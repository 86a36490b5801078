"""`solve_many`."""

import os
from collections import deque
from collections.abc import Callable, Generator, Iterable, Iterator
from concurrent.futures import Executor
from contextlib import closing
from functools import partial
from typing import Any, Never, TypeVar, overload

from nx_kleiman.api.cycles import solve
from nx_kleiman.argument_types import Graph, NodeT
from nx_kleiman.batches.chunks import NODES_PER_CHUNK, map_in_order
from nx_kleiman.batches.numbered import numbered_job, size_of_job, solve_job
from nx_kleiman.batches.pickled import pickled_job, solve_pickled
from nx_kleiman.inputs.graphs.libraries import is_graph
from nx_kleiman.inputs.options import checked_integer
from nx_kleiman.results import Result

Answer = TypeVar("Answer")
# From a problem to what is sent, and to what turns the reply into its result.
Packer = Callable[[Any], tuple[Any, Callable[[Any], Any]]]


def solve_elsewhere(
    problems: Iterable[Any],
    pack: Packer,
    send: Callable[[Iterable[Any]], Generator[Any, None, None]],
) -> Iterator[Any]:
    """Yield the results that an executor sends back, in order.

    Each problem is copied as it comes, since the next may be the same object, changed.
    """
    unpackers: deque[Callable[[Any], Any]] = deque()

    def jobs() -> Iterator[Any]:
        for problem in problems:
            job, unpack = pack(problem)
            unpackers.append(unpack)
            yield job

    with closing(send(jobs())) as replies:
        for reply in replies:
            yield unpackers.popleft()(reply)


@overload
def solve_many(
    problems: Iterable[Any] | None = None,
    *,
    using: Callable[..., Answer],
    executor: Executor | None = None,
    in_flight: int | None = None,
    graphs: Iterable[Any] | None = None,
    **options: Any,
) -> Iterator[Answer]: ...
@overload
def solve_many(
    problems: Iterable[Graph[NodeT]] | None = None,
    *,
    using: Never = ...,
    executor: Executor | None = None,
    in_flight: int | None = None,
    graphs: Iterable[Graph[NodeT]] | None = None,
    **options: Any,
) -> Iterator[Result[NodeT]]: ...
def solve_many(
    problems: Iterable[Any] | None = None,
    *,
    using: Callable[..., Any] = solve,
    executor: Executor | None = None,
    in_flight: int | None = None,
    graphs: Iterable[Any] | None = None,
    **options: Any,
) -> Iterator[Any]:
    """Yield the result for each problem, lazily and in the order given.

    Parameters
    ----------
    problems : iterable
        Of what `using` takes. It may be endless.
    using : function
        `solve`, or another of the package's solvers, such as `solve_tsp`.
    executor : concurrent.futures.Executor, optional
        For `solve` it gets the graphs as flat arrays, in chunks of about 2,000 nodes. For other
        solvers each problem is pickled, and is a chunk of its own. The results are the same as
        without it. By default this thread solves them.
    in_flight : int, optional
        The most chunks that the executor holds at once; by default four for each local core.
        On a cluster, give a few times the number of workers.
    graphs : iterable, optional
        Another name for `problems`.
    **options
        The keywords of `using`. A `time_limit` is for each problem.

    Yields
    ------
    Result, or what else `using` returns

    Raises
    ------
    BrokenExecutor
        If a worker dies.
    Exception
        What `using` raises for a problem, after the results of those before it.

    Examples
    --------
    >>> graphs = (nx.generalized_petersen_graph(n, 2) for n in (5, 6, 7))
    >>> [result.status for result in nk.solve_many(graphs)]
    ['none', 'found', 'found']
    >>> tables = [[[0, 1], [2, 0]], [[0, 5], [5, 0]]]
    >>> [tour.weight for tour in nk.solve_many(tables, using=nk.solve_tsp)]
    [3, 10]
    """
    if (problems is None) == (graphs is None):
        raise TypeError("solve_many takes its problems once, as `problems` or as `graphs`")
    problems = graphs if problems is None else problems
    if is_graph(problems) or not isinstance(problems, Iterable):
        raise TypeError("solve_many takes an iterable of graphs or other problems; solve takes one")
    if not callable(using):
        raise TypeError(f"using must be a function, such as nk.solve_tsp, not {using!r}")
    if in_flight is None:
        in_flight = 4 * (os.cpu_count() or 1)
    # Every problem needs these, and an iterator would serve only the first.
    options |= {name: list(value) for name, value in options.items() if isinstance(value, Iterator)}
    in_flight = checked_integer(in_flight, "in_flight", 1)
    if executor is None:
        return (using(problem, **options) for problem in problems)
    send = partial(map_in_order, executor=executor, in_flight=in_flight)
    if using is solve and not (options.get("certify") or options.get("constraints")):
        pack: Packer = partial(numbered_job, options=options)
        return solve_elsewhere(problems, pack, partial(send, solve_job, size_of=size_of_job))
    pack = partial(pickled_job, using=using, options=options)
    # Even a small tour is work enough for a chunk.
    return solve_elsewhere(
        problems, pack, partial(send, solve_pickled, size_of=lambda _: NODES_PER_CHUNK)
    )

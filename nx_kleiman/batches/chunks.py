"""`map` on an executor, lazily and in chunks."""

from collections import deque
from collections.abc import Callable, Generator, Iterable, Iterator
from concurrent.futures import BrokenExecutor, Executor, Future
from dataclasses import dataclass, field
from typing import Any

NODES_PER_CHUNK = 2_000  # enough work to outweigh the cost of sending it


@dataclass
class Chunk:
    """Some items, and the error that came after them, if one did."""

    items: list[Any] = field(default_factory=list)
    error: Exception | None = None


def chunks_of(items: Iterable[Any], size_of: Callable[[Any], int]) -> Iterator[Chunk]:
    """Yield the items in chunks of about equal size. An error travels in the last chunk."""
    chunk, size = Chunk(), 0
    try:
        for item in items:
            chunk.items.append(item)
            size += 10 + size_of(item)
            if size >= NODES_PER_CHUNK:
                yield chunk
                chunk, size = Chunk(), 0
    except Exception as error:
        chunk.error = error
    if chunk.items or chunk.error:
        yield chunk


def apply_to(function: Callable[[Any], Any], chunk: Chunk) -> Chunk:
    """Return a chunk's results up to the first error, and that error."""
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
    """Yield each item's result in order, with few chunks in flight.

    As `map`, errors in their turn too. `Executor.map` would read all the items at once.
    """
    if executor is None:
        yield from map(function, items)
        return
    chunks = chunks_of(items, size_of)
    futures: deque[Future[Chunk]] = deque()
    try:
        while True:
            while len(futures) < in_flight and (chunk := next(chunks, None)):
                futures.append(executor.submit(apply_to, function, chunk))
            if not futures:
                return
            done = futures.popleft().result()
            yield from done.items
            if done.error:
                raise done.error
    except BrokenExecutor as error:
        cause = "a worker died, perhaps for want of memory; the results so far are whole"
        raise type(error)(f"{cause} ({error})") from error
    finally:
        for future in futures:
            future.cancel()

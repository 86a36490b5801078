"""Threads for kernels that release Python's lock."""

from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor, wait
from typing import TypeVar

Value = TypeVar("Value")


class WorkerPool:
    """The calling thread is one of the workers, so a team of one starts none."""

    def __init__(self, workers: int) -> None:
        self.workers = workers
        self.pool = ThreadPoolExecutor(workers - 1, "nx-kleiman") if workers > 1 else None

    def run(self, jobs: Sequence[Callable[[], Value]]) -> list[Value]:
        """Run the jobs side by side, and return their results.

        However this ends, no job is still running, so the caller may look at their state.
        """
        if self.pool is None:
            return [job() for job in jobs]
        futures = [self.pool.submit(job) for job in jobs[1:]]
        try:
            return [jobs[0](), *(future.result() for future in futures)]
        finally:
            wait(futures)

    def close(self) -> None:
        """End the threads."""
        if self.pool is not None:
            self.pool.shutdown()

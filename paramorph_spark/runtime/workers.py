"""Running work on this process's threads, with no more at once than its cores and its memory can hold."""

from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import FIRST_COMPLETED, Future, ThreadPoolExecutor, wait
from typing import TypeVar

from paramorph_spark.runtime.resources import usable_cores, usable_memory

T = TypeVar("T")


def run_within_means(jobs: Iterable[tuple[Callable[[], T], int]]) -> Iterator[T]:
    """Each job comes with the bytes that it needs. Results come as they are ready. The first job always runs."""
    cores, memory = usable_cores(), usable_memory()
    running: dict[Future[T], int] = {}

    def next_results() -> Iterator[T]:
        for future in wait(running, return_when=FIRST_COMPLETED).done:
            del running[future]
            yield future.result()

    with ThreadPoolExecutor(cores) as pool:
        for job, needed in jobs:
            while running and (len(running) == cores or sum(running.values()) + needed > memory):
                yield from next_results()
            running[pool.submit(job)] = needed
        while running:
            yield from next_results()

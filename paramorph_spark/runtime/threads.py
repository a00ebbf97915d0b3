"""A few threads for steps that spend their time in kernels and in numpy, which let go of Python's lock."""

import operator
from collections.abc import Callable, Iterable
from concurrent.futures import ThreadPoolExecutor
from typing import Any, TypeVar

from paramorph_spark.runtime.resources import usable_cores

T = TypeVar("T")
U = TypeVar("U")
_MOST_THREADS = 4
"""Other languages may be at work on the other cores."""


def in_parallel(work: Callable[..., T], *arguments: Iterable[Any]) -> list[T]:
    """As `map` does, in order."""
    with ThreadPoolExecutor(min(usable_cores(), _MOST_THREADS)) as pool:
        return list(pool.map(work, *arguments))


def side_by_side(one: Callable[[], T], other: Callable[[], U]) -> tuple[T, U]:
    """The results of two steps, of which neither needs the other."""
    first, second = in_parallel(operator.call, (one, other))
    return first, second

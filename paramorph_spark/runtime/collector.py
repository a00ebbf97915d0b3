"""Keeping Python's garbage collector out of a command's way."""

import atexit
import gc
from collections.abc import Iterator
from contextlib import contextmanager

_OBJECTS_BETWEEN_COLLECTIONS = 200_000
"""Python's own is 700. Imports and lexicons make millions of objects that stay, which collections would walk."""


@contextmanager
def seldom_collecting() -> Iterator[None]:
    """Collect seldom within the block, and not at all while the process exits."""
    usual = gc.get_threshold()
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS, *usual[1:])
    atexit.register(gc.freeze)
    try:
        yield
    finally:
        gc.set_threshold(*usual)

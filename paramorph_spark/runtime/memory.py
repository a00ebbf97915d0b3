"""Keeping Python's garbage collector and the system's allocator out of a command's way."""

import atexit
import ctypes
import gc
import os
import platform
from collections.abc import Iterator
from contextlib import contextmanager

_OBJECTS_BETWEEN_COLLECTIONS = 200_000
"""Python's own is 700. Imports and lexicons make millions of objects that stay, which collections would walk."""
_M_TRIM_THRESHOLD, _M_MMAP_THRESHOLD, _M_ARENA_MAX = -1, -3, -8
"""As in malloc.h."""
_LARGEST_REUSED, _MOST_IDLE = 32 << 20, 256 << 20
"""In bytes."""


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


def keep_freed_memory() -> None:
    """Let glibc reuse the memory of large arrays, where it would hand each back and ask the system anew for the next.

    That takes a tenth of the time of `learn`. It holds for the whole process, so only the command does it.
    """
    if platform.libc_ver()[0] == "glibc":
        set_option = ctypes.CDLL(None).mallopt
        set_option(_M_MMAP_THRESHOLD, _LARGEST_REUSED)
        set_option(_M_TRIM_THRESHOLD, _MOST_IDLE)
        set_option(_M_ARENA_MAX, max(1, (os.cpu_count() or 1) // 2))

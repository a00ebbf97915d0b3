"""A lock on a local file, which the system lets go of when its process dies."""

import errno
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

_UNSUPPORTED = (errno.ENOLCK, errno.ENOSYS, errno.EOPNOTSUPP)


@contextmanager
def file_lock(path: str | Path, *, wait: bool) -> Iterator[bool]:
    """Yields False where there are no locks, as on some network file systems.

    If the lock is taken, this waits or raises BlockingIOError.
    """
    import filelock  # Most commands take no lock, and need not wait for this import.

    # Windows refuses to empty a file that another process has locked.
    with open(path, "a") as file:
        try:
            is_ours = filelock.lock_descriptor(file.fileno(), blocking=wait)
        except OSError as error:
            if error.errno not in _UNSUPPORTED:
                raise
            is_ours = None
        if is_ours is False:
            raise BlockingIOError
        try:
            yield bool(is_ours)
        finally:
            if is_ours:
                filelock.unlock_descriptor(file.fileno())

"""Keeping a second run out of an output folder."""

import threading
import time
import uuid
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path

from paramorph_spark.runtime.locks import file_lock
from paramorph_spark.runtime.storage import Location

RENEW_SECONDS = 5.0
"""A live run shows itself this often, so a second run is refused about this soon."""

STALE_SECONDS = 60.0
"""A lease this old is a dead run's. A live one would have had to miss a dozen renewals."""


@contextmanager
def locked(folder: Location) -> Iterator[Location]:
    """Yields a file of this run alone, which exists while the lock is ours. Raises BlockingIOError if it is taken."""
    with ExitStack() as held:
        if not folder.is_on_a_disk or not held.enter_context(file_lock((folder / "lock").path, wait=False)):
            yield held.enter_context(_leased(folder))
            return
        for left in Path(folder.path).glob("run-*"):
            left.unlink()
        token = folder / f"run-{uuid.uuid4().hex}"
        token.write_bytes(b"")
        try:
            yield token
        finally:
            Path(token.path).unlink(missing_ok=True)


@contextmanager
def _leased(folder: Location) -> Iterator[Location]:
    """Each run writes its lease before it looks for others, so of two runs at least one sees the other."""
    lease, ended = folder / f"lease-{uuid.uuid4().hex}", threading.Event()

    def renew() -> None:
        while not ended.wait(RENEW_SECONDS):
            with suppress(OSError):
                if lease.exists():
                    lease.write_bytes(b"")

    lease.write_bytes(b"")
    renewer = threading.Thread(target=renew, daemon=True)
    renewer.start()
    try:
        for other in folder.children():
            if other.name.startswith("lease-") and other.name != lease.name:
                _outlast(other, lease)
        yield lease
    finally:
        ended.set()
        renewer.join()
        with suppress(OSError):
            lease.filesystem.delete_file(lease.path)


def _outlast(other: Location, lease: Location) -> None:
    """Wait until `other` proves to be a dead run's. Both times are the store's, so no clocks need agree."""
    seen = other.info().mtime_ns
    while (renewed := other.info().mtime_ns) is not None:
        if renewed != seen or (now := lease.info().mtime_ns) is None:
            raise BlockingIOError
        if now - seen > STALE_SECONDS * 1e9:
            with suppress(FileNotFoundError):
                other.filesystem.delete_file(other.path)
            return
        time.sleep(RENEW_SECONDS / 5)

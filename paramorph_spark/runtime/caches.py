"""Where we keep what is slow to make and safe to lose: compiled kernels and Spark's classes."""

import functools
import os
import tempfile
from contextlib import suppress
from pathlib import Path

_OTHERS_MAY_ENTER = 0o077


@functools.cache
def cache_folder() -> Path:
    """A folder that we may write to: in the user's cache, or in the temporary folder where there is no home."""
    with suppress(OSError, RuntimeError):
        folder = Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache") / "paramorph-spark"
        folder.mkdir(parents=True, exist_ok=True)
        tempfile.TemporaryFile(dir=folder).close()
        return folder
    # Windows has no `getuid`, by which to tell whose a folder is.
    with suppress(OSError, AttributeError):
        folder = Path(tempfile.gettempdir()) / f"paramorph-spark-{os.getuid()}"
        folder.mkdir(mode=0o700, exist_ok=True)
        # What is cached here is run as code, so nobody else may have put it here.
        status = folder.lstat()
        if status.st_uid == os.getuid() and not status.st_mode & _OTHERS_MAY_ENTER:
            return folder
    return Path(tempfile.mkdtemp(prefix="paramorph-spark-"))

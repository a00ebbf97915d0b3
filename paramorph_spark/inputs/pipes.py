"""Standard input and other pipes. Input is read more than once, so each is first saved in a temporary file."""

import hashlib
import os
import stat
import sys
import tempfile
from contextlib import ExitStack, nullcontext
from dataclasses import replace
from typing import NamedTuple

from paramorph_spark.errors import InputError
from paramorph_spark.runtime.storage import Location

STANDARD_INPUT = "-"
_BLOCK_BYTES = 1 << 20


class Saved(NamedTuple):
    file: Location
    size: int
    digest: str


def is_a_pipe(path: str) -> bool:
    """A file named `-` wins over standard input. Any other device is refused, since it may never end."""
    if not os.path.exists(path):
        return path == STANDARD_INPUT
    mode = os.stat(path).st_mode
    if stat.S_ISCHR(mode) or stat.S_ISBLK(mode):
        raise InputError(f"{path} is a device; give a file, or - for standard input.")
    return not stat.S_ISREG(mode) and not stat.S_ISDIR(mode)


def saved(path: str, held: ExitStack) -> Saved:
    """The file is deleted when `held` closes."""
    # Windows lets nobody else open a temporary file while we hold it, so the copy is a closed file in a folder.
    folder = held.enter_context(tempfile.TemporaryDirectory(prefix="paramorph-", ignore_cleanup_errors=True))
    digest, is_standard = hashlib.sha256(), path == STANDARD_INPUT
    with (
        nullcontext(sys.stdin.buffer) if is_standard else open(path, "rb") as pipe,
        open(os.path.join(folder, "piped"), "wb") as copy,
    ):
        while block := pipe.read(_BLOCK_BYTES):
            copy.write(block)
            digest.update(block)
    file = replace(Location.of(copy.name), label="standard input" if is_standard else path)
    return Saved(file, os.path.getsize(copy.name), digest.hexdigest())

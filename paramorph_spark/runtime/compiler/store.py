"""The files of compiled code. A wheel brings some, and the others are kept in the user's cache.

Code fits only one Python, numba, system and kind of processor, so each such target has a folder of its own.
"""

import functools
import hashlib
import os
import platform
import sys
import threading
import zlib
from collections.abc import Iterator
from contextlib import suppress
from importlib import resources
from importlib.resources.abc import Traversable
from pathlib import Path
from typing import NamedTuple

from paramorph_spark.runtime.caches import cache_folder

SHIPPED_FOLDER = "ready"
"""Inside this package, in a wheel."""
FOLDER_VARIABLE = "PARAMORPH_REHEARSAL_FOLDER"
"""It tells the process of a rehearsal where to write."""


class Processor(NamedTuple):
    """As LLVM names it."""

    name: str
    features: str


_ANY = Processor("generic", "")
_WITH_AVX2 = Processor("x86-64-v3", "+avx2")
"""Most Intel and AMD processors since 2015."""
_FEATURES_WITH_AVX2 = ("avx", "avx2", "bmi", "bmi2", "f16c", "fma", "lzcnt", "movbe", "xsave")


def copies(name: str) -> Iterator[bytes]:
    """The content of each sound file of this name, the wheel's first."""
    for folder in (*_shipped_folders(), own_folder()):
        with suppress(OSError, zlib.error):
            yield unpacked(folder / name)


def unpacked(file: Traversable) -> bytes:
    """zlib's checksum shows any damage, before such code could run."""
    return zlib.decompress(file.read_bytes())


def write(name: str, content: bytes) -> None:
    """Whole or not at all, since other processes may be reading. A full disk costs only the cache."""
    draft = own_folder() / f"{name}.{os.getpid()}.{threading.get_ident()}"
    with suppress(OSError):
        draft.parent.mkdir(parents=True, exist_ok=True)
        try:
            draft.write_bytes(zlib.compress(content))
            draft.replace(own_folder() / name)
        finally:
            draft.unlink(missing_ok=True)


@functools.cache
def own_folder() -> Path:
    """For the code that this process compiles, which uses all that this processor can do."""
    if rehearsing := os.environ.get(FOLDER_VARIABLE):
        return Path(rehearsing)
    from llvmlite import binding
    from numba import config
    from numba.core.codegen import get_host_cpu_features

    features = get_host_cpu_features() if config.CPU_FEATURES is None else config.CPU_FEATURES
    return folder_for(Processor(config.CPU_NAME or binding.get_host_cpu_name(), features))


def folder_for(processor: Processor) -> Path:
    return cache_folder() / "kernels" / _target(processor)


def portable_processors() -> list[Processor]:
    """Those of a wheel whose code this machine can run, the quickest first."""
    from llvmlite import binding

    with suppress(RuntimeError):
        if all(map(binding.get_host_cpu_features().get, _FEATURES_WITH_AVX2)):
            return [_WITH_AVX2, _ANY]
    return [_ANY]


@functools.cache
def _shipped_folders() -> list[Traversable]:
    """The package may be a folder or a zip."""
    shipped = resources.files(__package__) / SHIPPED_FOLDER
    folders = [shipped / _target(processor) for processor in portable_processors()] if shipped.is_dir() else []
    return [folder for folder in folders if folder.is_dir()]


def _target(processor: Processor) -> str:
    import llvmlite
    import numba

    python = sys.implementation.cache_tag, getattr(sys, "abiflags", "")
    target = python, sys.platform, platform.machine(), numba.__version__, llvmlite.__version__, processor
    return hashlib.sha256(repr(target).encode()).hexdigest()[:16]

"""Compiling kernels with numba, and caching them so that no stale one can run.

numba's own cache notices a change only in a kernel's own file, though the compiled code also holds the kernels and
constants that the file imports. It also needs a writable package or home. Ours is named for all that source.
"""

import functools
import hashlib
import importlib.util
import re
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import Any

import numba
from numba.core import caching
from numba.core.runtime import rtsys

from paramorph_spark.runtime.caches import cache_folder
from paramorph_spark.runtime.locks import file_lock

_OUR_IMPORT = re.compile(r"^from (paramorph_spark[\w.]*) import (\([^)]*|.*)", re.MULTILINE)


def compiled(function: Callable[..., Any] | None = None, /, **options: Any) -> Any:
    """Make a function a kernel, which runs without the GIL. Use it as `@compiled`, or with numba's options."""
    if function is None:
        return functools.partial(compiled, **options)
    kernel = numba.njit(**{"nogil": True, **options})(function)
    if function.__module__ != "__main__" and not numba.config.DISABLE_JIT:
        kernel._cache = _KernelCache(function)
    return kernel


class SourceLocator:
    """Tells numba where one kernel is cached. The names of the methods are numba's."""

    def __init__(self, function: Callable[..., Any], file: str) -> None:
        self._py_file = file
        self._line = function.__code__.co_firstlineno
        self._stamp = source_stamp(function.__module__)

    @classmethod
    def from_function(cls, function: Callable[..., Any], file: str) -> "SourceLocator":
        return cls(function, file)

    def get_cache_path(self) -> str:
        return str(cache_folder() / "kernels" / self._stamp)

    def ensure_cache_path(self) -> None:
        Path(self.get_cache_path()).mkdir(parents=True, exist_ok=True)

    def get_source_stamp(self) -> str:
        return self._stamp

    def get_disambiguator(self) -> str:
        return str(self._line)


class _LocatedBySource(caching.CompileResultCacheImpl):
    _locator_classes = (SourceLocator,)


class _KernelCache(caching.FunctionCache):
    _impl_class = _LocatedBySource

    def load_overload(self, signature: Any, context: Any) -> Any:
        """numba's own first sets up its whole compiler, which takes half a second. Compiled code needs only this."""
        rtsys.initialize(context)
        try:
            return self._load_overload(signature, context)
        except Exception:
            # A crash or a full disk may leave a file empty or cut off. Unpickling it can raise nearly anything.
            with suppress(OSError):
                self.flush()
            return None

    def save_overload(self, signature: Any, result: Any) -> None:
        """One process at a time, lest two give their files the same number. A full disk costs only the cache."""
        with suppress(OSError):
            self._impl.locator.ensure_cache_path()
            with file_lock(Path(self.cache_path) / "lock", wait=True):
                super().save_overload(signature, result)


@functools.cache
def source_stamp(module: str) -> str:
    """A hash of numba's version, of a module's source, and of all our modules that it imports, however indirectly."""
    sources: dict[str, str] = {}
    waiting = [module]
    while waiting:
        if (name := waiting.pop()) not in sources:
            sources[name] = _source(name)
            waiting += our_imports(sources[name])
    return hashlib.sha256(repr((numba.__version__, sorted(sources.items()))).encode()).hexdigest()[:24]


def our_imports(source: str) -> list[str]:
    """The modules of ours that a module imports at its top, with the submodules that it takes from a package."""
    modules = []
    for module, names in _OUR_IMPORT.findall(source):
        modules.append(module)
        if _spec(module).submodule_search_locations:
            modules += filter(_spec, (f"{module}.{name}" for name in re.findall(r"\w+", names)))
    return modules


@functools.cache
def _spec(module: str) -> Any:
    return importlib.util.find_spec(module)


@functools.cache
def _source(module: str) -> str:
    """A module's text, from a folder or from a zip."""
    return _spec(module).loader.get_source(module) or ""

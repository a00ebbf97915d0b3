"""Compiling kernels with numba, and caching them so that no stale one can run.

numba's own cache notices a change only in a kernel's own file, though the compiled code also holds the kernels and
constants that the file imports. It also needs a writable package or home. Ours is named for all that source.
"""

import functools
import hashlib
import importlib.util
import re
import threading
from collections.abc import Callable
from pathlib import Path
from typing import Any

import numba

from paramorph_spark.runtime.caches import cache_folder

_OUR_IMPORT = re.compile(r"^from (paramorph_spark[\w.]*) import (\([^)]*|.*)", re.MULTILINE)
_NUMBA_SETTINGS = threading.Lock()


def compiled(function: Callable[..., Any] | None = None, /, **options: Any) -> Any:
    """Make a function a kernel, which runs without the GIL. Use it as `@compiled`, or with numba's options."""
    if function is None:
        return functools.partial(compiled, **options)
    # numba reads this setting when a function is decorated, so other libraries' kernels are left alone.
    with _NUMBA_SETTINGS:
        usual = numba.config.CACHE_LOCATOR_CLASSES
        numba.config.CACHE_LOCATOR_CLASSES = f"{__name__}.{SourceLocator.__name__}"
        try:
            return numba.njit(**{"cache": function.__module__ != "__main__", "nogil": True, **options})(function)
        finally:
            numba.config.CACHE_LOCATOR_CLASSES = usual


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

"""Naming compiled code for the source that it holds, so that no stale kernel can run.

numba's own cache notices a change only in a kernel's own file, though the compiled code also holds the kernels and
constants that the file imports.
"""

import functools
import hashlib
import importlib.util
import re
from typing import Any

_OUR_IMPORT = re.compile(r"^from (paramorph_spark[\w.]*) import (\([^)]*|.*)", re.MULTILINE)


@functools.cache
def source_stamp(module: str) -> str:
    """A hash of a module's source, and of all our modules that it imports, however indirectly."""
    sources: dict[str, str] = {}
    waiting = [module]
    while waiting:
        if (name := waiting.pop()) not in sources:
            sources[name] = _source(name)
            waiting += our_imports(sources[name])
    return hashlib.sha256(repr(sorted(sources.items())).encode()).hexdigest()[:24]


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

"""Kernels: functions that numba compiles, and whose compiled code is kept."""

import functools
import hashlib
import pickle
from collections.abc import Callable
from typing import Any

import numba
from numba.core import caching, compiler, serialize
from numba.core.runtime import rtsys

from paramorph_spark.runtime.compiler import store
from paramorph_spark.runtime.compiler.stamps import source_stamp

in_use: dict[str, str] = {}
"""The file of each kernel that this process has loaded or compiled, and that kernel's module."""


def compiled(function: Callable[..., Any] | None = None, /, **options: Any) -> Any:
    """Make a function a kernel, which runs without the GIL. Use it as `@compiled`, or with numba's options."""
    if function is None:
        return functools.partial(compiled, **options)
    kernel = numba.njit(**{"nogil": True, **options})(function)
    if function.__module__ != "__main__" and not numba.config.DISABLE_JIT:
        kernel._cache = _KernelCache(function)
    return kernel


class _KernelCache(caching.NullCache):
    """One kernel's code, in a file for each set of argument types. The names of the methods are numba's."""

    def __init__(self, function: Callable[..., Any]) -> None:
        self._module, self._name = function.__module__, function.__qualname__
        self._stamp = source_stamp(self._module)

    def load_overload(self, signature: Any, context: Any) -> Any:
        """numba's own first sets up its whole compiler, which takes half a second. Compiled code needs only this."""
        rtsys.initialize(context)
        in_use[file := self._file(signature)] = self._module
        content = next(store.copies(file), None)
        return content and compiler.CompileResult._rebuild(context, *pickle.loads(content))

    def save_overload(self, signature: Any, result: Any) -> None:
        # Code that holds an address of this process would crash in another.
        if not result.library.has_dynamic_globals:
            store.write(self._file(signature), serialize.dumps(result._reduce()))

    def _file(self, signature: Any) -> str:
        identity = f"{self._module} {self._name} {self._stamp} {signature}"
        return f"{self._name.rpartition('.')[2].lstrip('_')}-{hashlib.sha256(identity.encode()).hexdigest()[:24]}"

"""Compiling kernels before they are needed, by rehearsing the work on an invented language.

numba compiles on one core, and cannot be interrupted. So each *scene* of the rehearsal gets a process of its own. It
leaves the code that it used, and a receipt that lists it.
"""

import json
import os
import subprocess
import sys
import time
from collections.abc import Callable, Collection, Mapping, Sequence
from contextlib import suppress
from pathlib import Path

from paramorph_spark.runtime.compiler import store
from paramorph_spark.runtime.compiler.stamps import source_stamp
from paramorph_spark.runtime.locks import file_lock
from paramorph_spark.runtime.logs import log
from paramorph_spark.runtime.progress import Progress
from paramorph_spark.runtime.resources import usable_cores
from paramorph_spark.version import __version__

SCENES = ("lexemes", "method", "counting", "guessing", "cutting", "context", "teaching")
"""The longest comes first, and those that also use its kernels come last. `rehearsal.py` has each."""
_PAUSE_SECONDS = 0.05
_settled: set[str] = set()
"""The scenes that this process need not look at again."""


def compile_ahead(*scenes: str) -> None:
    """Make sure of the kernels of these scenes. Any that is still missing afterwards is compiled when it is called."""
    if store.FOLDER_VARIABLE in os.environ or os.environ.get("NUMBA_DISABLE_JIT", "0") != "0":
        return
    if _missing(scenes):
        folder = store.own_folder()
        with suppress(OSError), Progress().stage("compiling") as show:
            show("the kernels for this machine, which takes a minute and is done once")
            folder.mkdir(parents=True, exist_ok=True)
            # Many of an executor's workers may come here at once.
            with file_lock(folder / "lock", wait=True):
                _rehearse(_missing(scenes), folder, {}, show)
    _settled.update(scenes)


def portable_files() -> dict[Path, str]:
    """Compile every scene for a wheel. Returns each file, and its path in this package."""
    processor = store.portable_processors()[0]
    folder = store.folder_for(processor)
    variables = {
        "NUMBA_CPU_NAME": processor.name,
        "NUMBA_CPU_FEATURES": processor.features,
        "NUMBA_DISABLE_INTEL_SVML": "1",  # That library may be here, and not where the wheel goes.
    }
    if failed := _rehearse(SCENES, folder, variables, lambda _: None):
        raise RuntimeError(f"the rehearsal of {', '.join(failed)} failed")
    receipts = [_receipt_name(scene) for scene in SCENES]
    kernels = {file for name in receipts for file in json.loads(store.unpacked(folder / name))["files"]}
    return {folder / name: f"{store.SHIPPED_FOLDER}/{folder.name}/{name}" for name in sorted({*receipts, *kernels})}


def leave_receipt(scene: str, kernels: Mapping[str, str]) -> None:
    """`kernels` has each file's module."""
    stamps = {module: source_stamp(module) for module in kernels.values()}
    store.write(_receipt_name(scene), json.dumps({"files": sorted(kernels), "stamps": stamps}).encode())


def _receipt_name(scene: str) -> str:
    return f"{scene}-{__version__}.receipt"


def _missing(scenes: Collection[str]) -> list[str]:
    return [scene for scene in SCENES if scene in scenes and scene not in _settled and not _is_ready(scene)]


def _is_ready(scene: str) -> bool:
    """Whether a receipt says that it was compiled from the source as it is now."""
    for receipt in store.copies(_receipt_name(scene)):
        # An older receipt may name a module that is gone.
        with suppress(ImportError, AttributeError):
            if all(source_stamp(module) == stamp for module, stamp in json.loads(receipt)["stamps"].items()):
                return True
    return False


def _rehearse(
    scenes: Sequence[str], folder: Path, variables: Mapping[str, str], show: Callable[[str], None]
) -> list[str]:
    """A scene on each core, until all are done. Returns those that failed."""
    paths = os.pathsep.join(map(os.path.abspath, sys.path))
    environment = {**os.environ, **variables, store.FOLDER_VARIABLE: str(folder), "PYTHONPATH": paths}
    waiting, running, failed = list(scenes), dict[str, subprocess.Popen[bytes]](), []
    try:
        while waiting or running:
            while waiting and len(running) < usable_cores():
                command = [sys.executable, "-P", "-m", "paramorph_spark.rehearsal", waiting[0]]
                silent = subprocess.DEVNULL
                running[waiting.pop(0)] = subprocess.Popen(
                    command, env=environment, stdin=silent, stdout=silent, stderr=silent
                )
            time.sleep(_PAUSE_SECONDS)
            for scene in [scene for scene, process in running.items() if process.poll() is not None]:
                if running.pop(scene).returncode:
                    log.debug("`python -m paramorph_spark.rehearsal %s` failed", scene)
                    failed.append(scene)
                show(f"{len(scenes) - len(waiting) - len(running)} of {len(scenes)} parts")
    finally:
        for process in running.values():
            process.kill()
            process.wait()
    return failed

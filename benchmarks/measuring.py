"""What every benchmark needs: the outside data, a timed process, and a line for each target."""

import contextlib
import os
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path

import psutil

PARAMORPH = [sys.executable, "-m", "paramorph_spark"]


def data_folder() -> Path:
    if not os.environ.get("PARAMORPH_DATA"):
        print("skipped: this benchmark needs outside data; set PARAMORPH_DATA")
        sys.exit(0)
    return Path(os.environ["PARAMORPH_DATA"]).resolve()


@dataclass(frozen=True)
class Run:
    seconds: float
    peak_gb: float
    """Resident memory of the process and all its descendants together."""
    driver_gb: float
    """Resident memory of the first process alone."""


def measure(*command: object) -> Run:
    """Run a command to its end, and sample its memory ten times a second."""
    with tempfile.TemporaryFile() as log:
        start = time.perf_counter()
        process = psutil.Popen([str(part) for part in command], stdout=subprocess.DEVNULL, stderr=log)
        peak = driver = 0
        while process.poll() is None:
            with contextlib.suppress(psutil.Error):
                sizes = [member.memory_info().rss for member in [process, *process.children(recursive=True)]]
                peak, driver = max(peak, sum(sizes)), max(driver, sizes[0])
            with contextlib.suppress(psutil.TimeoutExpired):
                process.wait(0.1)
        seconds = time.perf_counter() - start
        if process.returncode:
            log.seek(0)
            sys.exit(f"{command} failed:\n{log.read().decode(errors='replace')}")
    return Run(seconds, peak / 1e9, driver / 1e9)


def report(what: str, value: float, *, at_least: float | None = None, at_most: float | None = None) -> None:
    verdict = ""
    if at_least is not None:
        verdict = f"target at least {at_least}: {'met' if value >= at_least else 'MISSED'}"
    if at_most is not None:
        verdict = f"target at most {at_most}: {'met' if value <= at_most else 'MISSED'}"
    print(f"{what:<72} {value:10.2f}  {verdict}", flush=True)

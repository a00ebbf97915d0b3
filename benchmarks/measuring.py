"""What every benchmark needs: the outside data, a timed process, and a line for each figure."""

import atexit
import contextlib
import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

import psutil

PARAMORPH = [sys.executable, "-m", "paramorph_spark"]
LAST_RELEASE = "90d7bdb"
ROOT = Path(__file__).parents[1]
_failed: list[str] = []


def data_folder() -> Path:
    if not os.environ.get("PARAMORPH_DATA"):
        sys.exit("This benchmark needs outside data; set PARAMORPH_DATA to the folder that `make data` builds.")
    return Path(os.environ["PARAMORPH_DATA"]).resolve()


@dataclass(frozen=True)
class Run:
    seconds: float
    peak_gb: float
    """Resident memory of the process and all its descendants together."""


def gold_files(folder: str, pattern: str, expected: int) -> list[Path]:
    """A mean over fewer languages could pass where the whole would not."""
    if len(found := sorted((data_folder() / folder).glob(pattern))) < expected:
        sys.exit(f"{data_folder() / folder} has {len(found)} of {expected} sets; run `make data`.")
    return found


def measure(*command: object, folder: Path | None = None) -> Run:
    """Run a command to its end, and sample its memory ten times a second."""
    with tempfile.TemporaryFile() as log:
        start = time.perf_counter()
        process = psutil.Popen([str(part) for part in command], stdout=subprocess.DEVNULL, stderr=log, cwd=folder)
        peak = 0
        while process.poll() is None:
            with contextlib.suppress(psutil.Error):
                sizes = [member.memory_info().rss for member in [process, *process.children(recursive=True)]]
                peak = max(peak, sum(sizes))
            with contextlib.suppress(psutil.TimeoutExpired):
                process.wait(0.1)
        seconds = time.perf_counter() - start
        if process.returncode:
            log.seek(0)
            sys.exit(f"{command} failed:\n{log.read().decode(errors='replace')}")
    return Run(seconds, peak / 1e9)


@contextlib.contextmanager
def released(commit: str) -> Iterator[Path]:
    """A folder in which Python imports an earlier release, taken from this clone's history."""
    with tempfile.TemporaryDirectory() as name:
        archive = subprocess.run(["git", "archive", commit], cwd=ROOT, capture_output=True, check=True)
        subprocess.run(["tar", "-x"], input=archive.stdout, cwd=name, check=True)
        yield Path(name)


def median_of(runs: int, *command: object, folder: Path | None = None) -> Run:
    """For a command that is too short to be timed once."""
    return sorted((measure(*command, folder=folder) for _ in range(runs)), key=lambda run: run.seconds)[runs // 2]


def report(
    what: str, value: float, *, at_least: float | None = None, at_most: float | None = None, goal: float | None = None
) -> None:
    """Print a figure. Its limits are what we have reached, less the noise; a goal is only printed.

    After a figure beyond a limit the benchmark goes on, and in the end exits with 1.
    """
    holds = (at_least is None or value >= at_least) and (at_most is None or value <= at_most)
    limits = {"floor": at_least, "ceiling": at_most, "goal": goal}
    remarks = [f"{kind} {limit:g}" for kind, limit in limits.items() if limit is not None]
    print(f"{what:<72} {value:10.2f}  {', '.join(remarks)}{'' if holds else '  FAILED'}", flush=True)
    if not holds:
        _failed.append(what)


@atexit.register
def _exit_after_a_failure() -> None:
    if _failed:
        print(f"failed: {'; '.join(_failed)}", flush=True)
        # At this point SystemExit would be ignored.
        os._exit(1)

"""A JVM of our own for Spark: quick to start, heard only through the log, and gone when we are."""

import logging
import os
import signal
import subprocess
import tempfile
import threading
from collections import deque
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

import psutil
from pyspark import SparkConf, SparkContext
from pyspark.errors import PySparkRuntimeError
from pyspark.java_gateway import launch_gateway
from pyspark.sql import SparkSession

from paramorph_spark.errors import InputError
from paramorph_spark.runtime.interrupts import on_interrupt
from paramorph_spark.runtime.spark.java import class_archive, find_java
from paramorph_spark.runtime.windows import is_windows

_log = logging.getLogger(__name__)

_LAST_LINES = 4
"""So many lines of a JVM's output say why it did not start."""

_EXIT_SECONDS = 60
"""How long a JVM may take to end, which includes writing its archive of classes."""


@contextmanager
def own_jvm(conf: SparkConf, *, bulk: bool) -> Iterator[None]:
    """Start a JVM that ends with this block, however the block ends. `bulk` means long work."""
    if SparkContext._gateway:
        yield
        return
    if is_windows():
        raise InputError("We cannot start Spark on Windows; pass --engine local, or work in WSL or on a cluster.")
    archive = class_archive(find_java())
    draft_archive = archive.with_suffix(f".{os.getpid()}")
    conf.set("spark.driver.extraJavaOptions", " ".join(_java_options(archive, draft_archive, bulk)))
    conf.set("spark.driver.memory", os.environ.get("SPARK_DRIVER_MEMORY", "5g" if bulk else "3g"))
    os.environ.setdefault("SPARK_LAUNCHER_OPTS", "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC")
    quieten_py4j()
    with (
        tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as scratch,
        # Left alive, an interrupted launch never ends, and an interrupted `toArrow` waits for its whole job.
        on_interrupt(lambda: _kill_jvm(scratch)),
    ):
        conf.set("spark.local.dir", scratch)
        conf.set("spark.driver.defaultJavaOptions", f'"-Djava.io.tmpdir={scratch}"')
        output = _Output()
        try:
            with output.pipe:
                gateway = launch_gateway(
                    conf, {"stdout": output.pipe, "stderr": output.pipe, "start_new_session": True}
                )
        except PySparkRuntimeError:
            raise InputError(f"Spark's Java did not start: {output.last_words()}.") from None
        try:
            SparkContext._ensure_initialized(gateway=gateway)
            yield
            gateway.proc.stdin.close()
            with suppress(subprocess.TimeoutExpired, FileNotFoundError):
                if gateway.proc.wait(_EXIT_SECONDS) == 0:
                    draft_archive.replace(archive)
        finally:
            with suppress(ProcessLookupError):
                os.killpg(gateway.proc.pid, signal.SIGKILL)
            gateway.proc.wait()
            gateway.close()
            draft_archive.unlink(missing_ok=True)
            SparkContext._gateway = SparkContext._jvm = SparkContext._active_spark_context = None
            SparkSession._instantiatedSession = SparkSession._activeSession = None


def quieten_py4j() -> None:
    """py4j logs stack traces for an interrupt, to its own loggers and to the root, and then raises it as well."""
    logging.getLogger("py4j").setLevel(logging.CRITICAL)
    logging.getLogger().addFilter(_is_not_py4js)


def _is_not_py4js(record: logging.LogRecord) -> bool:
    return "py4j" not in record.pathname


class _Output:
    """Logs each line that is written to `pipe`."""

    def __init__(self) -> None:
        reading, writing = os.pipe()
        self.pipe = os.fdopen(writing, "wb")
        self._last_lines: deque[str] = deque(maxlen=_LAST_LINES)
        self._reader = threading.Thread(target=self._read, args=[reading], daemon=True)
        self._reader.start()

    def last_words(self) -> str:
        """What a JVM that has ended said last, less any stack trace."""
        self._reader.join(_EXIT_SECONDS)
        return " ".join(self._last_lines).rstrip(".") or "it gave no reason"

    def _read(self, descriptor: int) -> None:
        with open(descriptor, errors="replace") as lines:
            for line in map(str.rstrip, lines):
                _log.debug("%s", line)
                if line[:1].isalpha():
                    self._last_lines.append(line)


def _java_options(archive: Path, draft_archive: Path, bulk: bool) -> list[str]:
    options = ["-XX:+IgnoreUnrecognizedVMOptions", "-XX:+UseParallelGC", "-XX:+UseTransparentHugePages"]
    options += ["-Xms1g", "-XX:-UsePerfData"]
    if not bulk:
        options += ["-XX:TieredStopAtLevel=1", "-XX:ReservedCodeCacheSize=256m"]
    if archive.exists():
        options.append(f'"-XX:SharedArchiveFile={archive}"')
    elif not os.environ.get("JAVA_HOME", "").startswith(str(archive.parent)):
        # The packaged runtime has no base archive to build on.
        options.append(f'"-XX:ArchiveClassesAtExit={draft_archive}"')
    return options


def _kill_jvm(scratch: str) -> None:
    """PySpark hands over the process only once it has started, so we know it by its arguments."""
    for child in psutil.Process().children():
        with suppress(psutil.Error, ProcessLookupError):
            if f"spark.local.dir={scratch}" in child.cmdline():
                os.killpg(child.pid, signal.SIGKILL)

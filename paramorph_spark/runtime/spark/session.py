"""The one place that builds a Spark session."""

import logging
import os
import signal
import subprocess
import sys
import tempfile
import threading
import zipfile
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path

import psutil
from py4j.protocol import Py4JError
from pyspark import SparkConf, SparkContext
from pyspark.errors import PySparkException, PySparkRuntimeError
from pyspark.java_gateway import launch_gateway
from pyspark.sql import SparkSession

from paramorph_spark.errors import InputError, ParamorphError
from paramorph_spark.runtime.interrupts import on_interrupt
from paramorph_spark.runtime.spark.java import class_archive, find_java

_QUIET = {"spark.ui.enabled": "false", "spark.ui.showConsoleProgress": "false", "spark.log.level": "ERROR"}
# A run is many small jobs, so what counts is the cost of planning and starting one.
_LOCAL = {
    "spark.driver.host": "127.0.0.1",
    "spark.driver.bindAddress": "127.0.0.1",
    "spark.driver.maxResultSize": "0",
    "spark.sql.adaptive.enabled": "false",
    # Overflow checks take a third of ranking's time, and no sum comes near 2^63.
    "spark.sql.ansi.enabled": "false",
    "spark.sql.artifact.isolation.enabled": "false",
    "spark.sql.codegen.useIdInClassName": "false",
    "spark.sql.constraintPropagation.enabled": "false",
    "spark.sql.execution.arrow.localRelationThreshold": "0",
    "spark.sql.execution.arrow.maxRecordsPerBatch": "50000",
    "spark.sql.maxPlanStringLength": "1000",
    "spark.sql.ui.explainMode": "simple",
    "spark.python.sql.dataFrameDebugging.enabled": "false",
    "spark.shuffle.compress": "false",
    "spark.broadcast.compress": "false",
}


@contextmanager
def spark_session(master: str | None = None, *, bulk: bool = False) -> Iterator[SparkSession]:
    """The caller's session or spark-submit's, with their settings untouched; else our own. `bulk` means long work."""
    if active := SparkSession.getActiveSession():
        yield active
        return
    with ExitStack() as stack:
        builder, submitted = SparkSession.builder, "PYSPARK_GATEWAY_PORT" in os.environ
        master = master or os.environ.get("SPARK_REMOTE")
        if master and master.startswith("sc://"):
            builder = builder.remote(master)
        elif submitted:
            builder = builder.master(master) if master else builder
        else:
            conf = _own_conf(master or "local[*]")
            stack.enter_context(_own_jvm(conf, bulk))
            builder = builder.config(conf=conf)
        handler = signal.getsignal(signal.SIGINT)
        try:
            spark = builder.getOrCreate()
        except Exception as error:
            raise InputError(f"Cannot start Spark on {master or 'this machine'}: {describe(error)}.") from None
        if not submitted and threading.current_thread() is threading.main_thread():
            # PySpark's handler calls into the JVM from within the interrupted call.
            signal.signal(signal.SIGINT, handler)
        if not submitted and master and master.split("[")[0] != "local":
            _ship_package(spark, Path(stack.enter_context(tempfile.TemporaryDirectory())), master)
        try:
            yield spark
        except (Py4JError, PySparkException) as error:
            remedy = "; lower --max-words, or set SPARK_DRIVER_MEMORY" if "OutOfMemoryError" in str(error) else ""
            raise ParamorphError(f"Spark failed: {describe(error)}{remedy}.") from error
        spark.stop()


def describe(error: BaseException) -> str:
    """An error in a line, without a Java or Python stack trace."""
    java = getattr(error, "java_exception", None)
    with suppress(Exception):
        return (java.toString() if java else f"{type(error).__name__}: {error}").strip().splitlines()[0].rstrip(".")
    return type(error).__name__


def _own_conf(master: str) -> SparkConf:
    conf = SparkConf().setMaster(master).setAppName("paramorph").setAll(list(_QUIET.items()))
    if master.split("[")[0] == "local":
        os.environ.setdefault("PYSPARK_PYTHON", sys.executable)
        os.environ.setdefault("SPARK_LOCAL_IP", "127.0.0.1")
        threads = master.removeprefix("local").strip("[]").split(",")[0]
        cores = int(threads) if threads.isdigit() else os.cpu_count() or 1
        conf.setAll(list(_LOCAL.items())).set("spark.sql.shuffle.partitions", str(cores))
    return conf


@contextmanager
def _own_jvm(conf: SparkConf, bulk: bool) -> Iterator[None]:
    """A JVM that keeps its log to itself, and ends with this block however the block ends."""
    if SparkContext._gateway:
        yield
        return
    archive = class_archive(find_java())
    draft = archive.with_suffix(f".{os.getpid()}")
    options = ["-XX:+UseParallelGC", "-XX:+UseTransparentHugePages", "-Xms1g", "-XX:-UsePerfData"]
    options += [] if bulk else ["-XX:TieredStopAtLevel=1", "-XX:ReservedCodeCacheSize=256m"]
    if archive.exists():
        options.append(f'"-XX:SharedArchiveFile={archive}"')
    elif not os.environ.get("JAVA_HOME", "").startswith(str(archive.parent)):
        # The packaged runtime has no base archive to build on.
        options.append(f'"-XX:ArchiveClassesAtExit={draft}"')
    conf.set("spark.driver.extraJavaOptions", " ".join(["-XX:+IgnoreUnrecognizedVMOptions", *options]))
    conf.set("spark.driver.memory", os.environ.get("SPARK_DRIVER_MEMORY", "5g" if bulk else "3g"))
    os.environ.setdefault("SPARK_LAUNCHER_OPTS", "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC")
    # py4j logs stack traces for an interrupt, to its own loggers and to the root, and then raises it as well.
    logging.getLogger("py4j").setLevel(logging.CRITICAL)
    logging.getLogger().addFilter(lambda record: "py4j" not in record.pathname)
    with (
        tempfile.TemporaryFile() as log,
        tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as scratch,
        # Left alive, an interrupted launch never ends, and an interrupted `toArrow` waits for its whole job.
        on_interrupt(lambda: _kill_jvm(scratch)),
    ):
        conf.set("spark.local.dir", scratch)
        conf.set("spark.driver.defaultJavaOptions", f'"-Djava.io.tmpdir={scratch}"')
        try:
            gateway = launch_gateway(conf, {"stdout": log, "stderr": log, "start_new_session": True})
        except PySparkRuntimeError:
            log.seek(0)
            said = [line for line in log.read().decode(errors="replace").splitlines() if line[:1].isalpha()]
            raise InputError(
                f"Spark's Java did not start: {' '.join(said[-4:]).rstrip('.') or 'it gave no reason'}."
            ) from None
        try:
            SparkContext._ensure_initialized(gateway=gateway)
            yield
            gateway.proc.stdin.close()
            with suppress(subprocess.TimeoutExpired, FileNotFoundError):
                if gateway.proc.wait(60) == 0:
                    draft.replace(archive)
        finally:
            with suppress(ProcessLookupError):
                os.killpg(gateway.proc.pid, signal.SIGKILL)
            gateway.proc.wait()
            gateway.close()
            draft.unlink(missing_ok=True)
            SparkContext._gateway = SparkContext._jvm = SparkContext._active_spark_context = None
            SparkSession._instantiatedSession = SparkSession._activeSession = None


def _kill_jvm(scratch: str) -> None:
    """PySpark hands over the process only once it has started, so we know it by its arguments."""
    for child in psutil.Process().children():
        with suppress(psutil.Error, ProcessLookupError):
            if f"spark.local.dir={scratch}" in child.cmdline():
                os.killpg(child.pid, signal.SIGKILL)


def _ship_package(spark: SparkSession, folder: Path, master: str) -> None:
    """Executors need our code. Under spark-submit, `--py-files` brings it."""
    package, archive = Path(__file__).parents[2], folder / "paramorph_spark.zip"
    with zipfile.ZipFile(archive, "w") as bundle:
        for file in sorted([*package.rglob("*.py"), *package.rglob("*.json")]):
            bundle.write(file, file.relative_to(package.parent))
    if master.startswith("sc://"):
        spark.addArtifacts(str(archive), pyfile=True)
    else:
        spark.sparkContext.addPyFile(str(archive))

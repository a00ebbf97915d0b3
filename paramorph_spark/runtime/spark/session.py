"""The one place that builds a Spark session."""

import logging
import os
import signal
import sys
import tempfile
import threading
import zipfile
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from importlib.resources import files
from importlib.resources.abc import Traversable
from pathlib import Path
from typing import Any

from py4j.protocol import Py4JError
from pyspark import SparkConf
from pyspark.errors import PySparkException
from pyspark.sql import SparkSession

from paramorph_spark.errors import InputError, ParamorphError
from paramorph_spark.runtime.resources import usable_cores
from paramorph_spark.runtime.spark.jvm import own_jvm, quieten_py4j
from paramorph_spark.runtime.spark.presence import running_session, under_spark_submit
from paramorph_spark.runtime.spark.settings import is_local, is_remote
from paramorph_spark.runtime.spark.versions import check_java, check_spark

_log = logging.getLogger(__name__)

_QUIET = {"spark.ui.enabled": "false", "spark.ui.showConsoleProgress": "false"}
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
    # The rows of a group arrive in order, and this operator would sort them again.
    "spark.sql.execution.useObjectHashAggregateExec": "false",
    "spark.sql.maxPlanStringLength": "1000",
    "spark.sql.ui.explainMode": "simple",
    "spark.python.sql.dataFrameDebugging.enabled": "false",
    "spark.shuffle.compress": "false",
    "spark.broadcast.compress": "false",
}


_turn = threading.Condition()
"""Held while a session is looked for, started or stopped."""

_guests: list[int] = []
"""The threads that are using a session which they did not start."""


@contextmanager
def spark_session(master: str | None = None, *, bulk: bool = False) -> Iterator[SparkSession]:
    """The caller's session or spark-submit's, with their settings untouched; else our own. `bulk` means long work.

    Only a session that this block starts is stopped, and only when no other thread of ours is using it.
    """
    check_spark()
    with ExitStack() as stack:
        with _turn:
            running = running_session()
            spark = stack.enter_context(_joined(running) if running else _started(master, bulk))
        yield spark


def describe(error: BaseException) -> str:
    """An error in a line, without a Java or Python stack trace."""
    java = getattr(error, "java_exception", None)
    with suppress(Exception):
        return (java.toString() if java else f"{type(error).__name__}: {error}").strip().splitlines()[0].rstrip(".")
    return type(error).__name__


@contextmanager
def _joined(spark: SparkSession) -> Iterator[SparkSession]:
    guest = threading.get_ident()
    _guests.append(guest)
    try:
        yield spark
    finally:
        with _turn:
            _guests.remove(guest)
            _turn.notify_all()


@contextmanager
def _started(master: str | None, bulk: bool) -> Iterator[SparkSession]:
    with ExitStack() as stack:
        spark = _start(master or os.environ.get("SPARK_REMOTE"), bulk, stack)
        try:
            yield spark
        except (Py4JError, PySparkException) as error:
            remedy = "; lower --max-words, or set SPARK_DRIVER_MEMORY" if "OutOfMemoryError" in str(error) else ""
            raise ParamorphError(f"Spark failed: {describe(error)}{remedy}.") from error
        except KeyboardInterrupt:
            if is_remote(spark):
                # The server would go on with our query for minutes.
                spark.interruptAll()
            raise
        finally:
            # After an interrupt nothing may wait, and the JVM is ended from outside.
            if not isinstance(sys.exception(), KeyboardInterrupt):
                with _turn:
                    _turn.wait_for(lambda: set(_guests) <= {threading.get_ident()})
                    with suppress(Py4JError, ConnectionError):
                        spark.stop()
                    stack.close()


def _start(master: str | None, bulk: bool, stack: ExitStack) -> SparkSession:
    """A new session. What it needs while it runs goes on the `stack`."""
    builder = SparkSession.builder
    if master and master.startswith("sc://"):
        builder = builder.remote(master)
    elif under_spark_submit():
        quieten_py4j()
        builder = builder.master(master) if master else builder
    else:
        conf = _own_conf(master or f"local[{usable_cores()}]")
        stack.enter_context(own_jvm(conf, bulk=bulk))
        builder = builder.config(conf=conf)
    handler = signal.getsignal(signal.SIGINT)
    try:
        spark = builder.getOrCreate()
    except Exception as error:
        raise InputError(f"Cannot start Spark on {master or 'this machine'}: {describe(error)}.") from None
    if threading.current_thread() is threading.main_thread():
        # PySpark's handler calls into the JVM from within the interrupted call.
        signal.signal(signal.SIGINT, handler)
    if under_spark_submit() and not is_remote(spark):
        jvm: Any = spark._jvm
        check_java(jvm.System.getProperty("java.specification.version"))
    if not under_spark_submit() and master and not is_local(master):
        _ship_package(spark, Path(stack.enter_context(tempfile.TemporaryDirectory())), master)
    return spark


def _own_conf(master: str) -> SparkConf:
    conf = SparkConf().setMaster(master).setAppName("paramorph").setAll(list(_QUIET.items()))
    conf.set("spark.log.level", "WARN" if _log.isEnabledFor(logging.DEBUG) else "ERROR")
    if is_local(master):
        os.environ.setdefault("PYSPARK_PYTHON", sys.executable)
        os.environ.setdefault("SPARK_LOCAL_IP", "127.0.0.1")
        threads = master.removeprefix("local").strip("[]").split(",")[0]
        cores = int(threads) if threads.isdigit() else usable_cores()
        conf.setAll(list(_LOCAL.items())).set("spark.sql.shuffle.partitions", str(cores))
    return conf


def _ship_package(spark: SparkSession, folder: Path, master: str) -> None:
    """Executors need our code. Under spark-submit, `--py-files` brings it."""
    archive = folder / "paramorph_spark.zip"
    with zipfile.ZipFile(archive, "w") as bundle:
        _add_folder(bundle, files("paramorph_spark"), "paramorph_spark")
    if master.startswith("sc://"):
        spark.addArtifacts(str(archive), pyfile=True)
    else:
        spark.sparkContext.addPyFile(str(archive))


def _add_folder(bundle: zipfile.ZipFile, folder: Traversable, name: str) -> None:
    for child in folder.iterdir():
        if child.is_file():
            bundle.writestr(f"{name}/{child.name}", child.read_bytes())
        elif child.name != "__pycache__":
            _add_folder(bundle, child, f"{name}/{child.name}")

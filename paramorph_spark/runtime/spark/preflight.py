"""Finding out in seconds, and not after the counting, whether the executors can do their part."""

import re
import uuid
from collections.abc import Callable, Iterable, Iterator, Sequence

import pyarrow as pa
from py4j.protocol import Py4JError
from pyspark import cloudpickle
from pyspark.errors import PySparkException
from pyspark.sql import SparkSession

from paramorph_spark.errors import InputError
from paramorph_spark.runtime.spark.partitions import shuffle_partitions
from paramorph_spark.runtime.spark.presence import under_spark_submit
from paramorph_spark.runtime.spark.session import describe
from paramorph_spark.runtime.spark.settings import runs_locally
from paramorph_spark.runtime.storage import Location

_MOST_TASKS = 16
"""Spark cannot send a task to each executor. It spreads these out, and a cluster's machines are mostly alike."""

_REMEDY = "install the driver's paramorph-spark and its dependencies there, and point PYSPARK_PYTHON at that Python"


def check_executors(
    spark: SparkSession, modules: Sequence[str], inputs: Sequence[Location] = (), mark: Location | None = None
) -> None:
    """Refuse executors that cannot import `modules`, have other code than ours, or cannot open the `inputs`.

    `mark` is a file that the driver has just made in the output folder. They must see it, and be able to write there.
    """
    if runs_locally(spark) and not under_spark_submit():
        return
    tasks = min(shuffle_partitions(spark), _MOST_TASKS)
    inspect = _inspection(modules, cloudpickle.dumps((_fault_of_files, inputs, mark)))
    try:
        faults = spark.range(tasks, numPartitions=tasks).mapInArrow(inspect, "fault string").collect()
    except (Py4JError, PySparkException) as error:
        cause = re.search(r"(?:ImportError|ModuleNotFoundError|RuntimeError|Cannot run program).*", str(error))
        said = cause[0].rstrip(".") if cause else describe(error)
        raise InputError(f"The executors cannot run Python with pyarrow and pandas ({said}); {_REMEDY}.") from None
    if faults:
        raise InputError(faults[0].fault)


def _inspection(modules: Sequence[str], check_of_files: bytes) -> Callable[[Iterable], Iterator[pa.RecordBatch]]:
    """The task. Nested functions travel whole, so it runs where our package is missing; it must use nothing else."""

    def installed() -> str:
        """The package's version, and a hash of its code, which may change within a version."""
        import hashlib
        from importlib import import_module, resources

        sources, waiting = [], [resources.files("paramorph_spark")]
        while waiting:
            if (entry := waiting.pop()).is_dir():
                waiting += entry.iterdir()
            elif entry.name.endswith(".py"):
                sources.append(entry.read_bytes())
        digest = hashlib.sha256(b"".join(sorted(sources))).hexdigest()[:8]
        return f"{import_module('paramorph_spark').__version__} (code {digest})"

    drivers = installed()

    def fault() -> str | None:
        import importlib
        import sys

        try:
            if (own := installed()) != drivers:
                return f"The executors have paramorph-spark {own}, and the driver has {drivers}; {_REMEDY}."
            for module in modules:
                importlib.import_module(module)
        except ImportError as error:
            return f"The executors' Python, {sys.executable}, lacks a package ({error}); {_REMEDY}, or use --py-files."
        try:
            check, *files = cloudpickle.loads(check_of_files)
        except OSError as error:
            return f"The executors cannot reach the input or output ({error}); give them the driver's access."
        return check(*files)

    def inspect(_: Iterable) -> Iterator[pa.RecordBatch]:
        if found := fault():
            yield pa.record_batch({"fault": [found]})

    return inspect


def _fault_of_files(inputs: Sequence[Location], mark: Location | None) -> str | None:
    for file in inputs:
        try:
            file.open().close()
        except (OSError, InputError):
            return f"The executors cannot read {file}; put the input where all machines see it at the same path."
    if mark is not None and not _can_write_beside(mark):
        return "The executors cannot write to the output folder; give --out a folder that all machines share."
    return None


def _can_write_beside(mark: Location) -> bool:
    probe = Location(mark.filesystem, f"{mark.path.rpartition('/')[0]}/.probe-{uuid.uuid4().hex}", mark.label)
    try:
        if not mark.exists():
            return False
        probe.write_bytes(b"")
        probe.filesystem.delete_file(probe.path)
    except OSError:
        return False
    return True

"""The one place that builds a Spark session."""

import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager

from pyspark.sql import SparkSession


@contextmanager
def spark_session(master: str | None = None, *, bulk: bool = False) -> Iterator[SparkSession]:
    """The caller's session if there is one, else a new one. `bulk` says that the input is large."""
    if active := SparkSession.getActiveSession():
        yield active
        return
    os.environ.setdefault("PYSPARK_PYTHON", sys.executable)
    options = "-XX:+UseSerialGC" + ("" if bulk else " -XX:TieredStopAtLevel=1")
    builder = SparkSession.builder.master(master or "local[*]").config("spark.driver.extraJavaOptions", options)
    builder = builder.config("spark.ui.enabled", "false").config("spark.sql.shuffle.partitions", 2)
    spark = builder.config("spark.driver.host", "127.0.0.1").config("spark.driver.memory", "2g").getOrCreate()
    try:
        yield spark
    finally:
        spark.stop()

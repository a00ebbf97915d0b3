"""Whether a Spark is there already. Asking imports no pyspark."""

import os
import sys
from contextlib import suppress
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from pyspark.sql import SparkSession


def spark_is_given() -> bool:
    """Whether we run under spark-submit, SPARK_REMOTE names a server, or the program has started Spark."""
    return under_spark_submit() or bool(os.environ.get("SPARK_REMOTE")) or running_session() is not None


def under_spark_submit() -> bool:
    """Whether Spark's JVM started this Python, and not the other way round."""
    return "PYSPARK_GATEWAY_PORT" in os.environ


def running_session() -> "SparkSession | None":
    """This thread's session, or else the program's: Spark has an active session only in the thread that made it."""
    if "pyspark.sql" not in sys.modules:
        return None
    from pyspark.errors import PySparkException
    from pyspark.sql import SparkSession

    try:
        return SparkSession.active()
    except PySparkException:
        pass
    # A client of Spark Connect alone has no contexts.
    context = getattr(sys.modules["pyspark"], "SparkContext", None)
    return SparkSession.builder.getOrCreate() if context and context._active_spark_context else None


def hadoop_setting(name: str) -> str | None:
    """A setting such as `fs.s3a.endpoint`, from a running session, its `spark.hadoop.*` or the site's Hadoop files."""
    if (spark := running_session()) is None:
        return None
    # Managed platforms refuse to show some settings, and Spark Connect has no JVM to ask.
    for look_up in (
        lambda: spark.conf.get(name, None),
        lambda: spark._jsc.hadoopConfiguration().get(name),
        lambda: spark.conf.get(f"spark.hadoop.{name}", None),
    ):
        with suppress(Exception):
            if value := look_up():
                return value.strip()
    return None

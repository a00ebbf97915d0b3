"""Reading a session's settings, some of which a managed platform refuses to show."""

from contextlib import suppress

from pyspark.errors import PySparkException
from pyspark.sql import SparkSession


def setting(spark: SparkSession, name: str) -> str:
    """Empty where it is not set, or not shown."""
    with suppress(PySparkException):
        return spark.conf.get(name, None) or ""
    return ""


def is_local(master: str) -> bool:
    """Whether a master runs its tasks in the driver's own JVM, as `local[2]` does and `local-cluster[…]` does not."""
    return master.split("[")[0] == "local"


def is_remote(spark: SparkSession) -> bool:
    """Whether this is a client of Spark Connect, which has no context and no JVM."""
    return ".connect." in type(spark).__module__


def runs_locally(spark: SparkSession) -> bool:
    """Whether tasks run on this machine. Those of a Spark Connect server may not, whatever its master is."""
    return not is_remote(spark) and is_local(setting(spark, "spark.master"))

"""Keeping a DataFrame that many jobs read."""

from collections.abc import Iterator
from contextlib import contextmanager

from pyspark.sql import DataFrame


@contextmanager
def kept(frame: DataFrame) -> Iterator[DataFrame]:
    """Compute `frame` once, at its first use, and free it afterwards."""
    master = frame.sparkSession.conf.get("spark.master", None) or ""
    if master.split("[")[0] == "local":
        # Cutting the lineage makes every later plan short, and a local session has no executor to lose.
        yield frame.localCheckpoint(eager=False)
        return
    try:
        yield frame.persist()
    finally:
        frame.unpersist()

"""Keeping a DataFrame that many jobs read."""

import functools
import logging
from collections.abc import Iterator
from contextlib import contextmanager, suppress

from py4j.protocol import Py4JError
from pyspark.errors import PySparkException
from pyspark.sql import DataFrame

from paramorph_spark.runtime.spark.settings import runs_locally
from paramorph_spark.runtime.spark.versions import from_arrow, to_arrow

_log = logging.getLogger(__name__)

_REFUSALS = (PySparkException, Py4JError, NotImplementedError)


@contextmanager
def kept(frame: DataFrame, *, fits_driver: bool = False) -> Iterator[DataFrame]:
    """Compute `frame` once, at its first use, and free it afterwards.

    A serverless platform may refuse. The frame is then computed at each use, or held by the driver if it fits there.
    """
    # Cutting the lineage makes every later plan short, and a local session has no executor to lose.
    if runs_locally(frame.sparkSession) and (checkpoint := _checkpoint(frame)) is not None:
        yield checkpoint
    elif _persist(frame):
        try:
            yield frame
        finally:
            # If Spark has gone, so has the frame, and the error that says so is on its way.
            with suppress(*_REFUSALS, ConnectionError):
                frame.unpersist()
    elif (checkpoint := _checkpoint(frame)) is not None:
        yield checkpoint
    else:
        _warn_once()
        yield from_arrow(frame.sparkSession, to_arrow(frame)) if fits_driver else frame


def _checkpoint(frame: DataFrame) -> DataFrame | None:
    with suppress(*_REFUSALS):
        return frame.localCheckpoint(eager=False)
    return None


def _persist(frame: DataFrame) -> bool:
    with suppress(*_REFUSALS):
        frame.persist()
        return True
    return False


@functools.cache
def _warn_once() -> None:
    _log.warning("This Spark keeps no frames, so some steps are repeated; for large input, run `count` first.")

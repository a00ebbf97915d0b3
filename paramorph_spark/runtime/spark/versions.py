"""What differs between the versions of Spark that we run on: 3.5 to the newest 4.x."""

import re
from collections.abc import Callable, Iterator

import pyarrow as pa
import pyspark
from pyspark.sql import Column, DataFrame, SparkSession
from pyspark.sql import functions as F
from pyspark.sql.pandas.types import from_arrow_schema, to_arrow_schema, to_arrow_type
from pyspark.sql.types import DataType

from paramorph_spark.errors import InputError

BatchFunction = Callable[[Iterator[tuple[pa.Array, pa.Array]]], Iterator[pa.Array]]

OLDEST_SPARK = (3, 5)
NEWEST_MAJOR_SPARK = 4

_JAVAS = {(3, 5): (8, 17), (4, 0): (17, 21), (4, 2): (17, 25)}
"""The oldest and newest Java that Spark supports, from each of these versions on."""


def release(version: str) -> tuple[int, ...]:
    """The major and minor numbers of a version such as `3.5.1-amzn-0`."""
    return tuple(map(int, re.findall(r"\d+", version)[:2]))


def check_spark(version: str = pyspark.__version__) -> None:
    """Refuse a Spark that we cannot run on."""
    if release(version) < OLDEST_SPARK or release(version)[0] > NEWEST_MAJOR_SPARK:
        raise InputError(
            f"Spark {version} is not supported; use Spark {OLDEST_SPARK[0]}.{OLDEST_SPARK[1]} to "
            f"{NEWEST_MAJOR_SPARK}.x, or --engine local."
        )


def supported_javas(version: str = pyspark.__version__) -> range:
    """The major versions of Java that a supported Spark runs on."""
    oldest, newest = _JAVAS[max(since for since in _JAVAS if since <= release(version))]
    return range(oldest, newest + 1)


def check_java(java: str, version: str = pyspark.__version__) -> None:
    """Refuse a Java, such as `17` or `1.8`, that this Spark cannot run our work on."""
    supported = supported_javas(version)
    if int(java.removeprefix("1.")) not in supported:
        raise InputError(
            f"Spark {version} needs Java {supported[0]} to {supported[-1]}, and runs on Java {java}; set JAVA_HOME."
        )


def to_arrow(frame: DataFrame) -> pa.Table:
    """All of a frame's rows, on the driver."""
    if hasattr(type(frame), "toArrow"):
        return frame.toArrow()
    if hasattr(type(frame), "_to_table"):
        # Spark Connect 3.5.
        return frame._to_table()[0]  # type: ignore[operator]
    batches = frame._collect_as_arrow()  # type: ignore[operator]
    return pa.Table.from_batches(batches) if batches else to_arrow_schema(frame.schema).empty_table()


def from_arrow(spark: SparkSession, table: pa.Table) -> DataFrame:
    """A frame with a table's rows."""
    if release(pyspark.__version__) >= (4, 0):
        return spark.createDataFrame(table)
    schema = from_arrow_schema(table.schema)
    if not len(table):
        return spark.createDataFrame([], schema)
    rows = table.to_pandas(integer_object_nulls=True)
    if hasattr(spark, "_create_from_pandas_with_arrow"):
        # The public call uses Arrow only under a setting, and the settings are the user's.
        with_arrow: Callable[..., DataFrame] = spark._create_from_pandas_with_arrow
        return with_arrow(rows, schema, spark.conf.get("spark.sql.session.timeZone"))
    return spark.createDataFrame(rows, schema)


def arrow_udf(function: BatchFunction, kind: DataType) -> Callable[..., Column]:
    """A column function of two columns, one of type `kind` and one of strings, that gives values of type `kind`.

    `function` goes through the batches of one task, as pairs of Arrow arrays, and yields an array for each.
    """
    # Spark tells the kinds of UDF apart by these annotations.
    if hasattr(F, "arrow_udf"):

        def on_arrays(batches: Iterator[tuple[pa.Array, pa.Array]]) -> Iterator[pa.Array]:
            return function(batches)

        return F.arrow_udf(on_arrays, kind)  # type: ignore[call-overload]

    import pandas as pd

    arrow_kind = to_arrow_type(kind)

    def on_series(batches: Iterator[tuple[pd.Series, pd.Series]]) -> Iterator[pd.Series]:
        arrays = ((pa.array(values, arrow_kind), pa.array(strings, pa.string())) for values, strings in batches)
        return (pd.Series(result.to_pylist(), dtype=object) for result in function(arrays))

    return F.pandas_udf(on_series, kind)  # type: ignore[call-overload]

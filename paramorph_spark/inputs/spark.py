"""The columns of a Spark frame, and its records."""

from collections.abc import Iterable, Iterator

import pyarrow as pa
from pyspark.sql import Column, DataFrame
from pyspark.sql import functions as F
from pyspark.sql.types import ArrayType, DataType, StringType, StructType

from paramorph_spark.errors import InputError
from paramorph_spark.inputs.columns import Columns, find_column, resolve_columns, script_column
from paramorph_spark.inputs.records import Records
from paramorph_spark.inputs.report import Origin
from paramorph_spark.inputs.tables import Path, records_of

FRAME_NAME = "The frame"


def select_columns(frame: DataFrame, origin: Origin) -> tuple[DataFrame, Columns]:
    """Just the columns that are read, in the order of their names."""
    fields = frame_fields(frame)
    columns = resolve_columns(list(fields), origin)
    origin.announce(f"Spark with {columns}")
    return frame.select([_column(fields[name][0]).alias(f"_{n}") for n, name in enumerate(columns.names())]), columns


def read_columns(batches: Iterable[pa.RecordBatch], columns: Columns, origin: Origin) -> Iterator[Records]:
    """The records of a task's part of what `select_columns` gave."""
    for batch in batches:
        arrays = dict(zip(columns.names(), batch.columns, strict=True))
        yield records_of(arrays, columns, origin, lambda _: origin.name)


def frame_fields(frame: DataFrame) -> dict[str, tuple[Path, DataType]]:
    """Each column and nested field, by its dotted name."""

    def below(fields: StructType, above: Path) -> Iterator[tuple[Path, DataType]]:
        for field in fields:
            path, kind = (*above, field.name), field.dataType
            if isinstance(kind, ArrayType) and isinstance(kind.elementType, StructType):
                yield from (((*path, item.name), ArrayType(item.dataType)) for item in kind.elementType)
            else:
                yield from below(kind, path) if isinstance(kind, StructType) else [(path, kind)]

    return {".".join(path): (path, kind) for path, kind in below(frame.schema, ())}


def string_column(frame: DataFrame, name: str) -> tuple[Column, DataType]:
    """A column of strings, or of arrays of them, and its type."""
    fields = frame_fields(frame)
    if (found := find_column(fields, [name])) is None:
        raise InputError(f"There is no column {name}; the columns are {', '.join(fields)}.")
    path, kind = fields[found]
    if not isinstance(kind.elementType if isinstance(kind, ArrayType) else kind, StringType):
        raise InputError(f"The column {name} holds {kind.simpleString()}; choose one of strings.")
    return _column(path), kind


def text_column(frame: DataFrame, name: str) -> Column:
    """Each row's text. An array gives all its strings."""
    column, kind = string_column(frame, name)
    return F.array_join(column, " ") if isinstance(kind, ArrayType) else column


def tag_column(frame: DataFrame, name: str) -> Column:
    """Each row's language tag as counting reads it: the first of an array, and with its script if that has a column."""

    def first(name: str) -> Column:
        column, kind = string_column(frame, name)
        return F.get(column, 0) if isinstance(kind, ArrayType) else column

    tag = first(name)
    if script_name := script_column(frame_fields(frame), name):
        script = first(script_name)
        return F.when((tag != "") & (script != ""), F.concat_ws("_", tag, script)).otherwise(tag)
    return tag


def _column(path: Path) -> Column:
    return F.col(".".join("`{}`".format(step.replace("`", "``")) for step in path))

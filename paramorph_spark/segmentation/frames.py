"""A table in files as a DataFrame, with all its columns."""

import itertools
import re
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import pyarrow as pa
from pyspark.sql import DataFrame, SparkSession
from pyspark.sql.types import StringType, StructField, StructType

from paramorph_spark.errors import InputError
from paramorph_spark.inputs.detection import detect_format
from paramorph_spark.inputs.files import InputFile
from paramorph_spark.inputs.formats import csv
from paramorph_spark.inputs.paths import language_partitions
from paramorph_spark.inputs.report import SKIP_REMEDY, ReadingReport
from paramorph_spark.inputs.sources import Source, find_sources
from paramorph_spark.runtime.storage import Location
from paramorph_spark.settings import CountSettings

_KIND = re.compile(r"\.(parquet|jsonl?|ndjson|csv|tsv)(\.gz|\.bz2|\.zst)?$", re.IGNORECASE)
_BATCH_ROWS = 10_000


def table_kind(table: str) -> str:
    names = [table, *(child.name for child in Location.of(table).children())]
    if found := next(filter(None, map(_KIND.search, names)), None):
        return found[1].lower()
    if Location.of(table).is_folder():
        return "parquet"
    raise InputError(f"{table} is no table; give Parquet, JSON Lines, CSV or TSV, as a file, folder or glob.")


def read_table(spark: SparkSession, table: str, kind: str, text: str, encoding: str | None) -> DataFrame:
    path = for_spark(table)
    if Location.of(table).exists():
        path = re.sub(r"[][{}*?\\]", r"\\\g<0>", path)
    if kind == "parquet":
        return spark.read.parquet(path)
    settings = CountSettings(format="csv", text_column=text, encoding=encoding)
    sources = [source for source in find_sources([table], settings).sources if source.size]
    if not sources:
        raise InputError(f"{table} is empty; give a table with rows.")
    if kind in ("csv", "tsv"):
        return _read_csv(spark, sources, settings)
    # Spark would call a file in another encoding malformed, and not say why.
    with _opened(sources[0], settings) as file:
        next(file.text_blocks(), None)
        if file.encoding.startswith(("utf-16", "utf-32")):
            raise InputError(f"{file.name} is in UTF-16 or UTF-32; save JSON Lines as UTF-8.")
    return spark.read.json(path, mode="FAILFAST", encoding=encoding)


def for_spark(path: str) -> str:
    """A bare path is local, as in every command, whatever Hadoop's default file system is."""
    location = Location.of(path)
    return f"file://{location.path}" if location.is_local else path


def _read_csv(spark: SparkSession, sources: list[Source], settings: CountSettings) -> DataFrame:
    """With the reader that counts CSV: unlike Spark's, it finds the separator, the header and the encoding."""
    if (first := next(itertools.chain.from_iterable(_csv_rows(s, settings) for s in sources), None)) is None:
        raise InputError(f"{sources[0].file} has a header and no rows; give a table with rows.")
    schema = pa.schema(dict.fromkeys(first, pa.string()))

    def read(batches: Any) -> Iterator[pa.RecordBatch]:
        for source in (sources[number] for batch in batches for number in batch["id"].to_pylist()):
            rows = _csv_rows(source, settings)
            while held := list(itertools.islice(rows, _BATCH_ROWS)):
                if held[0].keys() != first.keys():
                    raise InputError(f"{source.file} has other columns than {sources[0].file}; segment them apart.")
                yield pa.RecordBatch.from_pylist(held, schema)

    columns = StructType([StructField(name, StringType()) for name in first])
    frame = spark.range(len(sources), numPartitions=len(sources)).mapInArrow(read, columns)
    # A file is read by one task, but need not be segmented by one.
    tasks = sum(source.size for source in sources) >> 25
    return frame.repartition(tasks) if tasks > len(sources) else frame


def _csv_rows(source: Source, settings: CountSettings) -> Iterator[dict[str, str | None]]:
    with _opened(source, settings) as file:
        if detect_format(file) is not csv:
            raise InputError(f"{file.name} has no header with a column {settings.text_column}; check --text-column.")
        names, rows = csv.read_rows(file)
        for row in rows:
            yield file.partitions | {name: cell or None for name, cell in zip(names, row.cells, strict=True)}


@contextmanager
def _opened(source: Source, settings: CountSettings) -> Iterator[InputFile]:
    """`segment` has no --on-error, so its messages do not offer it."""
    partitions = language_partitions(source.file.path, settings)
    try:
        with source.file.open() as stream:
            yield InputFile(str(source.file), stream, settings, ReadingReport(), partitions=partitions)
    except InputError as error:
        raise InputError(f"{str(error).removesuffix(SKIP_REMEDY).removesuffix('.')}.") from None

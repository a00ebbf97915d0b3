"""A table in files as a DataFrame, with all its columns. Its files are found as any input's are."""

import itertools
import re
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import Any, NamedTuple
from urllib.parse import unquote

import pyarrow as pa
import pyarrow.parquet as pq
from py4j.protocol import Py4JError
from pyspark.sql import DataFrame, SparkSession
from pyspark.sql.types import StringType, StructField, StructType

from paramorph_spark.errors import InputError
from paramorph_spark.inputs.archives import Allowance
from paramorph_spark.inputs.detection import detect_format
from paramorph_spark.inputs.files import InputFile
from paramorph_spark.inputs.formats import csv
from paramorph_spark.inputs.paths import NULL_PARTITION, is_side_file, language_partitions
from paramorph_spark.inputs.report import SKIP_REMEDY, ReadingReport
from paramorph_spark.runtime.listing import list_files
from paramorph_spark.runtime.spark.settings import is_remote
from paramorph_spark.runtime.storage import Location
from paramorph_spark.runtime.stores import Uri, for_hadoop
from paramorph_spark.segmentation.through_arrow import BATCH_ROWS, frame_of_files, read_parquet, write_parquet
from paramorph_spark.settings import CountSettings

_KIND = re.compile(r"\.(parquet|jsonl?|ndjson|csv|tsv)(\.gz|\.bz2|\.zst)?$", re.IGNORECASE)
_HADOOPS_GLOB_SIGN = re.compile(r"[][{}*?\\]")
_FROM_FIRST_GLOB = re.compile(r"/[^/]*[*?\[].*")


class TableFiles(NamedTuple):
    path: str
    """As the user wrote it."""
    kind: str
    files: list[Location]
    sizes: list[int]
    root: Location
    """The folder or file that was named, or the part of a glob before its first pattern."""

    def partitions(self) -> list[dict[str, str | None]]:
        """For each file, the columns that its folders name, such as `year=2020`; none unless all agree on them."""
        below_root = (file.path.removeprefix(self.root.path).strip("/").split("/")[:-1] for file in self.files)
        folders = [[unquote(name).partition("=") for name in names] for names in below_root]
        layouts = {tuple(name + equals for name, equals, _ in parts) for parts in folders}
        if len(layouts) > 1 or not all(step.endswith("=") for step in layouts.pop()):
            return [{} for _ in self.files]
        return [{name: None if value == NULL_PARTITION else value for name, _, value in parts} for parts in folders]


def find_table(path: str) -> TableFiles:
    whole = Location.of(path)
    if (listed := list_files(path)) is None:
        raise InputError(f"{whole} does not exist; check the path.")
    files = [each for each in listed if each.size and not is_side_file(each.file.path, (), CountSettings())]
    if not files:
        raise InputError(f"{whole} is empty; give a table with rows.")
    named = next(filter(None, map(_KIND.search, [whole.name, *(each.file.name for each in files)])), None)
    if not named and not whole.is_folder():
        raise InputError(f"{whole} is no table; give Parquet, JSON Lines, CSV or TSV, as a file, folder or glob.")
    root = whole
    if not whole.exists():
        root = Location(whole.filesystem, *(_FROM_FIRST_GLOB.sub("", text) for text in (whole.path, whole.label)))
    kind = named[1].lower() if named else "parquet"
    return TableFiles(path, kind, [each.file for each in files], [each.size for each in files], root)


def read_table(spark: SparkSession, table: TableFiles, text: str, encoding: str | None) -> DataFrame:
    settings = CountSettings(format="csv", text_column=text, encoding=encoding)
    if table.kind in ("csv", "tsv"):
        return _read_csv(spark, table, settings)
    if table.kind != "parquet":
        # Spark would call a file in another encoding malformed, and not say why.
        with _opened(table.files[0], settings) as file:
            next(file.text_blocks(), None)
            if file.encoding.startswith(("utf-16", "utf-32")):
                raise InputError(f"{file.name} is in UTF-16 or UTF-32; save JSON Lines as UTF-8.")
    if not _hadoop_reaches(spark, table.path) or _is_beyond_spark(spark, table):
        if table.kind == "parquet":
            return read_parquet(spark, table.files, table.sizes, table.partitions())
        return _read_json_lines(spark, table, settings)
    paths = [_HADOOPS_GLOB_SIGN.sub(r"\\\g<0>", _for_hadoop(file)) for file in table.files]
    if table.partitions()[0]:
        reader = spark.read.option("basePath", _for_hadoop(table.root))
    else:
        reader = spark.read.option("recursiveFileLookup", True)
    return reader.parquet(*paths) if table.kind == "parquet" else reader.json(paths, mode="FAILFAST", encoding=encoding)


def write_table(frame: DataFrame, out: str) -> None:
    """As Parquet, into a folder that is new or empty."""
    if _hadoop_reaches(frame.sparkSession, out):
        # A failed run leaves an empty folder, which this one may fill.
        frame.write.parquet(_for_hadoop(Location.of(out)), mode="append")
    else:
        write_parquet(frame, Location.of(out))


def _hadoop_reaches(spark: SparkSession, path: str) -> bool:
    """Spark's own readers split large files, but need a connector, and know nothing of a URI's keys and options."""
    uri = Uri.parse(path)
    if uri is None or uri.scheme in ("file", "dbfs"):
        return True
    if uri.password or uri.options:
        return False
    if is_remote(spark):
        return True
    jvm: Any = spark._jvm
    try:
        jvm.org.apache.hadoop.fs.FileSystem.getFileSystemClass(uri.scheme, spark._jsc.hadoopConfiguration())
    except Py4JError:
        return False
    return True


def _is_beyond_spark(spark: SparkSession, table: TableFiles) -> bool:
    """Not every Spark reads pandas' nanoseconds in Parquet, nor zstd without Hadoop's native libraries."""
    if table.kind != "parquet":
        return not is_remote(spark) and any(file.name.lower().endswith(".zst") for file in table.files)
    with table.files[0].open() as stream, suppress(pa.ArrowException, OSError):
        return any("timeUnit=nanoseconds" in str(column.logical_type) for column in pq.ParquetFile(stream).schema)
    return False


def _for_hadoop(location: Location) -> str:
    """A bare path is local, as in every command, whatever Hadoop's default file system is."""
    return for_hadoop(location.path) if location.is_local else unquote(location.label)


def _read_json_lines(spark: SparkSession, table: TableFiles, settings: CountSettings) -> DataFrame:
    if is_remote(spark):
        raise InputError(
            "Under Spark Connect, the server reads JSON Lines itself; give the URI without options or keys."
        )

    def read(number: int) -> Iterator[pa.RecordBatch]:
        with _opened(table.files[number], settings) as file:
            lines = (line for line in file.lines() if line.strip())
            while held := list(itertools.islice(lines, BATCH_ROWS)):
                yield pa.record_batch({"line": held})

    lines = frame_of_files(spark, table.sizes, read, StructType([StructField("line", StringType())]))
    return spark.read.json(lines.rdd.map(lambda row: row.line), mode="FAILFAST")


def _read_csv(spark: SparkSession, table: TableFiles, settings: CountSettings) -> DataFrame:
    """With the reader that counts CSV: unlike Spark's, it finds the separator, the header and the encoding."""
    files = table.files
    if (first := next(itertools.chain.from_iterable(_csv_rows(file, settings) for file in files), None)) is None:
        raise InputError(f"{files[0]} has a header and no rows; give a table with rows.")
    schema = pa.schema(dict.fromkeys(first, pa.string()))

    def read(number: int) -> Iterator[pa.RecordBatch]:
        rows = _csv_rows(files[number], settings)
        while held := list(itertools.islice(rows, BATCH_ROWS)):
            if held[0].keys() != first.keys():
                raise InputError(f"{files[number]} has other columns than {files[0]}; segment them apart.")
            yield pa.RecordBatch.from_pylist(held, schema)

    return frame_of_files(spark, table.sizes, read, StructType([StructField(name, StringType()) for name in first]))


def _csv_rows(source: Location, settings: CountSettings) -> Iterator[dict[str, str | None]]:
    with _opened(source, settings) as file:
        if detect_format(file) is not csv:
            raise InputError(f"{file.name} has no header with a column {settings.text_column}; check --text-column.")
        names, rows = csv.read_rows(file)
        for row in rows:
            yield file.partitions | {name: cell or None for name, cell in zip(names, row.cells, strict=True)}


@contextmanager
def _opened(source: Location, settings: CountSettings) -> Iterator[InputFile]:
    """`segment` has no --on-error, so its messages do not offer it."""
    partitions = language_partitions(source.path, settings)
    try:
        with source.open() as stream:
            watch = Allowance(str(source), stream.size()).counted
            yield InputFile(str(source), stream, settings, ReadingReport(), partitions=partitions, watch=watch)
    except InputError as error:
        raise InputError(f"{str(error).removesuffix(SKIP_REMEDY).removesuffix('.')}.") from None

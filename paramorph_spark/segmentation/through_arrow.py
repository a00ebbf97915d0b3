"""Reading and writing a table's files in the executors' Python, where Spark has no way to."""

import itertools
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import suppress

import pyarrow as pa
import pyarrow.parquet as pq
from pyspark import TaskContext
from pyspark.sql import DataFrame, SparkSession
from pyspark.sql.pandas.types import from_arrow_schema, to_arrow_schema
from pyspark.sql.types import StructType

from paramorph_spark.errors import InputError
from paramorph_spark.runtime.spark.task_errors import sent_to_the_driver
from paramorph_spark.runtime.storage import Location

BATCH_ROWS = 10_000

_BYTES_A_TASK = 32 << 20
"""A file is read by one task, but a larger one than this is segmented by several."""


def frame_of_files(
    spark: SparkSession, sizes: Sequence[int], read: Callable[[int], Iterable[pa.RecordBatch]], schema: StructType
) -> DataFrame:
    """`read` gives the rows of a file, by its place among the `sizes`."""

    def read_share(batches: Iterable[pa.RecordBatch]) -> Iterator[pa.RecordBatch]:
        with sent_to_the_driver():
            for number in (number for batch in batches for number in batch["id"].to_pylist()):
                yield from read(number)

    frame = spark.range(len(sizes), numPartitions=len(sizes)).mapInArrow(read_share, schema)
    tasks = sum(sizes) // _BYTES_A_TASK
    return frame.repartition(tasks) if tasks > len(sizes) else frame


def read_parquet(
    spark: SparkSession, files: Sequence[Location], sizes: Sequence[int], partitions: Sequence[Mapping[str, str | None]]
) -> DataFrame:
    """The first file decides the columns. `partitions` has, for each file, the columns that its folders name."""
    with files[0].open() as stream:
        stored = pq.read_schema(stream)
    named_by_folders = [pa.field(name, pa.string()) for name in partitions[0] if name not in stored.names]
    columns = from_arrow_schema(pa.schema([*stored, *named_by_folders]), prefer_timestamp_ntz=True)
    schema = to_arrow_schema(columns)

    def read(number: int) -> Iterator[pa.RecordBatch]:
        with files[number].open() as stream:
            for batch in pq.ParquetFile(stream).iter_batches(BATCH_ROWS):
                if sorted(batch.schema.names) != sorted(stored.names):
                    raise InputError(f"{files[number]} has other columns than {files[0]}; segment them apart.")
                for field in named_by_folders:
                    value = pa.scalar(partitions[number][field.name], field.type)
                    batch = batch.append_column(field, pa.repeat(value, len(batch)))
                try:
                    cast = batch.select(schema.names).cast(schema)
                except pa.ArrowInvalid as error:
                    remedy = "Spark keeps times in microseconds, so round them first"
                    raise InputError(f"{files[number]} has a value that would change ({error}); {remedy}.") from None
                yield cast

    return frame_of_files(spark, sizes, read, columns)


def write_parquet(frame: DataFrame, folder: Location) -> None:
    """A file is named for its partition, so a task that runs twice leaves one. `_SUCCESS` marks the whole."""

    def write(batches: Iterable[pa.RecordBatch]) -> Iterator[pa.RecordBatch]:
        task, remaining = TaskContext.get(), iter(batches)
        if task is not None and (first := next(remaining, None)) is not None:
            file = folder / f"part-{task.partitionId():05}.parquet"
            with pq.ParquetWriter(file.path, first.schema, filesystem=file.filesystem) as writer:
                for batch in itertools.chain([first], remaining):
                    writer.write_batch(batch)
        yield from ()

    folder.make_folder()
    try:
        frame.mapInArrow(write, "nothing int").collect()
    except BaseException:
        # The folder was empty, and the same command needs it so again.
        with suppress(OSError):
            for part in folder.children():
                if part.name.startswith("part-"):
                    part.filesystem.delete_file(part.path)
        raise
    (folder / "_SUCCESS").write_bytes(b"")

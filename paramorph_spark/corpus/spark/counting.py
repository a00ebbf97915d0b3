"""Counting on the executors. Each task counts its own share, so only distinct words are shuffled."""

import math
from collections.abc import Callable, Iterable, Iterator
from contextlib import ExitStack
from typing import Any, NamedTuple

import pyarrow as pa
from pyspark import cloudpickle
from pyspark.sql import DataFrame, SparkSession
from pyspark.sql import functions as F

from paramorph_spark.corpus.counter import WordCounter
from paramorph_spark.corpus.inheritance import Inheritance
from paramorph_spark.corpus.report import CountReport
from paramorph_spark.corpus.spark.words import SparkWords
from paramorph_spark.corpus.totals import loses_accents
from paramorph_spark.inputs.pieces import LARGEST_PIECE, SMALLEST_PIECE, cut_into_pieces, deal, total_work
from paramorph_spark.inputs.reading import read_piece
from paramorph_spark.inputs.records import Records
from paramorph_spark.inputs.report import Origin, ReadingReport
from paramorph_spark.inputs.sources import Source
from paramorph_spark.inputs.spark import FRAME_NAME, read_columns, select_columns
from paramorph_spark.runtime.spark.frames import kept
from paramorph_spark.runtime.spark.partitions import partitions_for
from paramorph_spark.runtime.spark.task_errors import errors_of_tasks, sent_to_the_driver
from paramorph_spark.settings.corpus import CountSettings

TaskReader = Callable[[Iterable[pa.RecordBatch], ReadingReport], Iterable[Records]]
"""From a task's rows to its records."""
_ROWS = pa.schema({"language": pa.string(), "word": pa.string(), "count": pa.int64(), "report": pa.binary()})
"""A task gives rows of counts, and then one row with nothing but its report."""
_SPARK_ROWS = "language string, word string, count long, report binary"
_BATCH_ROWS = 1 << 16


class Tasks(NamedTuple):
    """A pass over the input: a partition of `rows` for each task, and how a task reads its records."""

    rows: DataFrame
    read: TaskReader
    report: ReadingReport
    """What there is to say before any task runs."""


def source_tasks(spark: SparkSession, sources: list[Source], settings: CountSettings) -> Tasks:
    work = total_work(sources)
    tasks = max(partitions_for(spark, work, each=SMALLEST_PIECE), math.ceil(work / LARGEST_PIECE))
    hands = deal(cut_into_pieces(sources, settings, tasks), tasks)

    def read(rows: Iterable[pa.RecordBatch], report: ReadingReport) -> Iterator[Records]:
        for task in (task for batch in rows for task in batch["id"].to_pylist()):
            for piece in hands[task]:
                yield from read_piece(piece, settings, report)

    return Tasks(spark.range(len(hands), numPartitions=max(1, len(hands))), read, ReadingReport())


def frame_tasks(frame: DataFrame, settings: CountSettings) -> Tasks:
    first_report = ReadingReport()
    selected, columns = select_columns(frame, Origin(FRAME_NAME, settings, first_report))

    def read(rows: Iterable[pa.RecordBatch], report: ReadingReport) -> Iterator[Records]:
        return read_columns(rows, columns, Origin(FRAME_NAME, settings, report))

    return Tasks(selected, read, first_report)


def count_words(tasks: Tasks, inheritance: Inheritance[Any], held: ExitStack) -> tuple[SparkWords, CountReport]:
    """The counts can be used for as long as `held` is open."""
    read = tasks.read

    def count(rows: Iterable[pa.RecordBatch]) -> Iterator[pa.RecordBatch]:
        counter = WordCounter(inheritance)
        with sent_to_the_driver():
            for language, words in counter.count(read(rows, counter.report.reading)):
                columns = [pa.repeat(language, len(words)), *words.columns, pa.nulls(len(words), pa.binary())]
                yield from pa.table(columns, schema=_ROWS).to_batches(_BATCH_ROWS)
        yield pa.RecordBatch.from_pylist([{"report": cloudpickle.dumps(counter.report)}], _ROWS)

    rows = held.enter_context(kept(tasks.rows.mapInArrow(count, _SPARK_ROWS)))
    report = CountReport(tasks.report)
    with errors_of_tasks():
        for row in rows.where(F.col("report").isNotNull()).select("report").collect():
            report.merge(cloudpickle.loads(row.report))
    totals = rows.where(F.col("report").isNull()).groupBy("language", "word").agg(F.sum("count").alias("count"))
    unaccented = [name for name in report.languages if loses_accents(name, inheritance.settings_of(name))]
    return SparkWords(totals, held).with_accents_restored(unaccented), report

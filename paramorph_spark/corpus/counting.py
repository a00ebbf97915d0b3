"""Word counts for every language, as a DataFrame, with a report of what was read and lost."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from typing import Any

import pyarrow as pa
from pyspark.sql import DataFrame, SparkSession
from pyspark.sql import functions as F

from paramorph_spark.corpus.pieces import NO_LANGUAGE, ROWS, Piece, count_pieces, cut_into_pieces
from paramorph_spark.errors import InputError
from paramorph_spark.inputs.readers import FILE
from paramorph_spark.inputs.sources import Sources
from paramorph_spark.settings.corpus import CountSettings

_ERROR = "!"
"""The language of a row that carries an error to the driver, where it shows without a stack trace."""
_TASK_BYTES = 1 << 30


@dataclass(frozen=True)
class Counts:
    frame: DataFrame
    """(language, word, count)"""
    reports: dict[str, dict[str, Any]]
    """The manifest's `input`, for each language that has words."""
    warnings: list[str]
    bulk: bool


@contextmanager
def count_words(start_spark: Callable[[], SparkSession], sources: Sources, settings: CountSettings) -> Iterator[Counts]:
    """Small input is read before `start_spark` is called, so that its faults show at once."""
    pieces = cut_into_pieces(sources.sources)
    if sources.bulk:
        rows = _count_on_executors(start_spark(), pieces, settings).persist()
        figures = rows.where("is_figure").groupBy("language", "word").agg(F.sum("count").alias("count")).toArrow()
        reports, warnings = _report(figures)
    else:
        table = pa.concat_tables(count_pieces(pieces, settings))
        reports, warnings = _report(table.filter(table["is_figure"]))
        rows = start_spark().createDataFrame(table.combine_chunks())
    frame = rows.where("NOT is_figure").groupBy("language", "word").agg(F.sum("count").alias("count"))
    try:
        yield Counts(frame, reports, warnings, sources.bulk)
    finally:
        with suppress(Exception):
            rows.unpersist()


def _count_on_executors(spark: SparkSession, pieces: list[Piece], settings: CountSettings) -> DataFrame:
    cores = int(spark.conf.get("spark.sql.shuffle.partitions") or 1)
    tasks = min(len(pieces), max(cores, sum(piece.end - piece.start for piece in pieces) // _TASK_BYTES))

    def count(batches: Any) -> Iterator[pa.RecordBatch]:
        mine = [piece for batch in batches for task in batch["id"].to_pylist() for piece in pieces[task::tasks]]
        try:
            for table in count_pieces(mine, settings):
                yield from table.to_batches(1 << 16)
        except InputError as error:
            yield pa.record_batch([[_ERROR], [str(error)], [1], [True]], schema=ROWS)

    schema = "language string, word string, count long, is_figure boolean"
    return spark.range(tasks, numPartitions=tasks).mapInArrow(count, schema)


def _report(rows: pa.Table) -> tuple[dict[str, dict[str, Any]], list[str]]:
    figures: defaultdict[str, Counter[str]] = defaultdict(Counter)
    for row in rows.to_pylist():
        figures[row["language"]][row["word"]] += row["count"]
    if _ERROR in figures:
        raise InputError(min(figures[_ERROR]))
    losses = dict(sorted((+figures.pop(NO_LANGUAGE, Counter())).items()))
    files = [name.removeprefix(FILE) for name in losses if name.startswith(FILE)][:100]
    losses = {name: count for name, count in losses.items() if not name.startswith(FILE)}
    lost = ", ".join(f"{count:,} {reason.replace('_', ' ')}" for reason, count in losses.items())
    reports, warnings = {}, [f"Skipped: {lost}."] if losses.keys() - {"records_in_other_languages"} else []
    warnings += [f"{file} is damaged in places, or needs --encoding." for file in files[:5]]
    for language, own in sorted(figures.items()):
        if not own["tokens"]:
            continue
        dropped = {name.removeprefix("dropped."): n for name, n in sorted(own.items()) if name.startswith("dropped.")}
        reports[language] = {
            "tokens": own["tokens"],
            "dropped": dropped,
            "skipped": losses,
            "damaged_files": files,
            "case_folded": bool(own["case_folded"]),
        }
        if damaged := dropped.get("damaged"):
            warnings.append(f"{language}: dropped {damaged:,} tokens with invalid bytes.")
        # Such a token is a whole phrase, so a quarter of the tokens is most of the text.
        if 4 * own["unspaced_tokens"] > own["tokens"]:
            warnings.append(f"{language}: this script has no spaces between words, so split its text into words first.")
    if not reports:
        remedy = "check --languages, or name one with --language" if losses else "give text or a word list"
        raise InputError(f"The input has no words{f' (skipped: {lost})' if lost else ''}; {remedy}.")
    return reports, warnings

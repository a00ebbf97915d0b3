"""Segmenting a large table from files to files, on Spark."""

import re

from py4j.protocol import Py4JJavaError
from pyspark.errors import PySparkException
from pyspark.sql import DataFrame, SparkSession

from paramorph_spark.dataset.reading import open_dataset, open_language
from paramorph_spark.errors import InputError
from paramorph_spark.progress import Progress
from paramorph_spark.segmentation.columns import Packed, match_language, segment_column, text_column
from paramorph_spark.segmentation.words import COLUMNS
from paramorph_spark.spark.session import describe, spark_session
from paramorph_spark.storage import Location

_KIND = re.compile(r"\.(parquet|jsonl?|ndjson|csv|tsv)(\.gz|\.bz2|\.zst)?$", re.IGNORECASE)


def segment_table(
    dataset: str,
    table: str,
    out: str | None,
    *,
    text: str,
    language_column: str | None,
    language: str | None,
    output: str,
    encoding: str | None,
    master: str | None,
) -> None:
    """Write the table as Parquet in a new folder, with one more column, `segmented`."""
    if out is None or table == "-":
        raise InputError("A table is read from FILE and written to --out; give both.")
    if Location.of(out).exists():
        raise InputError(f"{out} exists; give --out a new folder.")
    languages = open_dataset(dataset, language) if language_column else [open_language(dataset, language)]
    learned, kind = {each.language: each for each in languages}, _kind(table)
    with spark_session(master, bulk=True) as spark:
        try:
            frame = _read(spark, table, kind, encoding)
            if language_column:
                tags = frame.groupBy(text_column(frame, language_column)).count().collect()
                names = {tag: match_language(tag, learned) for tag, _ in tags}
                if copied := sum(rows for tag, rows in tags if not names[tag]):
                    if not any(names.values()):
                        raise InputError(f"No row of {table} is in {', '.join(learned)}; check --language-column.")
                    Progress().warn(f"{copied:,} rows are in no learned language, and are copied as they are.")
                learned = {name: each for name, each in learned.items() if name in names.values()}
            models = {
                name: Packed.of(each.manifest, each.table("words", COLUMNS), each.table("rules"))
                for name, each in learned.items()
            }
            segment_column(frame, models, text, language_column, "segmented", output).write.parquet(_for_spark(out))
        except (PySparkException, Py4JJavaError) as error:
            raise InputError(f"Cannot segment {table} into {out}: {describe(error)}.") from None


def _kind(table: str) -> str:
    names = [table, *(child.name for child in Location.of(table).children())]
    if found := next(filter(None, map(_KIND.search, names)), None):
        return found[1].lower()
    if Location.of(table).is_folder():
        return "parquet"
    raise InputError(f"{table} is no table; give Parquet, JSON Lines, CSV or TSV, as a file, folder or glob.")


def _read(spark: SparkSession, table: str, kind: str, encoding: str | None) -> DataFrame:
    path, reader = _for_spark(table), spark.read.option("mode", "FAILFAST")
    if encoding:
        reader = reader.option("encoding", encoding)
    if Location.of(table).exists():
        path = re.sub(r"[][{}*?\\]", r"\\\g<0>", path)
    if kind == "parquet":
        return reader.parquet(path)
    if kind in ("csv", "tsv"):
        reader = reader.options(header=True, escape='"', **({} if kind == "csv" else {"sep": "\t", "quote": ""}))
        # With multiLine, Spark would look for the header under a path that it expands as a glob twice.
        return reader.csv(path, reader.csv(path).schema, enforceSchema=False, multiLine=kind == "csv")
    return reader.json(path)


def _for_spark(path: str) -> str:
    """A bare path is local, as in every command, whatever Hadoop's default file system is."""
    location = Location.of(path)
    return f"file://{location.path}" if location.is_local else path

"""Segmenting a large table from files to files, on Spark."""

from collections.abc import Mapping
from contextlib import ExitStack

from py4j.protocol import Py4JJavaError
from pyspark.errors import PySparkException
from pyspark.sql import DataFrame
from pyspark.sql import functions as F

from paramorph_spark.dataset.reading import LanguageDataset, open_dataset
from paramorph_spark.errors import InputError
from paramorph_spark.inputs.columns import LANGUAGE_NAMES, find_column
from paramorph_spark.inputs.spark import frame_fields, tag_column, text_column
from paramorph_spark.runtime.logs import log
from paramorph_spark.runtime.spark.preflight import check_executors
from paramorph_spark.runtime.spark.presence import under_spark_submit
from paramorph_spark.runtime.spark.session import describe, spark_session
from paramorph_spark.runtime.spark.task_errors import errors_of_tasks
from paramorph_spark.runtime.storage import Location
from paramorph_spark.segmentation.columns import Packed, segment_column
from paramorph_spark.segmentation.frames import find_table, read_table, write_table
from paramorph_spark.segmentation.words import read_needed
from paramorph_spark.text.languages import match_language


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
    with ExitStack() as stack:
        if under_spark_submit():
            # YARN wants a session soon, and the paths may need its credentials. Otherwise the cheap checks go first.
            stack.enter_context(spark_session(master))
        if (folder := Location.of(out)).children() or (folder.exists() and not folder.is_folder()):
            raise InputError(f"{folder} exists; give --out a new folder.")
        learned, files = {each.language: each for each in open_dataset(dataset, language)}, find_table(table)
        spark = stack.enter_context(spark_session(master, bulk=True))
        check_executors(spark, [segment_column.__module__], files.files[:1])
        try:
            with errors_of_tasks():
                frame = read_table(spark, files, text, encoding)
                if not language_column and len(learned) > 1:
                    language_column = _usual_language_column(frame, learned)
                used = _survey_rows(frame, text, language_column, learned)
                models = {each.language: Packed.of(each.manifest, read_needed(each)) for each in used}
                write_table(segment_column(frame, models, text, language_column, "segmented", output), out)
        except (PySparkException, Py4JJavaError) as error:
            if "MALFORMED_RECORD" in str(error) or "Malformed records" in str(error):
                raise InputError(
                    f"{files.root} has a line that is no JSON object; mend it, or check --encoding."
                ) from None
            raise InputError(f"Cannot segment {files.root} into {folder}: {describe(error)}.") from None


def _usual_language_column(frame: DataFrame, learned: Mapping[str, LanguageDataset]) -> str:
    if found := find_column(frame_fields(frame), LANGUAGE_NAMES):
        return found
    raise InputError(
        f"The dataset has several languages; choose one of {', '.join(learned)} with --language, "
        "or give --language-column."
    )


def _survey_rows(
    frame: DataFrame, text: str, language_column: str | None, learned: Mapping[str, LanguageDataset]
) -> list[LanguageDataset]:
    """The languages that some row is in. Warns of rows that are damaged, or in no learned language."""
    row_tags = tag_column(frame, language_column) if language_column else F.lit(next(iter(learned)))
    damaged = F.count_if(text_column(frame, text).contains("\ufffd"))
    tags = frame.groupBy(row_tags.alias("tag")).agg(F.count("*").alias("rows"), damaged.alias("damaged")).collect()
    if harmed := sum(row.damaged for row in tags):
        log.warning(f"{harmed:,} rows have U+FFFD, which stands for invalid bytes; check --encoding.")
    if not language_column or not tags:
        return list(learned.values())
    names = {row.tag: match_language(row.tag, learned) for row in tags}
    if not any(names.values()):
        raise InputError(f"No row of the table is in {', '.join(learned)}; check --language-column.")
    if copied := sum(row.rows for row in tags if not names[row.tag]):
        log.warning(f"{copied:,} rows are in no learned language, and are copied as they are.")
    return [each for name, each in learned.items() if name in names.values()]

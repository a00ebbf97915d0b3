"""Segmenting a large table from files to files, on Spark."""

import re

from py4j.protocol import Py4JJavaError
from pyspark.errors import PySparkException
from pyspark.sql import functions as F

from paramorph_spark.dataset.reading import open_dataset, open_language
from paramorph_spark.errors import InputError
from paramorph_spark.inputs.spark import tag_column, text_column
from paramorph_spark.runtime.logs import log
from paramorph_spark.runtime.spark.session import describe, spark_session
from paramorph_spark.runtime.storage import Location
from paramorph_spark.segmentation.columns import Packed, segment_column
from paramorph_spark.segmentation.frames import for_spark, read_table, table_kind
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
    if (folder := Location.of(out)).children() or (folder.exists() and not folder.is_folder()):
        raise InputError(f"{out} exists; give --out a new folder.")
    languages = open_dataset(dataset, language) if language_column else [open_language(dataset, language)]
    learned, kind = {each.language: each for each in languages}, table_kind(table)
    with spark_session(master, bulk=True) as spark:
        try:
            frame = read_table(spark, table, kind, text, encoding)
            damaged = F.count_if(text_column(frame, text).contains("\ufffd"))
            row_tags = tag_column(frame, language_column) if language_column else F.lit("")
            tags = frame.groupBy(row_tags).agg(F.count("*"), damaged).collect()
            if harmed := sum(rows for _, _, rows in tags):
                log.warning(f"{harmed:,} rows have U+FFFD, which stands for invalid bytes; check --encoding.")
            if language_column:
                names = {tag: match_language(tag, learned) for tag, _, _ in tags}
                if copied := sum(rows for tag, rows, _ in tags if not names[tag]):
                    if not any(names.values()):
                        raise InputError(f"No row of {table} is in {', '.join(learned)}; check --language-column.")
                    log.warning(f"{copied:,} rows are in no learned language, and are copied as they are.")
                learned = {name: each for name, each in learned.items() if name in names.values()}
            models = {name: Packed.of(each.manifest, read_needed(each)) for name, each in learned.items()}
            result = segment_column(frame, models, text, language_column, "segmented", output)
            # A failed run leaves an empty folder, which this one may fill.
            result.write.parquet(for_spark(out), mode="append")
        except (PySparkException, Py4JJavaError) as error:
            if ours := re.search(r"InputError: (.*)", str(error)):
                raise InputError(ours[1]) from None
            if "MALFORMED_RECORD" in str(error):
                raise InputError(f"{table} has a line that is no JSON object; mend it, or check --encoding.") from None
            raise InputError(f"Cannot segment {table} into {out}: {describe(error)}.") from None

"""Choosing every language's lexicon from its counts, on Spark."""

from collections.abc import Iterable, Iterator, Mapping

import pyarrow as pa
import pyarrow.compute as pc
from pyspark.sql import DataFrame, Window
from pyspark.sql import functions as F

from paramorph_spark.corpus.lexicon import are_alphabetic
from paramorph_spark.corpus.scripts import scripts_of
from paramorph_spark.settings.corpus import LexiconSettings

_COUNTS = "language string, word string, count long"


def choose_lexicons(counts: DataFrame, settings: LexiconSettings, letters: Mapping[str, str]) -> DataFrame:
    """(language, word, count) -> the same, cut in order of count descending, then of code point."""
    words = counts.where(F.col("count") >= settings.min_count)
    # Java knows another version of Unicode than Arrow does, so the letters are judged by Arrow here too.
    if settings.alphabetic_only:
        words = words.mapInArrow(lambda batches: _alphabetic(batches, letters), _COUNTS)
    if settings.dominant_script_only:
        words = _in_dominant_script(words)
    last = settings.skip_top + settings.max_words
    place = F.row_number().over(Window.partitionBy("language").orderBy(F.desc("count"), "word"))
    placed = _without_tail(words, last).withColumn("place", place)
    return placed.where(F.col("place").between(settings.skip_top + 1, last)).select("language", "word", "count")


def _alphabetic(batches: Iterable[pa.RecordBatch], letters: Mapping[str, str]) -> Iterator[pa.RecordBatch]:
    """`letters` has, for each language, the signs that count as its letters."""
    for batch in batches:
        for signs in set(letters.values()):
            own = batch.filter(
                pc.is_in(batch["language"], pa.array(name for name in letters if letters[name] == signs))
            )
            yield own.filter(are_alphabetic(own["word"], signs))


def _with_script(batches: Iterable[pa.RecordBatch]) -> Iterator[pa.RecordBatch]:
    return (batch.append_column("script", scripts_of(batch["word"])) for batch in batches)


def _in_dominant_script(words: DataFrame) -> DataFrame:
    scripted = words.mapInArrow(_with_script, f"{_COUNTS}, script string")
    totals = scripted.groupBy("language", "script").agg(F.sum("count").alias("tokens"))
    dominant = totals.groupBy("language").agg(F.expr("max(struct(tokens, script)).script AS script"))
    return scripted.join(F.broadcast(dominant), ["language", "script"], "left_semi")


def _without_tail(words: DataFrame, last: int) -> DataFrame:
    """Drop what is rarer than each language's `last` word, so that no task sorts a whole vocabulary."""
    spectrum = words.groupBy("language", "count").agg(F.count("*").alias("words"))
    commoner = F.sum("words").over(Window.partitionBy("language").orderBy(F.desc("count"))) - F.col("words")
    head = spectrum.withColumn("commoner", commoner).where(F.col("commoner") < last)
    least = head.groupBy("language").agg(F.min("count").alias("least"))
    return words.join(F.broadcast(least), "language", "inner").where("count >= least")

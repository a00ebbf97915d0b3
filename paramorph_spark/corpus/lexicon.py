"""Choosing each language's lexicon from its counts."""

from pyspark.sql import Column, DataFrame, Window
from pyspark.sql import functions as F

from paramorph_spark.settings.corpus import LexiconSettings

_SCRIPTS = (
    "Latin Cyrillic Arabic Greek Hebrew Devanagari Bengali Gurmukhi Gujarati Oriya Tamil Telugu Kannada Malayalam "
    "Sinhala Thai Lao Tibetan Myanmar Khmer Georgian Armenian Ethiopic Hangul Thaana Syriac Tifinagh Mongolian "
    "Cherokee Canadian_Aboriginal Nko Ol_Chiki Meetei_Mayek Han,Hiragana,Katakana"
)


def choose_lexicons(counts: DataFrame, settings: LexiconSettings, *, long_tail: bool = False) -> DataFrame:
    """(language, word, count) -> the same, cut in order of count descending, then of code point."""
    words = counts.where(F.col("count") >= settings.min_count)
    if settings.alphabetic_only:
        words = words.where(F.col("word").rlike(r"^[\p{L}\p{M}\u200c\u200d]+$"))
    if settings.dominant_script_only:
        words = _in_dominant_script(words)
    last = settings.skip_top + settings.max_words
    if long_tail:
        words = _without_tail(words, last)
    place = F.row_number().over(Window.partitionBy("language").orderBy(F.desc("count"), "word"))
    chosen = words.withColumn("place", place).where(F.col("place").between(settings.skip_top + 1, last))
    return chosen.select("language", "word", "count")


def lexicon_sizes(lexicon: DataFrame) -> dict[str, int]:
    return {row["language"]: row["count"] for row in lexicon.groupBy("language").count().collect()}


def _without_tail(words: DataFrame, last: int) -> DataFrame:
    """Drop what is rarer than each language's `last` word, so that no task sorts a whole vocabulary."""
    spectrum = words.groupBy("language", "count").agg(F.count("*").alias("words"))
    commoner = F.sum("words").over(Window.partitionBy("language").orderBy(F.desc("count"))) - F.col("words")
    head = spectrum.withColumn("commoner", commoner).where(F.col("commoner") < last)
    least = head.groupBy("language").agg(F.min("count").alias("least"))
    return words.join(F.broadcast(least), "language", "inner").where("count >= least")


def _in_dominant_script(words: DataFrame) -> DataFrame:
    def only(scripts: str) -> Column:
        letters = "".join(rf"\p{{Is{script}}}" for script in scripts.split(","))
        return F.when(F.col("word").rlike(rf"^[{letters}\p{{IsCommon}}\p{{IsInherited}}]+$"), scripts)

    scripted = words.withColumn("script", F.coalesce(*map(only, _SCRIPTS.split()), F.lit("other")))
    totals = scripted.groupBy("language", "script").agg(F.sum("count").alias("tokens"))
    dominant = totals.groupBy("language").agg(F.expr("max(struct(tokens, script)).script AS script"))
    return scripted.join(F.broadcast(dominant), ["language", "script"], "left_semi")

"""Counting the words of a program's frame, with the tally that counts files."""

from collections.abc import Iterable, Iterator, Sequence
from typing import Any

import pandas as pd
import pyarrow as pa
from pyspark.sql import Column, DataFrame
from pyspark.sql import functions as F

from paramorph_spark.corpus.tally import Tally
from paramorph_spark.dataset.schemas import SCHEMAS
from paramorph_spark.errors import InputError
from paramorph_spark.inputs.detection import LANGUAGE_NAMES, TEXT_NAMES
from paramorph_spark.inputs.wordlists import COUNT_NAMES, WORD_NAMES
from paramorph_spark.segmentation.columns import text_column
from paramorph_spark.settings import CountSettings
from paramorph_spark.text.languages import checked_name, standard_tag, wanted_languages
from paramorph_spark.text.words import Tokenizer

_BATCH_ROWS, _HELD_ROWS = 50_000, 2_000_000
_BAD_COUNT = "Each count must be a whole number, zero or more; mend or drop the others."


def count_frame(frame: DataFrame, settings: CountSettings) -> DataFrame:
    """Texts, or words with counts -> (language, word, count). The rows stay on the executors."""
    text, language, count = _choose_columns(frame.columns, settings)
    weight: Column = frame[count].try_cast("double") if count else F.lit(1)
    if count and frame.where(weight.isNull() | (weight < 0) | (weight % 1 != 0)).head():
        raise InputError(_BAD_COUNT)
    rows = frame.select(
        text_column(frame, text, joined=True).alias("text"),
        (text_column(frame, language) if language else F.lit(None).cast("string")).alias("tag"),
        weight.cast("long").alias("count"),
    )

    def tally(batches: Any) -> Iterator[pa.RecordBatch]:
        for table in _count(batches, settings, tagged=bool(language), counted=bool(count)):
            yield from table.to_batches()

    counts = rows.mapInArrow(tally, "language string, word string, count long")
    return counts.groupBy("language", "word").agg(F.sum("count").alias("count"))


def count_pandas(frame: pd.DataFrame, settings: CountSettings) -> pa.Table:
    """The same, in this process."""
    text, language, count = _choose_columns(list(frame.columns), settings)
    weights = pd.to_numeric(frame[count], errors="coerce") if count else pd.Series(1, frame.index)
    if weights.isna().any() or (weights < 0).any() or (weights % 1 != 0).any():
        raise InputError(_BAD_COUNT)
    tags = _strings(frame, language) if language else pa.nulls(len(frame), pa.string())
    rows = pa.table({"text": _strings(frame, text), "tag": tags, "count": weights.to_numpy("int64")})
    parts = _count(rows.to_batches(_BATCH_ROWS), settings, tagged=bool(language), counted=bool(count))
    counts = pa.concat_tables([SCHEMAS["counts"].empty_table(), *parts])
    if not len(counts):
        raise InputError("The input has no words; give words or texts, and check languages.")
    totals = counts.group_by(["language", "word"]).aggregate([("count", "sum")])
    return totals.rename_columns({"count_sum": "count"})


def _strings(frame: pd.DataFrame, name: str) -> pa.Array:
    if name not in frame.columns:
        raise InputError(f"There is no column {name}; the columns are {', '.join(map(str, frame.columns))}.")
    try:
        return pa.array(frame[name].astype(object), pa.string(), from_pandas=True)
    except (pa.ArrowException, UnicodeError):
        raise InputError(f"Each {name} must be a string; convert or drop the others.") from None


def _choose_columns(names: Sequence[str], settings: CountSettings) -> tuple[str, str | None, str | None]:
    """The columns of the text, the language and the count."""
    checked_name(settings.language)

    def find(usual: Sequence[str]) -> str | None:
        return next((name for wanted in usual for name in names if str(name).lower() == wanted), None)

    text = settings.text_column or find(TEXT_NAMES + WORD_NAMES)
    if text is None and len(names) != 1:
        raise InputError(f"Name the column of text or words with text_column; there are {', '.join(map(str, names))}.")
    language = settings.language_column or (find(LANGUAGE_NAMES) if settings.language == "und" else None)
    return text or names[0], language, None if str(text).lower() in TEXT_NAMES else find(COUNT_NAMES)


def _count(
    batches: Iterable[pa.RecordBatch], settings: CountSettings, *, tagged: bool, counted: bool
) -> Iterator[pa.Table]:
    tallies: dict[str, Tally] = {}
    wanted = wanted_languages(settings.languages)
    fallback = None if tagged and settings.language == "und" else settings.language
    cases = {"keep_case": settings.keep_case, "drop_capitalized": settings.drop_capitalized}

    def drain() -> Iterator[pa.Table]:
        while tallies:
            language, tally = tallies.popitem()
            words = tally.take_words()
            yield pa.table([pa.repeat(language, len(words)), *words.columns], schema=SCHEMAS["counts"])

    for batch in batches:
        for text, tag, count in zip(*batch.to_pydict().values(), strict=True):
            language = (tag and standard_tag(tag)) or fallback
            if not text or not language or (wanted and standard_tag(language) not in wanted):
                continue
            if language not in tallies:
                tallies[language] = Tally(Tokenizer(language, tokenizer=settings.tokenizer, **cases))
            if settings.count_by == "documents" and not counted:
                tallies[language].add_document(text)
            else:
                tallies[language].add(text, count)
        if sum(tally.digest() for tally in tallies.values()) > _HELD_ROWS:
            yield from drain()
    yield from drain()

"""Counts and lexicons that are held as a DataFrame."""

from __future__ import annotations

import itertools
import math
from collections import defaultdict
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping
from contextlib import ExitStack

import pyarrow as pa
import pyarrow.compute as pc
from pyspark.sql import DataFrame
from pyspark.sql import functions as F

from paramorph_spark.corpus.foreign.verdicts import FOREIGN, Judge
from paramorph_spark.corpus.lexicon import LEXICON_ORDER
from paramorph_spark.corpus.local import LocalWords
from paramorph_spark.corpus.parts import PART_ROWS, write_counts
from paramorph_spark.corpus.spark.lexicons import choose_lexicons
from paramorph_spark.corpus.tally import WORD_COUNTS
from paramorph_spark.corpus.totals import with_accents_restored
from paramorph_spark.dataset.schemas import SCHEMAS
from paramorph_spark.runtime.spark.frames import kept
from paramorph_spark.runtime.spark.versions import from_arrow, to_arrow
from paramorph_spark.runtime.storage import Location
from paramorph_spark.settings.corpus import LexiconSettings


class SparkWords:
    """`frame` is (language, word, count). What is kept in Spark's memory is freed when `held` closes."""

    def __init__(self, frame: DataFrame, held: ExitStack) -> None:
        self.frame, self._held = frame, held

    def only(self, languages: Collection[str]) -> DataFrame:
        return self.frame.where(F.col("language").isin(list(languages)))

    def choose_lexicons(
        self, languages: Collection[str], settings: LexiconSettings, letters_of: Callable[[str], str] = lambda _: ""
    ) -> SparkWords:
        lexicons = choose_lexicons(self.only(languages), settings, {name: letters_of(name) for name in languages})
        return SparkWords(self._held.enter_context(kept(lexicons, fits_driver=True)), self._held)

    def among(self, words: pa.Array) -> SparkWords:
        wanted = F.broadcast(from_arrow(self.frame.sparkSession, pa.table({"word": words})))
        return SparkWords(self.frame.join(wanted, "word", "left_semi").select(self.frame.columns), self._held)

    def without(self, words: Mapping[str, pa.Table]) -> SparkWords:
        """Less the `word` column of each language's table."""
        rows = [pa.table({"language": pa.repeat(name, len(own)), "word": own["word"]}) for name, own in words.items()]
        unwanted = from_arrow(self.frame.sparkSession, pa.concat_tables(rows).combine_chunks())
        return SparkWords(self.frame.join(unwanted, ["language", "word"], "left_anti"), self._held)

    def judged(self, judges: Mapping[str, Judge]) -> dict[str, pa.Table]:
        """What each language's judge finds among its words, all of which go to one task."""
        if not judges:
            return {}

        def judge(batches: Iterable[pa.RecordBatch]) -> Iterator[pa.RecordBatch]:
            for table in _tables_of(batches, math.inf):
                for language, counts in _by_language(table).items():
                    found = judges[language](counts)
                    yield from found.add_column(0, "language", pa.repeat(language, len(found))).to_batches(1 << 16)

        own = self.only(judges).repartition(len(judges), "language")
        found = to_arrow(own.mapInArrow(judge, "language string, word string, count long, source string"))
        return {name: table.cast(FOREIGN).sort_by(LEXICON_ORDER) for name, table in _by_language(found).items()}

    def sizes(self) -> dict[str, int]:
        return {row["language"]: row["count"] for row in self.frame.groupBy("language").count().collect()}

    def fetch(self, languages: Collection[str]) -> LocalWords:
        """Bring these languages to the driver."""
        found = _by_language(to_arrow(self.only(languages)))
        return LocalWords({language: found.get(language, WORD_COUNTS.empty_table()) for language in languages})

    def write(self, drafts: Mapping[str, Location]) -> dict[str, dict[str, int]]:
        """Write each language's counts into its draft, from the executors. Returns the rows of each of its files."""

        def write_parts(batches: Iterable[pa.RecordBatch]) -> Iterator[pa.RecordBatch]:
            for table in _tables_of(batches, PART_ROWS):
                for language, counts in _by_language(table).items():
                    files = write_counts(language, counts, drafts[language])
                    yield pa.record_batch(
                        {"language": [language] * len(files), "file": [*files], "rows": [*files.values()]}
                    )

        written: defaultdict[str, dict[str, int]] = defaultdict(dict)
        for part in self.only(drafts).mapInArrow(write_parts, "language string, file string, rows long").collect():
            written[part.language][part.file] = part.rows
        return written

    def with_accents_restored(self, languages: Collection[str]) -> SparkWords:
        """One task needs all the words of such a language."""
        if not languages:
            return self

        def restore(batches: Iterable[pa.RecordBatch]) -> Iterator[pa.RecordBatch]:
            for table in _tables_of(batches, math.inf):
                for language, counts in _by_language(table).items():
                    restored = with_accents_restored(counts)
                    columns = [pa.repeat(language, len(restored)), *restored.columns]
                    yield from pa.table(columns, schema=SCHEMAS["counts"]).to_batches(1 << 16)

        own = self.only(languages).repartition(len(languages), "language")
        others = self.frame.where(~F.col("language").isin(list(languages)))
        return SparkWords(
            others.unionByName(own.mapInArrow(restore, "language string, word string, count long")), self._held
        )


def _by_language(table: pa.Table) -> dict[str, pa.Table]:
    """(language, word, count) -> each language's (word, count). Any further columns come along."""
    fields = [*SCHEMAS["counts"], *(field for field in table.schema if field.name not in SCHEMAS["counts"].names)]
    table = table.select([field.name for field in fields]).cast(pa.schema(fields)).sort_by("language")
    runs = pc.value_counts(table["language"]).to_pylist()
    starts = itertools.accumulate((run["counts"] for run in runs), initial=0)
    return {
        run["values"]: table.slice(start, run["counts"]).drop("language")
        for run, start in zip(runs, starts, strict=False)
    }


def _tables_of(batches: Iterable[pa.RecordBatch], rows: float) -> Iterator[pa.Table]:
    held: list[pa.RecordBatch] = []
    for batch in batches:
        held.append(batch)
        if sum(map(len, held)) >= rows:
            yield pa.Table.from_batches(held)
            held = []
    if held:
        yield pa.Table.from_batches(held)

"""The steps that touch data, on Spark."""

import dataclasses
from collections.abc import Callable, Collection, Iterator, Mapping
from typing import Any, TypeVar

import pyarrow as pa
from pyspark.sql import DataFrame, SparkSession

from paramorph_spark.corpus.contexts.sample import Sample
from paramorph_spark.corpus.inheritance import Inheritance
from paramorph_spark.corpus.report import CountReport
from paramorph_spark.corpus.spark.counting import Tasks, count_words, frame_tasks, source_tasks
from paramorph_spark.corpus.spark.words import SparkWords
from paramorph_spark.dataset.schemas import MANIFEST
from paramorph_spark.inputs.pieces import total_work
from paramorph_spark.inputs.sources import Source
from paramorph_spark.model.analysis import Ranking
from paramorph_spark.pipeline.engines import LocalEngine, Material, Placement, Words
from paramorph_spark.ranking.spark.engine import rank_subhypotheses
from paramorph_spark.runtime.spark.dispatch import on_executors
from paramorph_spark.runtime.spark.preflight import check_executors
from paramorph_spark.runtime.spark.presence import spark_is_given
from paramorph_spark.runtime.spark.session import spark_session
from paramorph_spark.runtime.spark.settings import is_local
from paramorph_spark.runtime.spark.versions import check_spark, from_arrow
from paramorph_spark.runtime.storage import Location
from paramorph_spark.settings import CountSettings, Settings

T = TypeVar("T")

LARGEST_DRIVER_INPUT = 64 << 20
"""In bytes of text. The driver counts this much before an executor's Python has started."""
_QUICK_RUN_WORDS = 150_000
"""Beyond about this many words, Java's optimizing compiler earns back its time."""
_FETCH_WORDS = 1_000_000
_MOST_FETCHES = 8
_COUNTING_MODULES = ["paramorph_spark.corpus.spark.counting"]
_REFINING_MODULES = [f"paramorph_spark.{stage}.learner" for stage in ("search", "lexemes", "morphs")]
"""Importing these shows that an executor has every package that its tasks will need."""


class SparkEngine(LocalEngine):
    """Spark starts when it is first needed, so that a fault in small input shows at once. Closing gives it back."""

    name = "spark"

    def __init__(self, placement: Placement) -> None:
        super().__init__()
        check_spark()
        self._placement, self._spark = placement, placement.session

    def session(self, *, bulk: bool = False) -> SparkSession:
        """`bulk` says that long work lies ahead."""
        if self._spark is None:
            self._spark = self.enter_context(spark_session(self._placement.master, bulk=bulk))
        return self._spark

    def check_machines(self, sources: list[Source], settings: CountSettings, mark: Location | None) -> None:
        if not (self._spark or spark_is_given()) and is_local(self._placement.master or "local"):
            return
        reading, refining = _is_counted_on_executors(sources), self._placement.refine_on == "executors"
        if not reading and not refining:
            return
        read = [source for source in sources if reading and not source.is_wordfreq]
        files = [source.file / MANIFEST if source.dataset else source.file for source in read[:1] + read[-1:]]
        writing = refining or not isinstance(settings, Settings)
        modules = _COUNTING_MODULES + (_REFINING_MODULES if refining else [])
        check_executors(self.session(bulk=True), modules, files, mark if writing else None)

    def count_words(self, material: Material, inheritance: Inheritance[Any]) -> tuple[Words, CountReport]:
        if _stays_on_the_driver(material):
            return super().count_words(material, inheritance)
        return count_words(self._tasks(material, inheritance.settings), inheritance, self)

    def count_contexts(self, material: Material, inheritance: Inheritance[Any], samples: Mapping[str, Sample]) -> Any:
        if _stays_on_the_driver(material):
            return super().count_contexts(material, inheritance, samples)
        from paramorph_spark.corpus.contexts.spark import SparkContexts

        tasks = self._tasks(material.without_lists(), dataclasses.replace(inheritance.settings, context=True))
        return SparkContexts(tasks, [each for each in material.sources if each.dataset], inheritance, samples, self)

    def _tasks(self, material: Material, settings: CountSettings) -> Tasks:
        if material.frame is None:
            return source_tasks(self.session(bulk=True), material.sources, settings)
        return frame_tasks(material.frame, settings)

    def rank(
        self, lexicons: Words, sizes: Mapping[str, int], settings: Settings, show: Callable[[str], None]
    ) -> dict[str, Ranking]:
        self.session(bulk=sum(sizes.values()) > _QUICK_RUN_WORDS)
        return rank_subhypotheses(self._frame_of(lexicons, sizes), settings, show)

    def refine(
        self, lexicons: Words, sizes: Mapping[str, int], work: Mapping[str, Callable[[pa.Table], T]]
    ) -> Iterator[T]:
        if self._placement.refine_on == "executors" and work:
            return on_executors(self._frame_of(lexicons, work), sizes, work)
        return super().refine(lexicons, sizes, work)

    def _frame_of(self, lexicons: Words, languages: Collection[str]) -> DataFrame:
        if isinstance(lexicons, SparkWords):
            return lexicons.only(languages)
        tables = ((language, lexicons.tables[language]) for language in languages)
        rows = [own.add_column(0, "language", pa.repeat(name, len(own))) for name, own in tables]
        return from_arrow(self.session(), pa.concat_tables(rows).combine_chunks())

    def _fetch(self, lexicons: Words, sizes: Mapping[str, int]) -> Iterator[tuple[str, pa.Table]]:
        """In a bounded number of jobs. Once the driver has every lexicon, Spark's memory and executors are let go."""
        most_words = max(_FETCH_WORDS, sum(sizes.values()) // _MOST_FETCHES + 1)
        fetches: dict[int, list[str]] = {}
        total = 0
        for language, size in sizes.items():
            fetches.setdefault(total // most_words, []).append(language)
            total += size
        for number, languages in fetches.items():
            tables = lexicons.fetch(languages).tables
            if number == max(fetches):
                self.close()
            yield from ((language, tables[language]) for language in languages)


def _stays_on_the_driver(material: Material) -> bool:
    return not isinstance(material.frame, DataFrame) and not _is_counted_on_executors(material.sources)


def _is_counted_on_executors(sources: list[Source]) -> bool:
    if any(source.piped for source in sources):
        return False
    # A list of `wordfreq` is small, and only the driver is sure to have the package.
    return total_work([source for source in sources if not source.is_wordfreq]) > LARGEST_DRIVER_INPUT

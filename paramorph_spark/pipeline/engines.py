"""The steps that touch data, in this process; and the choice between that and Spark."""

from __future__ import annotations

import dataclasses
import functools
from collections.abc import Callable, Iterator, Mapping
from contextlib import ExitStack
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, NamedTuple, TypeAlias, TypeVar

import pyarrow as pa

from paramorph_spark.corpus.contexts.sample import Sample
from paramorph_spark.corpus.inheritance import Inheritance
from paramorph_spark.corpus.local import LocalWords, Reader, count_words, frame_readers, source_readers
from paramorph_spark.corpus.report import CountReport
from paramorph_spark.errors import InputError
from paramorph_spark.inputs.pieces import total_work
from paramorph_spark.inputs.sources import Source
from paramorph_spark.model.analysis import Ranking
from paramorph_spark.runtime.spark.presence import spark_is_given
from paramorph_spark.runtime.storage import Location
from paramorph_spark.runtime.windows import is_windows
from paramorph_spark.runtime.workers import run_within_means
from paramorph_spark.settings import CountSettings, Settings

if TYPE_CHECKING:
    from pyspark.sql import SparkSession

    from paramorph_spark.corpus.spark.words import SparkWords

T = TypeVar("T")
Words: TypeAlias = "LocalWords | SparkWords"

ENGINES = ("auto", "local", "spark")
LARGEST_LOCAL_INPUT = 16 << 30
"""In bytes of text. Past this, the distinct words may outgrow one process's memory, and Spark can spill to disk."""
BYTES_FOR_A_WORD = 10 << 10
"""Refining a language takes up to about this much memory for each word of its lexicon."""


@dataclass(frozen=True)
class Placement:
    """Where the user wants the work done. It never changes the tables."""

    engine: str = "auto"
    master: str | None = None
    refine_on: str = "driver"
    session: SparkSession | None = None

    def __post_init__(self) -> None:
        if self.engine not in ENGINES:
            raise InputError(f"There is no engine {self.engine!r}; choose one of {', '.join(ENGINES)}.")
        if self.refine_on not in ("driver", "executors"):
            raise InputError(f"Languages are refined on the driver or the executors, not on {self.refine_on!r}.")
        if self.engine == "local" and self._names_a_spark():
            raise InputError(
                "--engine local uses no Spark, so it takes no --master, --refine-on executors, Spark frame or session; "
                "leave out one or the other."
            )

    def wants_spark(self) -> bool:
        """Whatever the size of the input."""
        return self.engine == "spark" or (self.engine == "auto" and (self._names_a_spark() or spark_is_given()))

    def needs_spark_for(self, sources: list[Source]) -> bool:
        must_stay_local = is_windows() or any(source.piped for source in sources)
        return self.engine == "auto" and total_work(sources) > LARGEST_LOCAL_INPUT and not must_stay_local

    def _names_a_spark(self) -> bool:
        return bool(self.master or self.session or self.refine_on == "executors")


class Material(NamedTuple):
    """What a run reads: its sources, or else a pandas or Spark frame."""

    sources: list[Source]
    frame: Any = None

    def without_lists(self) -> Material:
        """Less what is known to hold no running text."""
        return Material([each for each in self.sources if not each.dataset and not each.is_wordfreq], self.frame)


class LocalEngine(ExitStack):
    """Arrow and kernels, on this process's threads. It needs no Java, and imports no pyspark."""

    name = "local"

    def check_machines(self, sources: list[Source], settings: CountSettings, mark: Location | None) -> None:
        """Refuse to begin if other machines cannot do their part. `mark` is a new file in the output folder."""

    def count_words(self, material: Material, inheritance: Inheritance[Any]) -> tuple[Words, CountReport]:
        return count_words(_readers(material, inheritance.settings), inheritance)

    def count_contexts(self, material: Material, inheritance: Inheritance[Any], samples: Mapping[str, Sample]) -> Any:
        """The result can `write` itself, or give lexicons `with_vectors`."""
        from paramorph_spark.corpus.contexts.local import LocalContexts

        readers = _readers(material.without_lists(), dataclasses.replace(inheritance.settings, context=True))
        return LocalContexts(readers, material.sources, inheritance, samples)

    def rank(
        self, lexicons: Words, sizes: Mapping[str, int], settings: Settings, show: Callable[[str], None]
    ) -> dict[str, Ranking]:
        """The top N of each lexicon that `sizes` names."""
        from paramorph_spark.ranking.local.engine import rank_lexicons

        return rank_lexicons(_WordLists(lexicons.fetch(sizes).tables, sizes), settings, show)

    def refine(
        self, lexicons: Words, sizes: Mapping[str, int], work: Mapping[str, Callable[[pa.Table], T]]
    ) -> Iterator[T]:
        """Give each language's lexicon to its work, the smallest first, so that no large one holds up the rest."""
        tables = self._fetch(lexicons, {language: sizes[language] for language in sorted(work, key=sizes.__getitem__)})
        return run_within_means(
            (functools.partial(work[language], rows), BYTES_FOR_A_WORD * len(rows)) for language, rows in tables
        )

    def _fetch(self, lexicons: Words, sizes: Mapping[str, int]) -> Iterator[tuple[str, pa.Table]]:
        tables = lexicons.fetch(sizes).tables
        return ((language, tables[language]) for language in sizes)


def _readers(material: Material, settings: CountSettings) -> list[Reader]:
    if material.frame is None:
        return source_readers(material.sources, settings)
    return frame_readers(material.frame, settings)


class _WordLists(Mapping[str, list[str]]):
    """A lexicon becomes Python's strings only while it is being ranked."""

    def __init__(self, tables: Mapping[str, pa.Table], sizes: Mapping[str, int]) -> None:
        self._tables, self._names = tables, sizes

    def __getitem__(self, name: str) -> list[str]:
        return self._tables[name]["word"].to_pylist()

    def __iter__(self) -> Iterator[str]:
        return iter(self._names)

    def __len__(self) -> int:
        return len(self._names)

"""The second pass on the executors. Each task adds up its own pairs, and then one task takes all of a language's."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import ExitStack
from typing import Any

import numpy as np
import pyarrow as pa
from pyspark.sql import DataFrame
from pyspark.sql import functions as F

from paramorph_spark.corpus.contexts.local import LanguageContexts
from paramorph_spark.corpus.contexts.neighbours import NeighbourCounter
from paramorph_spark.corpus.contexts.pairs import added_up
from paramorph_spark.corpus.contexts.sample import Sample
from paramorph_spark.corpus.inheritance import Inheritance
from paramorph_spark.corpus.spark.counting import Tasks
from paramorph_spark.corpus.spark.words import SparkWords
from paramorph_spark.inputs.sources import Source
from paramorph_spark.runtime.spark.frames import kept
from paramorph_spark.runtime.spark.partitions import placed
from paramorph_spark.runtime.storage import Location

_PAIRS = "number int, pairs binary"
"""A language's number, and a run of its pairs. Spark would take far longer over a row for each pair."""
_PAIRS_A_ROW = 1 << 17
_MOST_WAITING_ROWS = 256
_VECTORS_A_BATCH = 10_000


class SparkContexts:
    """Like `LocalContexts`. The pass runs when its result is first needed."""

    def __init__(
        self,
        tasks: Tasks,
        folders: list[Source],
        inheritance: Inheritance[Any],
        samples: Mapping[str, Sample],
        held: ExitStack,
    ) -> None:
        read, numbers = tasks.read, {language: number for number, language in enumerate(samples)}

        def count(rows: Iterable[pa.RecordBatch]) -> Iterator[pa.RecordBatch]:
            counter = NeighbourCounter(inheritance, samples)
            for language, pairs in counter.count(read(rows, counter.report.reading)):
                for start in range(0, len(pairs), _PAIRS_A_ROW):
                    run = pairs[start : start + _PAIRS_A_ROW].tobytes()
                    yield pa.record_batch({"number": pa.array([numbers[language]], pa.int32()), "pairs": [run]})

        # A language whose pairs are all in counts folders needs its task too.
        everyone = tasks.rows.sparkSession.range(len(samples), numPartitions=1)
        empty_runs = everyone.select(F.col("id").cast("int").alias("number"), F.lit("").cast("binary").alias("pairs"))
        runs = tasks.rows.mapInArrow(count, _PAIRS).unionByName(empty_runs)
        self._runs = placed(runs, len(samples), F.col("number"))
        self._folders, self._samples, self._held = folders, samples, held

    def write(self, drafts: Mapping[str, Location]) -> dict[str, dict[str, int]]:
        def write(language: str, contexts: LanguageContexts) -> Iterator[pa.RecordBatch]:
            for file, rows in contexts.write(drafts[language]).items():
                yield pa.record_batch({"language": [language], "file": [file], "rows": [rows]})

        written = self._for_each_language(write, "language string, file string, rows long").collect()
        return {part.language: {part.file: part.rows} for part in written}

    def with_vectors(self, lexicons: SparkWords) -> SparkWords:
        def vectors(language: str, contexts: LanguageContexts) -> Iterator[pa.RecordBatch]:
            found = contexts.vectors()
            yield from found.add_column(0, "language", pa.repeat(language, len(found))).to_batches(_VECTORS_A_BATCH)

        found = self._for_each_language(vectors, "language string, word string, vector array<float>")
        extended = self._held.enter_context(kept(lexicons.frame.join(found, ["language", "word"], "left")))
        # The work is done here, so that it is timed as this stage's.
        extended.count()
        return SparkWords(extended, self._held)

    def _for_each_language(
        self, work: Callable[[str, LanguageContexts], Iterator[pa.RecordBatch]], schema: str
    ) -> DataFrame:
        samples, folders = self._samples, self._folders

        def run(batches: Iterable[pa.RecordBatch]) -> Iterator[pa.RecordBatch]:
            language, parts = None, []
            for batch in batches:
                language = list(samples)[batch["number"][0].as_py()]
                parts += [np.frombuffer(run, np.int64).copy() for run in batch["pairs"].to_pylist()]
                if len(parts) > _MOST_WAITING_ROWS:
                    parts = [added_up(parts)]
            if language:
                yield from work(language, LanguageContexts(language, samples[language], parts, folders))

        return self._runs.mapInArrow(run, schema)

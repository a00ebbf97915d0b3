"""Running a function on each language's lexicon, on the driver's threads or on the executors."""

import os
from collections.abc import Callable, Iterator, Mapping
from concurrent.futures import ThreadPoolExecutor, as_completed
from typing import Any, TypeVar

import pyarrow as pa
import pyarrow.compute as pc
from pyspark import cloudpickle
from pyspark.sql import DataFrame
from pyspark.sql import functions as F

T = TypeVar("T")
_FETCH_WORDS, _MOST_FETCHES = 1_000_000, 8


def on_driver(
    lexicon: DataFrame,
    sizes: Mapping[str, int],
    work: Mapping[str, Callable[[pa.Table], T]],
    on_fetched: Callable[[], None] = lambda: None,
) -> Iterator[T]:
    """Lexicons come in a bounded number of fetches, the smallest first, so that no large language holds up the rest."""
    fetch_words = max(_FETCH_WORDS, sum(sizes[language] for language in work) // _MOST_FETCHES + 1)
    fetches: dict[int, list[str]] = {}
    total = 0
    for language in sorted(work, key=sizes.__getitem__):
        fetches.setdefault(total // fetch_words, []).append(language)
        total += sizes[language]

    def run(rows: pa.Table, language: str) -> T:
        return work[language](rows.filter(pc.equal(rows["language"], language)))

    pool = ThreadPoolExecutor(min(os.cpu_count() or 1, 8))
    try:
        for number, languages in fetches.items():
            rows = lexicon.where(F.col("language").isin(languages)).toArrow()
            futures = [pool.submit(run, rows, name) for name in languages]
            if number == max(fetches):
                on_fetched()
            yield from (future.result() for future in as_completed(futures))
    finally:
        pool.shutdown(cancel_futures=True)


def on_executors(
    lexicon: DataFrame, sizes: Mapping[str, int], work: Mapping[str, Callable[[pa.Table], T]]
) -> Iterator[T]:
    """One job, with a task for each language. Left to itself, Spark would pack several into one task."""
    languages = sorted(work, key=sizes.__getitem__, reverse=True)
    if not languages:
        return

    def run(batches: Any) -> Iterator[pa.RecordBatch]:
        if batches := list(batches):
            rows = pa.Table.from_batches(batches)
            yield pa.record_batch({"result": [cloudpickle.dumps(work[rows["language"][0].as_py()](rows))]})

    task = F.array_position(F.lit(languages), F.col("language")).cast("int") - 1
    placed = lexicon.where(F.col("language").isin(languages)).repartitionById(len(languages), task)
    yield from (cloudpickle.loads(row.result) for row in placed.mapInArrow(run, "result binary").collect())

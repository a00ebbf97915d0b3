"""Running a function on each language's lexicon, on the executors."""

from collections.abc import Callable, Iterator, Mapping
from typing import Any, TypeVar

import pyarrow as pa
from pyspark import cloudpickle
from pyspark.sql import DataFrame
from pyspark.sql import functions as F

T = TypeVar("T")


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

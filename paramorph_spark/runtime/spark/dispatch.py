"""Running a function on each language's lexicon, on the executors."""

from collections.abc import Callable, Iterator, Mapping
from typing import Any, TypeVar

import pyarrow as pa
from pyspark import cloudpickle
from pyspark.sql import DataFrame
from pyspark.sql import functions as F

from paramorph_spark.runtime.spark.partitions import PLACE, placed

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

    task_of = F.create_map(*(F.lit(part) for task, language in enumerate(languages) for part in (language, task)))
    rows = placed(lexicon.where(F.col("language").isin(languages)), len(languages), task_of[F.col("language")])
    results = rows.drop(PLACE).mapInArrow(run, "result binary").collect()
    yield from (cloudpickle.loads(row.result) for row in results)

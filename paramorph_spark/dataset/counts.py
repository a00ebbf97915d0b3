"""Writing counts as a dataset, from wherever their rows are."""

from collections.abc import Iterable, Iterator, Mapping

import pyarrow as pa
import pyarrow.compute as pc

from paramorph_spark.dataset.schemas import SCHEMAS
from paramorph_spark.dataset.writing import write_part
from paramorph_spark.storage import Location

PARTS = "language string, file string, rows long"
_PART_ROWS = 4_000_000


def write_counts(batches: Iterable[pa.RecordBatch], drafts: Mapping[str, Location]) -> Iterator[pa.RecordBatch]:
    """(language, word, count) -> PARTS. Languages without a draft are passed over."""
    remaining = iter(batches)
    while True:
        held, size = [], 0
        while size < _PART_ROWS and (batch := next(remaining, None)) is not None:
            held.append(batch)
            size += len(batch)
        if not held:
            return
        table = pa.Table.from_batches(held).cast(SCHEMAS["counts"])
        for language in drafts.keys() & pc.unique(table["language"]).to_pylist():
            rows = table.filter(pc.equal(table["language"], language))
            rows = rows.sort_by([("count", "descending"), ("word", "ascending")])
            part = write_part(drafts[language], "counts", rows)
            yield pa.record_batch({"language": [language], "file": list(part), "rows": list(part.values())})

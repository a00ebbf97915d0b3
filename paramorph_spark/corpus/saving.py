"""Writing counts as a dataset, from wherever their rows are."""

import functools
from collections.abc import Collection, Iterable, Iterator, Mapping

import pyarrow as pa
import pyarrow.compute as pc

from paramorph_spark.corpus.counting import Counts
from paramorph_spark.dataset.publishing import Output
from paramorph_spark.dataset.schemas import SCHEMAS
from paramorph_spark.dataset.writing import write_part
from paramorph_spark.runtime.storage import Location

_PARTS = "language string, file string, rows long"
_PART_ROWS = 4_000_000


def publish_counts(
    counts: Counts, languages: Collection[str], output: Output, seconds: Mapping[str, float]
) -> dict[str, int]:
    """Returns the number of words of each of `languages`."""
    drafts = {language: output.draft() for language in sorted(languages)}
    if counts.bulk:
        parts = counts.frame.mapInArrow(functools.partial(_write_parts, drafts=drafts), _PARTS).toArrow().to_pylist()
    else:
        parts = [batch.to_pylist()[0] for batch in _write_parts(counts.frame.toArrow().to_batches(), drafts)]
    sizes = {}
    for language, draft in drafts.items():
        files = {part["file"]: part["rows"] for part in parts if part["language"] == language}
        output.publish(draft, language, {"counts": files}, {"input": counts.reports[language], "seconds": seconds})
        sizes[language] = sum(files.values())
    return sizes


def _write_parts(batches: Iterable[pa.RecordBatch], drafts: Mapping[str, Location]) -> Iterator[pa.RecordBatch]:
    """(language, word, count) -> _PARTS. Languages without a draft are passed over."""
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

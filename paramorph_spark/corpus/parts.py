"""Writing counts as the files of a dataset."""

import pyarrow as pa

from paramorph_spark.corpus.lexicon import LEXICON_ORDER
from paramorph_spark.dataset.schemas import SCHEMAS
from paramorph_spark.dataset.writing import write_part
from paramorph_spark.runtime.storage import Location

PART_ROWS = 4_000_000


def write_counts(language: str, counts: pa.Table, draft: Location) -> dict[str, int]:
    """Write a table of (word, count), the commonest first. Returns the rows of each new file."""
    counts = counts.sort_by(LEXICON_ORDER)
    files: dict[str, int] = {}
    for start in range(0, len(counts), PART_ROWS):
        part = counts[start : start + PART_ROWS]
        columns = [pa.repeat(language, len(part)), part["word"], part["count"]]
        files |= write_part(draft, "counts", pa.table(columns, schema=SCHEMAS["counts"]))
    return files

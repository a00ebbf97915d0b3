"""The row that a spreadsheet adds under a list: the sum of the others."""

import re
from collections.abc import Iterator

from paramorph_spark.errors import UnreadableError
from paramorph_spark.inputs.files import InputFile
from paramorph_spark.inputs.records import Records

_NAMED_A_TOTAL = re.compile(r"(?i)\b(totals?|sum)\b")
_LEAST_ROWS, _LEAST_SUM = 3, 100
"""With fewer other rows, or a smaller sum, a word's count may equal the others' by chance."""


def without_total(batches: Iterator[Records], file: InputFile) -> Iterator[Records]:
    """A list's records, less a last one whose count is the sum of the others."""
    last: Records | None = None
    rows = total = 0
    try:
        for batch in batches:
            if batch.counts is not None and len(batch.counts):
                rows, total = rows + len(batch.counts), total + int(batch.counts.sum())
                yield from filter(None, [last])
                last = batch
            else:
                yield batch
    except UnreadableError:
        yield from filter(None, [last])
        raise
    if last is None or last.counts is None:
        return
    word, count = last.texts[-1].as_py(), int(last.counts[-1])
    is_named = _NAMED_A_TOTAL.search(word)
    is_no_chance = is_named or (rows > _LEAST_ROWS and count >= _LEAST_SUM)
    # A word with no count counts once here, and not at all in the spreadsheet.
    is_the_sum = 2 * count == total or (is_named and count >= _LEAST_SUM and 0 < total - 2 * count < rows)
    if rows > 1 and is_the_sum and is_no_chance:
        file.doubt(
            f"the last row, {word[:40]!r}, is the sum of the others and is left out; if it is a word, move it up"
        )
        last = last._replace(texts=last.texts[:-1], counts=last.counts[:-1], tags=last.tags and last.tags[:-1])
    yield last

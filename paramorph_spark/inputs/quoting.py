"""Cells between quotation marks, in tables that may also have such marks as plain text."""

import csv
import re
from collections import deque
from collections.abc import Iterable, Iterator

from paramorph_spark.text.decoding import MAX_LINE

_LONGEST_CELL = 4 << 20
"""A quotation mark that is not closed within this many letters is text."""
_MOST_BROKEN_CELLS = 20
"""Of one row. With no such limit, a file of stray marks would be searched again from each line."""
_INSIDE = r'(?:[^"]|"")*+'
_closes_a_cell = re.compile(f'{_INSIDE}"').match


def quoted_cells(row: str, separator: str, **options: bool) -> list[str] | None:
    """A row's cells as CSV has them, or None if it is no such row."""
    csv.field_size_limit(MAX_LINE)
    try:
        return next(csv.reader([row], delimiter=separator, **options))  # type: ignore[arg-type]
    except csv.Error:
        return None


def whole_rows(lines: Iterable[str], separators: str) -> Iterator[str]:
    """The lines, with those of a quoted cell joined. A blank one follows for each that was, so the numbers hold."""
    opens_a_cell = re.compile(rf'(?:^|[{separators}])"{_INSIDE}\Z').search
    unread, put_back = iter(lines), deque[str]()

    def take() -> str | None:
        return put_back.popleft() if put_back else next(unread, None)

    while (line := take()) is not None:
        spanned, size, is_open = [line], 0, '"' in line and bool(opens_a_cell(line))
        cells = 0
        while is_open and size < _LONGEST_CELL and cells < _MOST_BROKEN_CELLS and (line := take()) is not None:
            spanned.append(line)
            size += len(line) + 1
            if end := _closes_a_cell(line):
                rest, cells = line[end.end() :], cells + 1
                is_open = rest.startswith(tuple(separators)) and bool(opens_a_cell(rest))
        if len(spanned) > 1 and not is_open and _is_one_row(spanned, separators):
            yield from ["\n".join(spanned), *[""] * (len(spanned) - 1)]
        else:
            put_back.extendleft(reversed(spanned[1:]))
            yield spanned[0]


def _is_one_row(lines: list[str], separators: str) -> bool:
    """Two rows of plain text may have a mark each, at the edges of their cells. Then each is a whole row by itself."""
    row = "\n".join(lines)
    separator = max(separators, key=re.sub(f'"{_INSIDE}"', "", row).count)
    if (cells := quoted_cells(row, separator, strict=True)) is None:
        return False
    if separator != "\t" and f'"{separator}' not in lines[0] + separator:
        return True
    return min(lines[0].count(separator), lines[-1].count(separator)) + 1 < len(cells)

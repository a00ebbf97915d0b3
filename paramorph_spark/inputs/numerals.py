"""Counts, however a spreadsheet wrote them."""

import re
from decimal import Decimal

from paramorph_spark.errors import UnreadableError

MAX_COUNT = 10**15
_LEAST_BAD_ROWS = 3

is_numeric = re.compile(r"[-+−]?\d[\d.,'’ \u00a0\u202feE+-]*").fullmatch
"""Whether a cell is meant as a number, if not one that can be a count."""
has_thousands_marks = re.compile(
    r"[1-9]\d{0,2}(?:[, '’\u00a0\u202f]\d{3})+(?:\.0+)?|[1-9]\d{0,2}(?:\.\d{3}){2,}"
).fullmatch
_is_plain = re.compile(r"\+?\d{1,20}(?:[.,]\d{1,20})?(?:[eE]\+?\d{1,2})?").fullmatch
_is_ambiguous = re.compile(r"[1-9]\d{0,2}\.\d{3}").fullmatch


def parse_count(cell: str) -> int | None:
    """A whole number of zero or more; else None. `1.000` could be one or a thousand, so it is None."""
    if cell.isdecimal() and len(cell) < len(str(MAX_COUNT)):
        return int(cell)
    if has_thousands_marks(cell):
        whole_part = cell.split(".")[0] if cell.count(".") == 1 else cell
        cell = re.sub(r"\D", "", whole_part)
    if not _is_plain(cell) or _is_ambiguous(cell):
        return None
    value = Decimal(cell.replace(",", "."))
    return int(value) if value == int(value) and value <= MAX_COUNT else None


def not_a_count(where: str, cell: object) -> str:
    return f"{where}: the count {str(cell)[:40]!r} is not a whole number of zero or more"


def holds_no_counts(bad_rows: int, rows: int) -> bool:
    """Whether a column is something else than counts, such as shares. Skipping its bad rows would lose most words."""
    return bad_rows >= _LEAST_BAD_ROWS and 2 * bad_rows > rows


def no_counts(where: str, cell: object, flag: str) -> UnreadableError:
    return UnreadableError(f"{not_a_count(where, cell)}, nor are most others; to count each row once, pass {flag}.")

"""Word lists: finding their layout from a sample, and reading them."""

import csv
import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from decimal import Decimal

WORD_NAMES = ("word", "words", "form", "token", "term", "wordform")
COUNT_NAMES = ("count", "counts", "frequency", "freq", "occurrences", "n")
MAX_COUNT = 10**15
_GROUPED = re.compile(r"[1-9]\d{0,2}(?:[, '’\u00a0\u202f]\d{3})+(?:\.0+)?|[1-9]\d{0,2}(?:\.\d{3}){2,}")
_PLAIN = re.compile(r"\+?\d{1,20}(?:[.,]\d{1,20})?(?:[eE]\+?\d{1,2})?")
_NOT_A_NAME = re.compile(r"(?i)^[-+−#]?\d|^#.|^(nan|n/?a|null|none|-?inf(inity)?)$")
_NUMERIC = re.compile(r"[-+−]?\d[\d.,'’ \u00a0\u202feE+-]*")


def parse_count(cell: str) -> int | None:
    """A whole number, however a spreadsheet wrote it; else None. `1.000` could be one or a thousand, so it is None."""
    if _GROUPED.fullmatch(cell):
        cell = re.sub(r"\D", "", cell if cell.count(".") != 1 else cell.split(".")[0])
    if not _PLAIN.fullmatch(cell) or re.fullmatch(r"[1-9]\d{0,2}\.\d{3}", cell):
        return None
    value = Decimal(cell.replace(",", "."))
    return int(value) if value == int(value) and value <= MAX_COUNT else None


@dataclass(frozen=True)
class Layout:
    separator: str | None
    """None stands for spaces."""
    word: int
    count: int | None
    heading_rows: int = 0

    def cells(self, line: str) -> list[str]:
        cells = line.split(self.separator)
        # Lists are often written without quoting, and a lone " is then a token like any other.
        if self.separator and '"' in line and len(line) < 10_000:
            quoted = next(csv.reader([line], delimiter=self.separator, skipinitialspace=True))
            cells = quoted if len(quoted) > max(self.word, self.count or 0) else cells
        return [cell.strip() for cell in cells]

    def entry(self, line: str) -> tuple[str, str] | None:
        """The word and its count as written, or None where the row has too few cells."""
        cells = self.cells(line)
        if self.count is None:
            return cells[self.word], "1"
        if self.separator is None and self.count == 1 and len(cells) > 2:
            # Only a list of pronunciations has more after the count; elsewhere, the entry is a phrase.
            place = next((place for place in range(1, len(cells)) if _NUMERIC.fullmatch(cells[place])), 1)
            return " ".join(cells[:place]), cells[place]
        if self.separator is None and self.count == 0:
            return " ".join(cells[1:]), cells[0]
        if self.separator == "," and self.count == 1 and len(cells) > 2 and _GROUPED.fullmatch(",".join(cells[1:])):
            return cells[0], ",".join(cells[1:])
        return (cells[self.word], cells[self.count]) if len(cells) > max(self.word, self.count) else None


def content_rows(lines: Iterable[str]) -> Iterator[tuple[int, str]]:
    """Numbered lines, without comments and empty rows."""
    for number, line in enumerate(lines, start=1):
        if line.strip(' \t,;"\u00a0') and not line.lstrip().startswith("#") and not re.fullmatch("sep=.", line):
            yield number, line


def find_layout(lines: list[str], *, least_share: float) -> Layout | None:
    """The layout with counts that most of the sample fits, if at least that share does."""
    rows = [line for _, line in content_rows(lines)][:500]
    best, best_fit = None, 0
    for separator in ("\t", ";", ",", None):
        shapes = [(1, 2), (0, 1), (1, 0)]
        for row in rows[:3]:
            names = [cell.lower() for cell in Layout(separator, 0, 1).cells(row)]
            words, counts = (
                [names.index(name) for name in kind if name in names] for kind in (WORD_NAMES, COUNT_NAMES)
            )
            shapes = [(words[0], counts[0])] if words and counts else shapes
        for word, count in shapes:
            layout = Layout(separator, word, count)
            fits = [_fits(layout, row, numbered=len(shapes) > 1 and count == 2) for row in rows]
            if sum(fits) > best_fit:
                headings = _heading_rows(layout, rows[: min(fits.index(True), 3)])
                # A list may have a bad row or a phrase; sentences among its rows make it prose.
                prose = sum(
                    not fit and len(row.split()) > 4 for fit, row in list(zip(fits, rows, strict=True))[headings:]
                )
                if sum(fits) >= least_share * (len(rows) - headings) and 10 * prose < len(rows):
                    best, best_fit = Layout(separator, word, count, headings), sum(fits)
    return best


def _fits(layout: Layout, row: str, *, numbered: bool) -> bool:
    entry = layout.entry(row)
    if entry is None or not _NUMERIC.fullmatch(entry[1]) or (numbered and not layout.cells(row)[0].isdigit()):
        return False
    rest = layout.cells(row)[2:] if layout.separator is None and layout.count == 1 else []
    return len(entry[0].split()) == 1 and not any(len(phone) > 4 for phone in rest)


def _heading_rows(layout: Layout, rows: list[str]) -> int:
    """Of the rows before the first that fits: titles, and one header. What follows a header is data, even if bad."""
    for place, row in enumerate(rows):
        if {cell.lower() for cell in layout.cells(row)} & {*WORD_NAMES, *COUNT_NAMES}:
            return place + 1
    for place, row in enumerate(rows):
        written = (layout.entry(row) or ("", ""))[1]
        if written:
            return place if _NOT_A_NAME.search(written) else place + 1
    return len(rows)

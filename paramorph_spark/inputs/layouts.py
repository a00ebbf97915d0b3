"""The layout of a word list, or of a table with no header, told from its first rows."""

from __future__ import annotations

import itertools
import re
from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from typing import Any

from paramorph_spark.inputs.columns import COUNT_NAMES, NO_COLUMN, WORD_NAMES
from paramorph_spark.inputs.numerals import has_thousands_marks, is_numeric, parse_count
from paramorph_spark.inputs.quoting import quoted_cells
from paramorph_spark.settings.corpus import CountSettings
from paramorph_spark.text.languages import is_language_code

SPACES = None
ONE_COLUMN = "\n"
_SEPARATORS = ("\t", ";", ",", SPACES)
_SAMPLE_ROWS = 500
_MOST_HEADINGS = 3
_LONGEST_QUOTED_ROW = 10_000
_REGULAR_SHARE = 0.9
"""In a table, at least this share of the rows have the same number of cells."""
_LONGEST_PHRASE = 4
"""A row of more words than this, that is no entry, is prose."""
_is_a_phone = re.compile(r"[a-z]{1,2}|(?![A-Z]?[a-z]+$).{1,4}").fullmatch
"""It is short, and no plain word of three letters or more."""
_LEAST_NUMBERED_ROWS = 5
"""Fewer counts than this may run 1, 2, 3 by chance."""
_YEARS = range(1400, 2100)
_CONCORDANCER_NAMES = ("type", "headword", "lemma")
_NOT_A_NAME = re.compile(r"(?i)^[-+−#]?\d|^#.|^(nan|n/?a|null|none|-?inf(inity)?)$")
_NAMES_NO_COUNT = re.compile(r"(^|[\W_])(id|idx|index|rank|year|length)$")
_QUOTED = re.compile('"(?:[^"]|"")*+"')


@dataclass(frozen=True)
class Layout:
    """Columns are numbered from 0 here, and from 1 for users."""

    separator: str | None
    word: int = 0
    count: int | None = None
    language: int | None = None
    heading_rows: int = 0
    width: int = 0
    has_sentences: bool = False
    doubts: tuple[str, ...] = ()
    """Other plausible readings."""

    def cells(self, line: str) -> list[str]:
        if self.separator == ONE_COLUMN:
            return [unquoted(line.strip())]
        cells = line.split(self.separator)
        if self.separator and '"' in line and len(line) < _LONGEST_QUOTED_ROW:
            quoted = quoted_cells(line, self.separator, skipinitialspace=True) or []
            # Lists are often written without quoting, and a lone " is then a token like any other.
            if len(quoted) >= max(self.width, self.word + 1, (self.count or 0) + 1):
                cells = quoted
        return [cell.strip() for cell in cells]

    def entry(self, line: str) -> tuple[str, str] | None:
        """The word and its count as written, or None where the row has too few cells."""
        cells = self.cells(line)
        if self.count is None:
            return (cells[self.word], "1") if len(cells) > self.word else None
        if len(cells) > max(2, self.width):
            if self.separator is SPACES and (self.word, self.count) == (0, 1):
                # A phrase, or a word with its phones after the count.
                place = next((place for place in range(1, len(cells)) if is_numeric(cells[place])), 1)
                return " ".join(cells[:place]), cells[place]
            if self.separator is SPACES and self.count == 0:
                return " ".join(cells[1:]), cells[0]
            if self.separator == "," and has_thousands_marks(rest := ",".join(cells[self.count :])):
                return cells[self.word], rest
        return (cells[self.word], cells[self.count]) if len(cells) > max(self.word, self.count) else None

    def lacks_its_count(self, line: str) -> bool:
        """Whether a row of a list with counts is one word alone, as Keyman's lists allow."""
        first, *others = self.cells(line) or [""]
        return self.word == 0 and self.count is not None and len(first.split()) == 1 and not any(others)

    def __str__(self) -> str:
        places = {"text" if self.has_sentences else "word": self.word, "count": self.count, "language": self.language}
        columns = [f"{role} in column {place + 1}" for role, place in places.items() if place is not None]
        return ", ".join([*columns, f"from row {self.heading_rows + 1}"] if self.heading_rows else columns)


def unquoted(cell: str) -> str:
    return cell[1:-1].replace('""', '"') if _QUOTED.fullmatch(cell) else cell


def content_rows(lines: Iterable[str]) -> Iterator[tuple[int, str]]:
    """Numbered lines, without comments and empty rows."""
    for number, line in enumerate(lines, start=1):
        if line.strip(' \t,;"\u00a0') and not line.lstrip().startswith("#") and not re.fullmatch("sep=.", line):
            yield number, line


def find_layout(lines: Iterable[str], settings: CountSettings, *, is_tabular: bool) -> Layout | None:
    """The layout that the sample fits, if it fits one. `is_tabular` says that a table is expected."""
    rows = [line for _, line in itertools.islice(content_rows(lines), _SAMPLE_ROWS)]
    least_share = 0.5 if is_tabular or len(rows) < 5 else 0.7
    tables = [table for separator in _SEPARATORS if (table := _Table.of(rows, separator))]
    sentences = next(filter(None, (table.as_sentences(is_tabular) for table in tables)), None)
    found = (
        _best_fit(rows, _named_in_a_header(rows, settings), least_share)
        or (sentences if sentences and sentences.language is not None else None)
        or next(filter(None, (table.as_wide_list() for table in tables)), None)
        or _best_fit(rows, _usual_shapes(), least_share)
        or sentences
    )
    if numbered := numbered_columns(settings):
        default = Layout(tables[0].separator, width=tables[0].width) if tables else Layout("\t")
        found = replace(found or default, **numbered, doubts=())
    elif found and found.count is not None and not found.width and not found.heading_rows:
        found = _without_ranks(found, rows)
    elif found and found.count is not None and found.heading_rows:
        found = _by_the_name_of_its_count(found, rows[found.heading_rows - 1], settings)
    return replace(found, count=None, doubts=()) if found and settings.count_column == NO_COLUMN else found


def numbered_columns(settings: CountSettings) -> dict[str, Any]:
    """The columns that the user gave by number."""
    given = {"word": settings.text_column, "count": settings.count_column, "language": settings.language_column}
    return {role: int(name) - 1 for role, name in given.items() if name and re.fullmatch("[1-9][0-9]{0,3}", name)}


def _named_in_a_header(rows: list[str], settings: CountSettings) -> Iterator[Layout]:
    word_names = [settings.text_column.lower()] if settings.text_column else [*WORD_NAMES, *_CONCORDANCER_NAMES]
    count_names = [settings.count_column.lower()] if settings.count_column else COUNT_NAMES
    for separator, row in itertools.product(_SEPARATORS, rows[:_MOST_HEADINGS]):
        names = [cell.lower() for cell in Layout(separator).cells(row)]
        words = [names.index(name) for name in word_names if name in names]
        counts = [names.index(name) for name in count_names if name in names]
        if words and counts:
            yield Layout(separator, words[0], counts[0])


def _usual_shapes() -> Iterator[Layout]:
    """`id word count`, `word count` and `count word`."""
    for separator in _SEPARATORS:
        yield from (Layout(separator, word, count) for word, count in ((1, 2), (0, 1), (1, 0)))


def _best_fit(rows: list[str], layouts: Iterable[Layout], least_share: float) -> Layout | None:
    """The layout that most rows fit, if at least that share of them do."""
    best, most_fitting = None, 0
    for layout in layouts:
        fits = [_fits(layout, row) for row in rows]
        if sum(fits) <= most_fitting:
            continue
        first_rows = rows[: min(fits.index(True), _MOST_HEADINGS)]
        may_lack_counts = any(map(layout.lacks_its_count, rows[fits.index(True) :]))
        headings = _heading_rows(layout, first_rows, may_lack_counts)
        misfits = [row for fit, row in zip(fits[headings:], rows[headings:], strict=True) if not fit]
        if may_lack_counts and layout.separator is not SPACES:
            misfits = [row for row in misfits if not layout.lacks_its_count(row)]
        # A list may have a bad row or a phrase. Sentences among its rows make it prose.
        sentences = sum(len(row.split()) > _LONGEST_PHRASE and not _is_a_phrase(layout, row) for row in misfits)
        is_numbered = layout.word == 0 or layout.count == 0 or headings or layout.cells(rows[0])[0].isdigit()
        if (
            sum(fits) >= least_share * (sum(fits[headings:]) + len(misfits))
            and 10 * sentences < len(rows)
            and is_numbered
        ):
            best, most_fitting = replace(layout, heading_rows=headings), sum(fits)
    return best


def _fits(layout: Layout, row: str) -> bool:
    if (entry := layout.entry(row)) is None or not is_numeric(entry[1]) or len(entry[0].split()) != 1:
        return False
    cells = layout.cells(row)
    before, after = cells[: layout.word], cells[max(layout.word, layout.count or 0) + 1 :]
    if layout.separator is not SPACES:
        # Numbers that come first in a row with a sentence are ids.
        return layout.count != 0 or not any(" " in cell for cell in after)
    # Between spaces, only numbers may come before the word, and only numbers and phones after it and its count.
    return all(map(is_numeric, before)) and all(_is_a_phone(cell) or is_numeric(cell) for cell in after)


def _is_a_phrase(layout: Layout, row: str) -> bool:
    """Whether a row of many words has a count all the same, beyond a tab."""
    return layout.separator == "\t" and bool(is_numeric((layout.entry(row) or ("", ""))[1]))


def _heading_rows(layout: Layout, rows: list[str], may_lack_counts: bool) -> int:
    """Of the rows before the first that fits: titles, and one header. What follows a header is data, even if bad."""
    for place, row in enumerate(rows):
        if {cell.lower() for cell in layout.cells(row)} & {*WORD_NAMES, *COUNT_NAMES}:
            return place + 1
    for place, row in enumerate(rows):
        if may_lack_counts and all(map(layout.lacks_its_count, rows[place:])):
            return place
        if written := (layout.entry(row) or ("", ""))[1]:
            return place if _NOT_A_NAME.search(written) else place + 1
    return len(rows)


def _by_the_name_of_its_count(layout: Layout, header: str, settings: CountSettings) -> Layout:
    """A header may call the only column of numbers something else than a count."""
    name = (layout.entry(header) or ("", ""))[1].lower()
    if name in ("", *COUNT_NAMES, (settings.count_column or "").lower()):
        return layout
    if _NAMES_NO_COUNT.search(name):
        return replace(layout, count=None, doubts=())
    doubt = f"the column {name} is read as the count; if it is something else, pass --count-column {NO_COLUMN}"
    return replace(layout, doubts=(*layout.doubts, doubt))


def _without_ranks(layout: Layout, rows: list[str]) -> Layout:
    """A list's only numbers may just number its rows. They do where they come first."""
    numbers = [parse_count((layout.entry(row) or ("", ""))[1]) for row in rows]
    if len(rows) < _LEAST_NUMBERED_ROWS or numbers not in ([*range(len(rows))], [*range(1, len(rows) + 1)]):
        return layout
    if layout.count == 0:
        doubt = "column 1 numbers the rows, so each word counts once; if it holds counts, pass --count-column 1"
        return replace(layout, count=None, doubts=(doubt,))
    doubt = f"read {layout}; if that column only numbers the rows, pass --count-column {NO_COLUMN}"
    return replace(layout, doubts=(doubt,))


class _Column:
    """What one column of the sample holds."""

    def __init__(self, place: int, cells: list[str]) -> None:
        self.place, self.distinct = place, len(set(cells))
        self.cells, self.letters = cells, sum(map(len, cells))
        self.numbers = [number for cell in cells if (number := parse_count(cell)) is not None]
        self.is_numeric = 2 * sum(bool(is_numeric(cell)) for cell in cells) > len(cells)
        self.is_text = not self.is_numeric and 2 * sum(map(bool, cells)) > len(cells)
        self.has_sentences = self.is_text and 2 * sum(" " in cell for cell in cells) > len(cells)
        self.is_whole = self.is_numeric and 2 * len(self.numbers) > len(cells)
        self.is_language = 2 * sum(map(_is_a_tag, cells)) > len(cells) and not self.has_sentences
        self.falls = self.numbers == sorted(self.numbers, reverse=True)
        self.rises = self.numbers == sorted(self.numbers) and not self.falls
        self.is_rank = self.rises and self.numbers[0] <= 1 and self.numbers[-1] <= len(cells) <= 2 * self.distinct
        self.is_year = self.is_whole and all(number in _YEARS for number in self.numbers)


def _is_a_tag(cell: str) -> bool:
    return is_language_code(cell) or (cell.isupper() and is_language_code(cell.lower()))


@dataclass(frozen=True)
class _Table:
    """A sample whose rows have the same number of cells, by column."""

    separator: str | None
    width: int
    heading_rows: int
    has_header: bool
    columns: list[_Column]

    @classmethod
    def of(cls, rows: list[str], separator: str | None) -> _Table | None:
        widths = Counter(len(Layout(separator).cells(row)) for row in rows)
        width = max(widths, key=lambda width: (widths[width], width), default=0)
        if width < 2:
            return None
        split = [Layout(separator, width=width).cells(row) for row in rows]
        # Titles and a header have no number in them.
        headings = next((place for place, cells in enumerate(split) if any(map(is_numeric, cells))), 0)
        body = [cells for cells in split[headings:] if len(cells) == width]
        if headings > _MOST_HEADINGS or len(body) < max(2, _REGULAR_SHARE * (len(rows) - headings)):
            return None
        columns = [_Column(place, [cells[place] for cells in body]) for place in range(width)]
        columns = [column for column in columns if column.letters]
        has_header = any(sum(map(bool, cells)) >= len(columns) for cells in split[:headings])
        return cls(separator, width, headings, has_header, columns)

    def as_wide_list(self) -> Layout | None:
        """A word list of three columns or more, such as `rank count word` and `id word word count`."""
        texts = [column for column in self.columns if column.is_text]
        counts = [column for column in self.columns if column.is_whole]
        if self.width < 3 or not texts or not counts or any(column.has_sentences for column in texts):
            return None
        # Parts of speech repeat, and words seldom do.
        word, *other_words = (each for each in texts if 2 * each.distinct > max(text.distinct for text in texts))
        # Lines of prose may all have the same number of words, too.
        is_prose = self.separator is SPACES and len(texts) > 1 and (other_words or word.distinct < _LEAST_NUMBERED_ROWS)
        if is_prose or self._has_split_thousands():
            return None
        # A first column that does not fall holds ids, if there is another to hold the counts.
        likely = [each for each in counts if not each.is_rank and (each.place > 0 or each.falls)]
        # Counts that only look like years fall from each word to the next.
        is_by_year = word.distinct < len(word.cells)
        likely = [each for each in likely if not each.is_year or (each.falls and not is_by_year)] or likely
        count, *other_counts = likely or counts[-1:]
        layout = Layout(self.separator, word.place, count.place, None, self.heading_rows, self.width)
        if len(counts) == 1 and count.is_rank:
            layout, other_counts = replace(layout, count=None), counts
        rivals = [("word", "--text-column", each) for each in other_words if each.cells != word.cells]
        rivals += [("count", "--count-column", each) for each in other_counts]
        doubts = (
            f"read {layout}; for the {role} in column {n.place + 1}, pass {flag} {n.place + 1}"
            for role, flag, n in rivals
        )
        return replace(layout, doubts=tuple(doubts))

    def as_sentences(self, is_tabular: bool) -> Layout | None:
        """Sentences with no header, each with its number, its language or its weight."""
        texts = [column for column in self.columns if column.is_text and not column.is_language]
        if self.has_header or not any(column.has_sentences for column in texts):
            return None
        if self.separator != "\t" and not (is_tabular or self.columns[0].is_whole):
            return None
        text = max(texts, key=lambda column: column.letters)
        language = next((column.place for column in self.columns if column.is_language), None)
        layout = Layout(self.separator, text.place, None, language, self.heading_rows, self.width, has_sentences=True)
        first, last = self.columns[0], self.columns[-1]
        if len(self.columns) == 2 and last.is_whole and last.place == 1:
            # No sentence occurs zero times, so a zero marks a column of labels.
            if min(last.numbers) == 0 or (last.is_rank and len(last.cells) >= _LEAST_NUMBERED_ROWS):
                return replace(
                    layout, doubts=("each row counts once; if column 2 is its count, pass --count-column 2",)
                )
            doubt = f"column 2 is read as each sentence's count; if it is a label, pass --count-column {NO_COLUMN}"
            return replace(layout, count=1, doubts=(doubt,))
        is_numbered = len(self.columns) == 2 and first.is_whole
        return layout if language is not None or (is_numbered and is_tabular) else None

    def _has_split_thousands(self) -> bool:
        """Whether the commas part the thousands of a count, and not two columns."""
        rows = zip(*(column.cells for column in self.columns[1:]), strict=True)
        return self.separator == "," and all(has_thousands_marks(",".join(cells)) for cells in rows)

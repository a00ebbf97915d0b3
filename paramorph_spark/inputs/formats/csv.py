"""Tables with a header, between commas, semicolons or tabs."""

import csv
import itertools
import re
from collections.abc import Iterator
from typing import NamedTuple

import pyarrow as pa

from paramorph_spark.errors import DamageError
from paramorph_spark.inputs.columns import LANGUAGE_NAMES, TEXT_NAMES, Columns, is_cldf
from paramorph_spark.inputs.files import InputFile
from paramorph_spark.inputs.formats.wordlist import has_given_columns, is_tabular, separators_of
from paramorph_spark.inputs.layouts import content_rows, unquoted
from paramorph_spark.inputs.quoting import quoted_cells, whole_rows
from paramorph_spark.inputs.records import TEXT, Records, in_lists
from paramorph_spark.inputs.tables import records_of
from paramorph_spark.inputs.totals import without_total
from paramorph_spark.text.decoding import MAX_LINE

_MOST_TITLES = 2
_LONGEST_HEADER = 10_000
_NO_HEADER_REMEDY = ". If it has no header, give a column's number, or pass --format text"
_is_a_name = re.compile(r"[^\W\d][\w.-]*|").fullmatch


class Header(NamedTuple):
    line_number: int
    line: str

    @property
    def separator(self) -> str:
        return max(",\t;", key=re.sub('"[^"]*"', "", self.line).count)


class Row(NamedTuple):
    line_number: int
    cells: list[str]


def recognizes(file: InputFile) -> bool:
    return _known_header(file) is not None


def has_rows(file: InputFile) -> bool:
    return any(content_rows(file.sample_lines))


def read(file: InputFile) -> Iterator[Records]:
    names, rows = read_rows(file)
    kind = "CLDF" if is_cldf(names) else "CSV"
    columns = file.resolve_columns(names, kind, other_remedy=_NO_HEADER_REMEDY, names_others=kind == "CLDF")
    batches = in_lists(rows, lambda row: sum(map(len, row.cells)))
    return without_total((_records(batch, names, columns, file) for batch in batches), file)


def read_rows(file: InputFile) -> tuple[list[str], Iterator[Row]]:
    """The names of the columns, and the rows with a cell for each."""
    header = _known_header(file) or Header(*next(_first_rows(file)))
    rows = _split(file, header)
    names: list[str] = []
    for place, cell in enumerate(next(rows).cells):
        name = " ".join(cell.strip('" ').split("\n"))
        names.append(name if name and name not in names else f"{name}_{place}")
    return names, _of_width(rows, len(names), file)


def _first_rows(file: InputFile) -> Iterator[tuple[int, str]]:
    return itertools.islice(content_rows(whole_rows(file.sample_lines, separators_of(file))), _MOST_TITLES + 1)


def _known_header(file: InputFile) -> Header | None:
    """A row near the top that names a column of text or of languages."""
    settings = file.settings
    given = None if has_given_columns(file) else settings.text_column
    known = {*TEXT_NAMES, *LANGUAGE_NAMES, *(name.lower() for name in (given, settings.language_column) if name)}
    for number, line in _first_rows(file):
        header = Header(number, line)
        names = [cell.strip().lower() for cell in quoted_cells(line[:_LONGEST_HEADER], header.separator) or []]
        if (known.isdisjoint(names) and not is_cldf(names)) or any(map(str.isdigit, names)):
            continue
        if is_tabular(file) or given:
            return header
        if len(names) > 1 and all(map(_is_a_name, names)) and not _is_prose(header, len(names), file):
            return header
    return None


def _is_prose(header: Header, width: int, file: InputFile) -> bool:
    """A title such as `Body, Mind, Spirit` looks like a header, but it has spaces, and so have the lines below it."""
    if header.separator == "\t" or f"{header.separator} " not in header.line:
        return False
    below = csv.reader(file.sample_lines[header.line_number :], delimiter=header.separator, skipinitialspace=True)
    return not header.line.islower() or any(len(cells) not in (0, width) for cells in itertools.islice(below, 20))


def looks_like_a_header(file: InputFile) -> bool:
    """Whether text starts with what `--format csv` would take for a header."""
    first = "".join(file.sample_rows[:1])[:_LONGEST_HEADER].lower()
    names = [name.strip() for name in re.split("[,;]", first)]
    return len(names) > 1 and all(map(_is_a_name, names)) and not set(names).isdisjoint(TEXT_NAMES)


def _split(file: InputFile, header: Header) -> Iterator[Row]:
    csv.field_size_limit(MAX_LINE)
    above = header.line_number - 1
    lines = itertools.islice(file.lines(), above, None)
    if header.separator == "\t":
        yield from _split_at_tabs(lines, header)
        return
    has_spaces = f"{header.separator} " in header.line
    table = csv.reader(
        (f"{line}\n" for line in lines), delimiter=header.separator, skipinitialspace=has_spaces, strict=True
    )
    try:
        for cells in table:
            yield Row(above + table.line_num, cells)
    except csv.Error as error:
        raise DamageError(f"{file.line(above + table.line_num)} is not valid CSV ({error})") from None


def _split_at_tabs(lines: Iterator[str], header: Header) -> Iterator[Row]:
    """A spreadsheet quotes a cell that has a line break or a tab. Other programs quote nothing, whatever it holds."""
    tabs = header.line.count("\t")
    for number, row in enumerate(whole_rows(lines, "\t"), start=header.line_number):
        is_quoted = '"' in row and ("\n" in row or row.count("\t") > tabs)
        quoted = quoted_cells(row, "\t", strict=True) if is_quoted else None
        yield Row(number, quoted or list(map(unquoted, row.split("\t"))))


def _of_width(rows: Iterator[Row], width: int, file: InputFile) -> Iterator[Row]:
    for number, cells in rows:
        if any(cells[width:]):
            file.lose("broken_records", f"{file.line(number)} has more cells than the header")
        elif any(map(str.strip, cells)):
            yield Row(number, cells[:width] + [""] * (width - len(cells)))


def _records(rows: list[Row], names: list[str], columns: Columns, file: InputFile) -> Records:
    places = {name: names.index(name) for name in columns.names() if name in names}
    arrays = {name: pa.array([row.cells[place] for row in rows], TEXT) for name, place in places.items()}
    return records_of(file.with_partitions(arrays), columns, file, lambda row: file.line(rows[row].line_number))

"""Word lists in any layout, and tables of sentences that have no header."""

import itertools
from collections.abc import Iterable, Iterator

from paramorph_spark.inputs.columns import NO_COLUMN, WORD_NAMES
from paramorph_spark.inputs.files import InputFile
from paramorph_spark.inputs.layouts import ONE_COLUMN, Layout, content_rows, find_layout, numbered_columns
from paramorph_spark.inputs.markup import warn_of_markup
from paramorph_spark.inputs.numerals import holds_no_counts, no_counts, not_a_count, parse_count
from paramorph_spark.inputs.quoting import whole_rows
from paramorph_spark.inputs.records import Record, Records, batched
from paramorph_spark.inputs.tables import with_real_line_ends
from paramorph_spark.inputs.totals import without_total
from paramorph_spark.text.unspaced import has_unspaced, split_chunk

_LONGEST_LONE_WORD = 200
"""A longer line with no space is text in a script that has none."""
_JUDGED_ROWS = 200
_PIECES_OF_A_SENTENCE = 3
"""The word breaker finds fewer than this in the average entry of a dictionary."""


def recognizes(file: InputFile) -> bool:
    return _layout(file) is not None


def is_tabular(file: InputFile) -> bool:
    """Whether the file's name or the user says that it is no running text."""
    return file.settings.format in ("csv", "wordlist") or file.extension in ("csv", "tsv")


def has_given_columns(file: InputFile) -> bool:
    return bool(numbered_columns(file.settings))


def read(file: InputFile) -> Iterator[Records]:
    layout = _layout(file)
    assert layout
    file.announce(f"{'table' if layout.has_sentences else 'word list'} with {layout}")
    for doubt in layout.doubts:
        file.doubt(doubt)
    if layout.separator == ONE_COLUMN and file.settings.format == "auto":
        warn_of_markup(file, "wordlist")
    _refuse_what_are_no_counts(file, layout)
    is_split = not layout.has_sentences and not _are_unspaced_sentences(file, layout)
    entries = batched(_entries(file, layout), is_split=is_split)
    batches = (batch._replace(texts=with_real_line_ends(batch.texts)) for batch in entries)
    return without_total(batches, file)


def _rows(file: InputFile, lines: Iterable[str]) -> Iterable[str]:
    """Only in a table may a cell take several lines."""
    return whole_rows(lines, separators_of(file)) if is_tabular(file) else lines


def separators_of(file: InputFile) -> str:
    return "\t" if file.extension == "tsv" and "\t" in file.sample else "\t,;"


def _refuse_what_are_no_counts(file: InputFile, layout: Layout) -> None:
    rows = list(itertools.islice(content_rows(file.sample_lines), layout.heading_rows, _JUDGED_ROWS))
    cells = [(number, entry[1]) for number, line in rows if (entry := layout.entry(line)) and entry[1]]
    bad = [(number, cell) for number, cell in cells if parse_count(cell) is None]
    if holds_no_counts(len(bad), len(cells)):
        raise no_counts(file.line(bad[0][0]), bad[0][1], file.flag("count_column", NO_COLUMN))


def _layout(file: InputFile) -> Layout | None:
    lines = list(_rows(file, file.sample_lines))
    if layout := find_layout(lines, file.settings, is_tabular=is_tabular(file)):
        return layout
    rows = [line for _, line in content_rows(lines)]
    if rows and is_tabular(file):
        first = rows[0].strip(",;\t")
        if file.settings.text_column or any(separator in first for separator in ",\t;"):
            return None
        has_more_columns = any("\t" in row.strip() for row in rows)
        doubts = ("only column 1 is read; for another, pass --text-column with its number",) * has_more_columns
        return Layout("\t", heading_rows=int(first.strip('" ').lower() in WORD_NAMES), doubts=doubts)
    if len(rows) > 1 and all(len(row.split()) == 1 and len(row) < _LONGEST_LONE_WORD for row in rows):
        return None if _are_unspaced_sentences(file, Layout(ONE_COLUMN)) else Layout(ONE_COLUMN)
    return None


def _are_unspaced_sentences(file: InputFile, layout: Layout) -> bool:
    """In a script without spaces, a sentence looks like one word until it is split."""
    entries = [entry[0] for entry in map(layout.entry, file.sample_rows[:_JUDGED_ROWS]) if entry]
    if file.settings.format == "wordlist" or file.settings.word_definition == 1 or not any(map(has_unspaced, entries)):
        return False
    return sum(len(split_chunk(entry)) for entry in entries) >= _PIECES_OF_A_SENTENCE * len(entries)


def _entries(file: InputFile, layout: Layout) -> Iterator[Record]:
    lacks_counts = False
    for number, line in itertools.islice(content_rows(_rows(file, file.lines())), layout.heading_rows, None):
        word, written = layout.entry(line) or (line, "")
        if not written and layout.lacks_its_count(line):
            if not lacks_counts:
                file.doubt("some words have no count, and each of those counts once")
            word, written, lacks_counts = layout.cells(line)[0], "1", True
        if (count := parse_count(written)) is None:
            too_short = f"{file.line(number)} has too few cells"
            file.lose("bad_counts", too_short if layout.count is None else not_a_count(file.line(number), written))
            continue
        if not word:
            file.report.skipped["records_without_text"] += 1
            continue
        tag = None if layout.language is None else "".join(layout.cells(line)[layout.language : layout.language + 1])
        yield Record(word, None if layout.has_sentences and layout.count is None else count, tag)

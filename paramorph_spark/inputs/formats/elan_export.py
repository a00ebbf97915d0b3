"""ELAN's export as tab-delimited text: on each line a tier, perhaps its speaker, some times, and the annotation."""

import itertools
import re
from collections.abc import Iterator

from paramorph_spark.inputs.files import InputFile
from paramorph_spark.inputs.layouts import unquoted
from paramorph_spark.inputs.quoting import quoted_cells
from paramorph_spark.inputs.records import Records
from paramorph_spark.inputs.tiers import Annotation, Tier, read_tiers, transcriptions

_is_a_time = re.compile(r"\d+:\d\d:\d\d[.:,]\d+|\d+[.,]\d+(?:[eE][+-]\d+)?").fullmatch
_is_a_number = re.compile(r"[\d:.,]+(?:[eE][+-]\d+)?").fullmatch
_JUDGED_ROWS = 50


def recognizes(file: InputFile) -> bool:
    lines, separator = file.sample_rows[:_JUDGED_ROWS], _separator(file)
    if not any(_annotation(line, separator) for line in lines[:3]):
        return False
    rows = [row for line in lines if (row := _annotation(line, separator))]
    has_text = any(map(str.isalpha, "".join(row.text for row in rows)))
    return has_text and 10 * len(rows) > 9 * len(lines) and 2 * len({row.tier for row in rows}) <= len(rows)


def read(file: InputFile) -> Iterator[Records]:
    return read_tiers(file, "ELAN's export", _annotations(file), transcriptions)


def _separator(file: InputFile) -> str:
    """A spreadsheet may have saved it with another than the tab."""
    return next((sign for sign in "\t;" if "".join(file.sample_rows[:1]).count(sign) >= 3), ",")


def _annotations(file: InputFile) -> Iterator[Annotation]:
    separator = _separator(file)
    for number, line in enumerate(file.lines(), start=1):
        if annotation := _annotation(line, separator):
            yield annotation
        elif line.strip(f" {separator}"):
            file.lose("broken_records", f"{file.line(number)} is not tier⇥times⇥text")


def _annotation(line: str, separator: str) -> Annotation | None:
    written = map(unquoted, line.split("\t")) if separator == "\t" else quoted_cells(line, separator) or [""]
    tier, *cells = map(str.strip, written)
    speaker = cells.pop(0) if cells and not _is_a_number(cells[0]) else ""
    times = list(itertools.takewhile(_is_a_number, cells[:-1]))
    if not tier or _is_a_number(tier) or sum(bool(_is_a_time(time)) for time in times) < 2:
        return None
    return Annotation(Tier(tier, speaker), cells[len(times)])

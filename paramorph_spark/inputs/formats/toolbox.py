"""Toolbox and Shoebox files: the lines of text and the headwords, without glosses and translations."""

import re
from collections.abc import Iterator

from paramorph_spark.errors import UnreadableError
from paramorph_spark.inputs.files import InputFile
from paramorph_spark.inputs.records import Record, Records, batched

_FIELD = re.compile(r"\\(?P<marker>\S+)\s*(?P<content>.*)")
_TEXT_MARKERS = ("tx", "t", "lx")


def recognizes(file: InputFile) -> bool:
    markers = [field["marker"] for row in file.sample_rows if (field := _FIELD.match(row))]
    is_marked = file.sample.lstrip().startswith("\\") and 2 * len(markers) > len(file.sample_rows)
    return markers[:1] == ["_sh"] or (is_marked and not set(markers).isdisjoint(_TEXT_MARKERS))


def read(file: InputFile) -> Iterator[Records]:
    file.announce("Toolbox, the fields \\tx, \\t and \\lx")
    return batched(_texts(file))


def _texts(file: InputFile) -> Iterator[Record]:
    """A line with no marker goes on with the field above it."""
    marker, has_text = "", False
    for line in file.lines():
        if field := _FIELD.match(line):
            marker, line = field["marker"], field["content"]
        if marker in _TEXT_MARKERS and line.strip():
            has_text = True
            yield Record(line)
    if not has_text:
        raise UnreadableError(
            f"{file.name} is a Toolbox file with no \\tx, \\t or \\lx field; rename its text to \\tx."
        )

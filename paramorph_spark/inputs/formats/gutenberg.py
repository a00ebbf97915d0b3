"""Project Gutenberg's books, without the header and the licence that each comes with."""

import re
from collections.abc import Iterator

from paramorph_spark.inputs.files import InputFile
from paramorph_spark.inputs.formats.text import running_text
from paramorph_spark.inputs.records import Records
from paramorph_spark.text.decoding import whole_lines

_EDGE = re.compile(
    rb"(?im)^[ \t]*+(?:(?P<start>\*{3} ?START OF TH(?:E|IS) PROJECT GUTENBERG[^*\n]*+(?:\n[^*\n]*+\*{3})?)"
    rb"|\*{3} ?END OF TH(?:E|IS) PROJECT GUTENBERG|End of (?:the |this )?Project Gutenberg).*"
)


def recognizes(file: InputFile) -> bool:
    if "project gutenberg" not in " ".join(file.sample_rows[:3]).lower():
        return False
    return any(edge["start"] for edge in _EDGE.finditer("\n".join(file.sample_lines).encode()))


def read(file: InputFile) -> Iterator[Records]:
    file.announce("Project Gutenberg, the text between START and END")
    return running_text(file, _books(whole_lines(file.text_blocks(), file.name)))


def _books(blocks: Iterator[bytes]) -> Iterator[bytes]:
    """A file may hold several, one after another."""
    is_in_a_book = False
    for block in blocks:
        place = 0
        for edge in _EDGE.finditer(block):
            if is_in_a_book:
                yield block[place : edge.start()]
            place, is_in_a_book = edge.end(), bool(edge["start"])
        if is_in_a_book:
            yield block[place:]

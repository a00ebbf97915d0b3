"""Running text. A line is a document."""

import re
from collections.abc import Callable, Iterator

import numpy as np

from paramorph_spark.inputs.files import LINE_BREAK, InputFile
from paramorph_spark.inputs.formats.csv import looks_like_a_header
from paramorph_spark.inputs.markup import warn_of_markup
from paramorph_spark.inputs.records import Records, texts_between
from paramorph_spark.text.decoding import MAX_LINE, regrouped
from paramorph_spark.text.repairs import LINE_HYPHEN_BYTES

_VERSE_RANGE = re.compile(rb"(?m)^<range>(?=[ \t]*$)")
_BEFORE_NO_BREAK = b"-\xad\x90 \t\n"
"""The second and third bytes end U+00AD and U+2010."""


def recognizes(file: InputFile) -> bool:
    return True


def read(file: InputFile) -> Iterator[Records]:
    file.announce("text")
    if file.settings.format == "auto" and looks_like_a_header(file):
        file.doubt("read as running text (--format text); if its first line is a header, pass --format csv")
    if file.settings.format != "auto":
        return running_text(file, file.text_blocks())
    warn_of_markup(file, "text")
    return running_text(file, file.text_blocks(), _without_verse_ranges)


def running_text(
    file: InputFile, blocks: Iterator[bytes], cleaned: Callable[[bytes], bytes] = lambda block: block
) -> Iterator[Records]:
    limit = f"{file.name} has over {MAX_LINE >> 20} MB without a"
    if not file.settings.needs_documents:
        for block in map(cleaned, regrouped(blocks, _after_last_space, f"{limit} space")):
            yield Records(texts_between(block, [0, len(block)]))
        return
    for block in map(cleaned, regrouped(blocks, _after_last_line, f"{limit} line end")):
        line_starts = np.flatnonzero(np.frombuffer(block, np.uint8)[:-1] == ord("\n")) + 1
        if file.settings.folds:
            inside_words = [found.end() for found in LINE_HYPHEN_BYTES.finditer(block)]
            line_starts = np.setdiff1d(line_starts, inside_words, assume_unique=True)
        yield Records(texts_between(block, np.concatenate([[0], line_starts, [len(block)]])))


def _without_verse_ranges(block: bytes) -> bytes:
    """The eBible corpus has a line for each verse, and `<range>` where a verse is joined to the one before."""
    return _VERSE_RANGE.sub(b"", block) if b"<" in block and b"<range>" in block else block


def _after_last_space(block: bytes) -> int:
    """A space after a hyphen or after other spaces could lie inside a hyphenated word, so it is passed over."""
    place = len(block)
    while (place := block.rfind(b" ", 1, place)) > 0 and block[place - 1] in _BEFORE_NO_BREAK:
        pass
    return place + 1 or _after_last_line(block)


def _after_last_line(block: bytes) -> int:
    """A line end at the block's very start could follow a hyphen, so it is passed over."""
    place = len(block)
    while (place := block.rfind(b"\n", len("- "), place)) > 0 and not LINE_BREAK.match(block, place):
        pass
    return place + 1

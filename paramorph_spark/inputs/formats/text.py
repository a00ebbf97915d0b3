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
_HYPHEN_ENDS = b"-\xad\x90"
"""The second and third bytes end U+00AD and U+2010."""
_BEFORE_NO_BREAK = _HYPHEN_ENDS + b" \t\n"
_LONGEST_HYPHEN_END = len("\u2010 \n".encode())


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
    # Documents must be whole to be counted or identified. For context, one that is too long may be read in parts.
    may_part_lines = file.settings.count_by == "tokens" and not file.settings.identify_language
    last_break = _PartingLongLines() if may_part_lines else _after_last_line
    for block in map(cleaned, regrouped(blocks, last_break, f"{limit} line end")):
        line_starts = np.flatnonzero(np.frombuffer(block, np.uint8)[:-1] == ord("\n")) + 1
        if file.settings.folds:
            line_starts = np.setdiff1d(line_starts, _inside_words(block, line_starts), assume_unique=True)
        yield Records(texts_between(block, np.concatenate([[0], line_starts, [len(block)]])))


def _inside_words(block: bytes, line_starts: np.ndarray) -> list[int]:
    """The starts of the lines that may go on with a word. Searching the whole block would take as long as counting."""
    content, starts = np.frombuffer(block, np.uint8), line_starts[line_starts > 1]
    before = content[starts - 2 - (content[starts - 2] == ord(" "))]
    after_hyphens = starts[np.isin(before, list(_HYPHEN_ENDS))].tolist()
    found = (LINE_HYPHEN_BYTES.finditer(block, max(0, start - _LONGEST_HYPHEN_END), start) for start in after_hyphens)
    return sorted({each.end() for near_a_start in found for each in near_a_start})


class _PartingLongLines:
    """Finds a block's last line end; or its last space, once the line has half the length that we can hold."""

    def __init__(self) -> None:
        self._length = 0

    def __call__(self, block: bytes) -> int:
        self._length += len(block)
        cut = _after_last_space(block) if self._length > MAX_LINE // 2 else 0
        if cut := _after_last_line(block) or cut:
            self._length = len(block) - cut
        return cut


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

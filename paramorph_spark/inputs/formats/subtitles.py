"""Subtitles: SubRip, WebVTT, SubStation and MicroDVD. A cue is a document."""

import itertools
import re
import unicodedata
from collections.abc import Iterable, Iterator

from paramorph_spark.inputs.files import InputFile
from paramorph_spark.inputs.records import Record, Records, batched

_TIMING = re.compile(r"\s*[\d:]+[,.]\d+ *--> *[\d:]+[,.]\d+")
_NO_CUE = re.compile(r"(NOTE|STYLE|REGION)(\s|$)|WEBVTT")
_MOST_ROLLED_LINES = 3
_SUBSTATION_START = "[script info]"
_SUBSTATION_CUE = re.compile(r"Dialogue:(?:[^,]*,){9}(.*)")
_MICRODVD_CUE = re.compile(r"\{\d+\}\{\d*\}(.*)|\[\d+\]\[\d*\](.*)")
_STYLE = re.compile(r"</?[\w][^<>]*>|\{[^{}]*\}")
_SPACE = re.compile(r"\\[Nnh]|\||(?i:<br\s*/?>)")


def recognizes(file: InputFile) -> bool:
    is_timed = any(map(_TIMING.match, file.sample_rows[:3]))
    return is_timed or file.sample.startswith("WEBVTT") or _has_a_line_for_each_cue(file)


def read(file: InputFile) -> Iterator[Records]:
    file.announce("subtitles")
    return batched(map(Record, _line_cues(file) if _has_a_line_for_each_cue(file) else _block_cues(file)))


def _has_a_line_for_each_cue(file: InputFile) -> bool:
    first = "".join(file.sample_rows[:1]).strip()
    return first.lower() == _SUBSTATION_START or bool(_MICRODVD_CUE.match(first))


def _line_cues(file: InputFile) -> Iterator[str]:
    for line in file.lines():
        if cue := _SUBSTATION_CUE.match(line) or _MICRODVD_CUE.match(line):
            yield _without_styles("".join(cue.groups("")))


def _block_cues(file: InputFile) -> Iterator[str]:
    """Rolling captions, as YouTube makes them, start each cue with the lines that ended the one before."""
    is_rolling = _is_rolling(list(_cue_lines(file.sample_lines)))
    before: list[str] = []
    for lines in _cue_lines(file.lines()):
        repeated = _overlap(before, lines) if is_rolling else 0
        if lines[repeated:]:
            yield " ".join(lines[repeated:])
        before = lines


def _cue_lines(lines: Iterable[str]) -> Iterator[list[str]]:
    """The text follows the timing, and may have blank lines in it. Blocks of notes and styles are passed over."""
    cue: list[str] | None = None
    for _, run in itertools.groupby(lines, lambda line: bool(line.strip())):
        block = list(run)
        if (timing := next((place for place, line in enumerate(block) if _TIMING.match(line)), None)) is not None:
            yield from filter(None, [cue])
            cue, block = [], block[timing:]
        if cue is not None and not _NO_CUE.match(block[0]):
            plain = (" ".join(_without_styles(line).split()) for line in block if not _TIMING.match(line))
            cue += (unicodedata.normalize("NFC", line) for line in plain if line)
    yield from filter(None, [cue])


def _is_rolling(cues: list[list[str]]) -> bool:
    """Speakers repeat themselves too, but not from most cues to the next while they go on."""
    overlaps = [(_overlap(before, lines), len(lines)) for before, lines in itertools.pairwise(cues)]
    return 2 * sum(bool(same) for same, _ in overlaps) > len(overlaps) and any(0 < same < n for same, n in overlaps)


def _overlap(before: list[str], lines: list[str]) -> int:
    return next(
        (size for size in range(_MOST_ROLLED_LINES, 0, -1) if before[-size:] == lines[:size] and len(lines) >= size), 0
    )


def _without_styles(text: str) -> str:
    return _STYLE.sub("", _SPACE.sub(" ", text))

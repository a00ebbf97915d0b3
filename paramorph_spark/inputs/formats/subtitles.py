"""Subtitles: SubRip, WebVTT, SubStation and MicroDVD. A cue is a document."""

import itertools
import re
from collections.abc import Iterator

from paramorph_spark.inputs.files import InputFile
from paramorph_spark.inputs.records import Record, Records, batched

_TIMING = re.compile(r"\s*[\d:]+[,.]\d+ *--> *[\d:]+[,.]\d+")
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
    cues = _line_cues(file) if _has_a_line_for_each_cue(file) else _block_cues(file)
    return batched(Record(_STYLE.sub("", _SPACE.sub(" ", cue))) for cue in cues)


def _has_a_line_for_each_cue(file: InputFile) -> bool:
    first = "".join(file.sample_rows[:1]).strip()
    return first.lower() == _SUBSTATION_START or bool(_MICRODVD_CUE.match(first))


def _line_cues(file: InputFile) -> Iterator[str]:
    for line in file.lines():
        if cue := _SUBSTATION_CUE.match(line) or _MICRODVD_CUE.match(line):
            yield "".join(cue.groups(""))


def _block_cues(file: InputFile) -> Iterator[str]:
    """In a block of lines, the text follows the timing. Blocks with none hold notes and styles."""
    for _, block in itertools.groupby(file.lines(), lambda line: bool(line.strip())):
        from_timing = itertools.dropwhile(lambda line: not _TIMING.match(line), block)
        if text := [line for line in from_timing if not _TIMING.match(line)]:
            yield " ".join(text)

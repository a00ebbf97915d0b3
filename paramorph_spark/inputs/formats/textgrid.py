"""Praat's TextGrids, in the long and the short form. A label is a document."""

import re
from collections.abc import Iterator

from paramorph_spark.errors import DamageError
from paramorph_spark.inputs.files import InputFile
from paramorph_spark.inputs.records import Records
from paramorph_spark.inputs.tiers import Annotation, Tier, read_tiers, transcriptions
from paramorph_spark.text.decoding import MAX_LINE

_START = re.compile(r'\s*File type = "ooTextFile( short)?"\s+(Object class = )?"TextGrid"').match
_STRING = re.compile(r'"((?:[^"]|"")*+)"')
_TIER_CLASSES = ("IntervalTier", "TextTier")
_NO_SPEECH = re.compile(r"<[^<>]*+>|\{[^{}]*+\}|^(?:sil|sp|spn)$")
"""How transcribers and aligners label silence and noise."""


def recognizes(file: InputFile) -> bool:
    return bool(_START(file.sample))


def read(file: InputFile) -> Iterator[Records]:
    return read_tiers(file, "TextGrid", _annotations(file), transcriptions)


def _annotations(file: InputFile) -> Iterator[Annotation]:
    """Both forms have the same strings: a tier's class, its name, and then its labels."""
    tier, strings = None, _strings(file)
    for string in strings:
        if string in _TIER_CLASSES:
            tier = Tier(next(strings, ""))
        elif tier and (label := _NO_SPEECH.sub(" ", string.strip()).strip()):
            yield Annotation(tier, label)


def _strings(file: InputFile) -> Iterator[str]:
    """A string may take several lines, and doubles the quotation marks in it."""
    lines: list[str] = []
    quotes = size = 0
    for line in file.lines():
        lines.append(line)
        quotes, size = quotes + line.count('"'), size + len(line) + 1
        if quotes % 2 == 0:
            yield from (string.replace('""', '"') for string in _STRING.findall("\n".join(lines)))
            lines, size = [], 0
        elif size > MAX_LINE:
            break
    if lines:
        raise DamageError(f"{file.name} is cut off or damaged (a label has no closing quotation mark)")

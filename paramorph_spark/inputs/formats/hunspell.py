"""Hunspell's dictionaries: the words, without their flags. The affix rules are not applied."""

import re
from collections.abc import Iterator

from paramorph_spark.inputs.files import InputFile
from paramorph_spark.inputs.records import Record, Records, batched

_SIZE_LINE = re.compile(r"\s*\d+\s*(#.*)?").fullmatch
_WITH_FLAGS = re.compile(r"[^\s/]+/\S+(\s.*)?").fullmatch
_AFTER_THE_WORD = re.compile(r"(?<!\\)/|\t| +(?:[a-z]{2}:|#)")


def recognizes(file: InputFile) -> bool:
    first, *entries = file.sample_rows or [""]
    flagged = sum(bool(_WITH_FLAGS(entry)) for entry in entries)
    if _SIZE_LINE(first):
        return file.extension == "dic" or 4 * flagged > len(entries)
    return file.extension == "dic" and 4 * flagged > len(entries)


def read(file: InputFile) -> Iterator[Records]:
    file.announce("Hunspell dictionary")
    # A line that starts with a space, a tab or # is a comment.
    entries = (line for line in file.lines() if line[:1] not in " \t#" and not _SIZE_LINE(line))
    return batched(Record(_AFTER_THE_WORD.split(entry, maxsplit=1)[0], 1) for entry in entries)

"""Words with their phones: `.dx1`, CMUdict, and `word⇥p h o n e s`. The words are read, or the phones if asked for."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from paramorph_spark.errors import UnreadableError
from paramorph_spark.inputs.columns import WORD_NAMES
from paramorph_spark.inputs.files import InputFile
from paramorph_spark.inputs.numerals import is_numeric, not_a_count, parse_count
from paramorph_spark.inputs.records import Record, Records, batched
from paramorph_spark.text.symbols import PHONES

_COMMENT = re.compile(r"^\s*(;;;|#(?!\S*\s+(\d+\s+)?[A-Z]{1,2}\d?\s)).*|\s#\s.*")
_VARIANT_NUMBER = re.compile(r"(?<=.)\(\d+\)$")
_ARPABET = re.compile(r"[AEIOU][AEHORWXY][012]?|[B-DF-HJ-NP-TV-Z]|[CDHJSTZ]H|NG").fullmatch
_MEAN_PHONE_LETTERS = 2
"""Phones are on average no longer than this, marks included. The words of a sentence are longer."""
_LEAST_SHARE = 0.9
_LONGEST_MEAN_ROW = 150
"""Prose is told by this alone, which is quick."""


class Entry(NamedTuple):
    word: str
    written_count: str
    phones: list[str]


def recognizes(file: InputFile) -> bool:
    if sum(map(len, file.sample_rows)) > _LONGEST_MEAN_ROW * len(file.sample_rows):
        return False
    entries = _sample(file)
    phones = [phone for entry in entries for phone in entry.phones]
    if len(phones) <= len(entries) or sum(bool(entry.phones) for entry in entries) < _LEAST_SHARE * len(entries):
        return False
    if sum(bool(_ARPABET(phone)) for phone in phones) >= _LEAST_SHARE * len(phones):
        return True
    has_tabs = all("\t" in row for row in file.sample_rows if not _COMMENT.match(row))
    are_short = sum(map(len, phones)) <= _MEAN_PHONE_LETTERS * len(phones) and not any(map(is_numeric, phones[:1]))
    are_words = not any(is_numeric(entry.word) or len(entry.word.split()) > 3 for entry in entries[:3])
    return has_tabs and are_short and are_words


def read(file: InputFile) -> Iterator[Records]:
    reads_phones = file.settings.symbols == PHONES
    if reads_phones and file.sample_rows and all(len(entry.phones) < 2 for entry in _sample(file)):
        remedy = "write each as word⇥p h o n e s, with a space between the phones"
        raise UnreadableError(f"{file.name} has no transcriptions for --symbols phones; {remedy}.")
    if reads_phones and file.settings.format == "auto" and not recognizes(file):
        file.doubt("what follows each line's first word is read as phones; if it is not, leave out --symbols phones")
    file.announce("pronunciations, the phones" if reads_phones else "pronunciations, the words")
    return batched(_records(file, reads_phones))


def _sample(file: InputFile) -> list[Entry]:
    return [entry for entry in map(_entry, file.sample_rows) if entry]


def _records(file: InputFile, reads_phones: bool) -> Iterator[Record]:
    is_first = True
    for number, line in enumerate(file.lines(), start=1):
        if not (entry := _entry(line)):
            continue
        is_header, is_first = is_first and entry.word.lower() in WORD_NAMES and len(entry.phones) == 1, False
        if is_header:
            continue
        if (count := parse_count(entry.written_count)) is None:
            file.lose("bad_counts", not_a_count(file.line(number), entry.written_count))
        elif reads_phones and not entry.phones:
            file.lose("broken_records", f"{file.line(number)} has no phones")
        else:
            yield Record(" ".join(entry.phones) if reads_phones else entry.word, count)


def _entry(line: str) -> Entry | None:
    """The count may stand before the phones, or in a last column."""
    if not (line := _COMMENT.sub("", line).strip()):
        return None
    word, *cells = line.split("\t") if "\t" in line else line.split(maxsplit=2)
    cells = [cell.strip() for cell in cells if cell.strip()]
    count = "1"
    if cells and is_numeric(cells[0]) and (len(cells) > 1 or " " not in cells[0]):
        count = cells.pop(0)
    elif "\t" in line and len(cells) > 1 and is_numeric(cells[-1]):
        count = cells.pop()
    transcription = "".join(cells[:1]) if "\t" in line else " ".join(cells)
    return Entry(_VARIANT_NUMBER.sub("", word.strip()), count, transcription.split())

"""Google Books' 1-grams, which count each word year by year. The years are added up."""

import re
from collections.abc import Iterator

from paramorph_spark.inputs.files import InputFile
from paramorph_spark.inputs.records import Record, Records, batched

_YEAR = r"(?:1[4-9]|20)\d\d"
_A_ROW_FOR_EACH_YEAR = re.compile(rf"([^\t]+)\t({_YEAR})\t(\d{{1,15}})(?:\t\d+){{0,2}}").fullmatch
_A_ROW_FOR_ALL_YEARS = re.compile(rf"([^\t]+)((?:\t{_YEAR},\d{{1,15}},\d+)+)").fullmatch
_PART_OF_SPEECH = re.compile(r"_(NOUN|VERB|ADJ|ADV|PRON|DET|ADP|NUM|CONJ|PRT|X|\.|ROOT|START|END)_?$")


def recognizes(file: InputFile) -> bool:
    rows = file.sample_rows
    if not rows or not all(map(_A_ROW_FOR_EACH_YEAR, rows)):
        return bool(rows) and all(map(_A_ROW_FOR_ALL_YEARS, rows[:1]))
    # Counts that only look like years fall from one word to the next.
    words, years = zip(*(row.split("\t")[:2] for row in rows), strict=True)
    return len(set(words)) < len(words) or len(set(years)) == 1 or list(years) != sorted(years, reverse=True)


def read(file: InputFile) -> Iterator[Records]:
    file.announce("1-grams by year, added up")
    # A word with its part of speech, such as walk_NOUN, is counted in the plain word as well.
    return batched(entry for entry in _entries(file) if not _PART_OF_SPEECH.search(entry.text))


def _entries(file: InputFile) -> Iterator[Record]:
    for number, line in enumerate(file.lines(), start=1):
        if row := _A_ROW_FOR_EACH_YEAR(line):
            yield Record(row[1], int(row[3]))
        elif row := _A_ROW_FOR_ALL_YEARS(line):
            yield Record(row[1], sum(int(year.split(",")[1]) for year in row[2].split()))
        elif line.strip():
            file.lose("broken_records", f"{file.line(number)} is not word⇥year⇥count")

"""ELAN's export as tab-delimited text: on each line a tier, perhaps its speaker, some times, and the annotation."""

import re
from collections.abc import Iterator

from paramorph_spark.inputs.files import InputFile
from paramorph_spark.inputs.records import Records
from paramorph_spark.inputs.tiers import Annotation, Tier, read_tiers, transcriptions

_TIME = r"(?:\d++:\d\d:\d\d[.:]\d++|\d++\.\d++)"
_ROW = re.compile(
    r'"?(?P<tier>[^\t"\d][^\t"]*+)"?\t(?:(?P<speaker>[^\t]*+)\t)??'
    rf"{_TIME}(?:\t\d++)?\t{_TIME}(?:\t[\d:.]++)*\t(?P<text>[^\t]*+).*"
).fullmatch
_JUDGED_ROWS = 50


def recognizes(file: InputFile) -> bool:
    rows = [row for line in file.sample_rows[:_JUDGED_ROWS] if (row := _ROW(line))]
    has_text = any(map(str.isalpha, "".join(row["text"] for row in rows)))
    are_most = 10 * len(rows) > 9 * len(file.sample_rows[:_JUDGED_ROWS])
    return has_text and are_most and 2 * len({row["tier"] for row in rows}) <= len(rows)


def read(file: InputFile) -> Iterator[Records]:
    return read_tiers(file, "ELAN's export", _annotations(file), transcriptions)


def _annotations(file: InputFile) -> Iterator[Annotation]:
    for number, line in enumerate(file.lines(), start=1):
        if row := _ROW(line):
            yield Annotation(Tier(row["tier"], row["speaker"] or ""), row["text"])
        elif line.strip():
            file.lose("broken_records", f"{file.line(number)} is not tier⇥times⇥text")

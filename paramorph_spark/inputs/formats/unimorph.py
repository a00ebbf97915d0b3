"""UniMorph's tables, `lemma⇥form⇥features`: the forms, each row counting once."""

import re
from collections.abc import Iterator

from paramorph_spark.inputs.files import InputFile
from paramorph_spark.inputs.records import Record, Records, batched

_ROW = re.compile(r"[^\t\d][^\t]*\t[^\t\d][^\t]*\t(?P<features>[A-Z][^\t ]*)(\t[^\t]*)?\s*").fullmatch
_FEATURES = re.compile(r"[A-Z][A-Z.]*[;|][A-Z0-9]").match


def recognizes(file: InputFile) -> bool:
    rows = [row for line in file.sample_rows if (row := _ROW(line))]
    return 2 * sum(bool(_FEATURES(row["features"])) for row in rows) > len(file.sample_rows)


def read(file: InputFile) -> Iterator[Records]:
    file.announce("UniMorph, the forms")
    return batched(_forms(file))


def _forms(file: InputFile) -> Iterator[Record]:
    for number, line in enumerate(file.lines(), start=1):
        if len(cells := line.split("\t")) > 1:
            yield Record(cells[1], 1)
        elif line.strip() and not line.startswith("#"):
            file.lose("broken_records", f"{file.line(number)} is not lemma⇥form⇥features")

"""CoNLL-U treebanks. A sentence is a document, and a multiword token counts as it is written."""

import itertools
import re
from collections.abc import Iterator

from paramorph_spark.inputs.files import InputFile
from paramorph_spark.inputs.records import Record, Records, batched

_FIRST_TOKEN = re.compile(r"(?m)^1(\t[^\t\n]*){9}$")
_TOKEN = re.compile(r"(?P<number>\d+)(?:-(?P<last_part>\d+)|(?P<empty_node>\.\d+))?\t(?P<form>[^\t]*)\t")


def recognizes(file: InputFile) -> bool:
    return bool(_FIRST_TOKEN.search(file.sample)) or file.extension == "conllu"


def read(file: InputFile) -> Iterator[Records]:
    file.announce("CoNLL-U")
    return batched(_sentences(file), is_split=True)


def _sentences(file: InputFile) -> Iterator[Record]:
    forms: list[str] = []
    last_part = 0
    for number, line in enumerate(itertools.chain(file.lines(), [""]), start=1):
        if not line.strip():
            if forms:
                yield Record(" ".join(forms))
            forms, last_part = [], 0
        elif token := _TOKEN.match(line):
            if not token["empty_node"] and int(token["number"]) > last_part:
                forms.append(token["form"])
                last_part = int(token["last_part"] or 0)
        elif not line.startswith("#"):
            file.lose("broken_records", f"{file.line(number)} is not CoNLL-U")

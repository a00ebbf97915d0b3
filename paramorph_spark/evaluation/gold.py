"""Gold files, and other tools' output: TSV, CoNLL-U, UniMorph or SIGMORPHON clusters."""

import csv
import re
from collections import defaultdict
from collections.abc import Callable, Iterator
from dataclasses import dataclass

from paramorph_spark.corpus.decoding import read_lines
from paramorph_spark.errors import InputError

_HEADER = re.compile(r"(?i)(word|form)\W+(immediate.)?(base|lemma|stem|lexeme|suffix|label)\b")


@dataclass(frozen=True)
class Labelling:
    kind: str
    """`tsv`, `conllu`, `unimorph` or `clusters`."""
    labels: dict[str, set[str]]


def read_labelling(path: str, spell: Callable[[str], str], encoding: str | None = None) -> Labelling:
    """`spell` writes words and labels as the words to be judged are written."""
    lines = [
        (number, line) for number, line in enumerate(read_lines(path, encoding), 1) if not re.match(r"#(\s.|$)", line)
    ]
    sample = [line for _, line in lines if line.strip()][:200]
    if any("\ufffd" in line or "\0" in line for _, line in lines):
        raise InputError(f"{path} is not text in UTF-8; name its encoding with --encoding.")
    separator = next((s for s in "\t,;" if 2 * sum(s in line.strip() for line in sample) > len(sample)), None)
    rows = [(number, _cells(line, separator)) for number, line in lines]
    kind = _kind([cells for _, cells in rows if any(cells)][:200], separator, path)
    labels = defaultdict(set)
    for word, label in _pairs(rows, kind, path):
        labels[spell(word)].add(spell(label))
    return Labelling(kind, dict(labels))


def _cells(line: str, separator: str | None) -> list[str]:
    quoted = separator and separator != "\t" and len(line) < 10_000
    cells = next(csv.reader([line], delimiter=str(separator)), []) if quoted else line.split("\t")
    return [re.sub(r'^"(.+)"$', r"\1", cell.strip()) for cell in cells]


def _kind(rows: list[list[str]], separator: str | None, path: str) -> str:
    def most(test: Callable[[list[str]], object]) -> bool:
        return 2 * sum(bool(test(cells)) for cells in rows) > len(rows)

    if not rows or (separator is None and most(lambda cells: " " in cells[0])):
        raise InputError(f"{path} has no labelled words; give word<tab>base rows, CoNLL-U, UniMorph or clusters.")
    if separator is None:
        return "clusters"
    if most(lambda cells: len(cells) == 10 and cells[0][:1].isdigit()):
        return "conllu"
    if most(lambda cells: len(cells) > 2 and re.match(r"[A-Z][A-Z.]*([;|]|$)", cells[2])):
        return "unimorph"
    if most(lambda cells: any(cell.isdigit() for cell in cells[:2])):
        raise InputError(f"{path} looks like a list of counts, not of labels; give word<tab>base rows.")
    return "tsv"


def _pairs(rows: list[tuple[int, list[str]]], kind: str, path: str) -> Iterator[tuple[str, str]]:
    header = next((place for place, (_, cells) in enumerate(rows[:4]) if _HEADER.match(" ".join(cells))), -1)
    cluster = 0
    for number, cells in rows[header + 1 :]:
        if not any(cells):
            cluster += 1
        elif kind == "clusters":
            yield cells[0], str(cluster)
        elif len(cells) < (4 if kind == "conllu" else 2):
            raise InputError(f"{path}, line {number}, has too few columns; give the word and its label.")
        elif kind != "conllu":
            yield (cells[1], cells[0]) if kind == "unimorph" else (cells[0], cells[1])
        elif cells[0].isdigit() and cells[2] != "_" and cells[3] not in ("PUNCT", "SYM"):
            yield cells[1], cells[2]

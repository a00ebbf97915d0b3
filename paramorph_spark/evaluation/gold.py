"""Gold files, and other tools' output: TSV, CoNLL-U, UniMorph or SIGMORPHON clusters."""

import csv
import re
from collections import defaultdict
from collections.abc import Callable, Iterator
from dataclasses import dataclass

from paramorph_spark.errors import InputError
from paramorph_spark.text.decoding import read_lines

_WORD_TITLE = re.compile(r"(?i)((inflected|surface|word).?)?(word|form|token)s?|inflections?|inflected|surface")
_LABEL_TITLE = re.compile(
    r"(?i)(immediate.)?(base|lemma|stem|lexeme|suffix|suffix.label|label"
    r"|headword|(base|citation|dictionary).?form)(e?s)?"
)
_COMMENT = re.compile(r"#(\s.|$)")
_FEATURES = re.compile(r"[A-Z][A-Z.]*($|[;|])")
"""How UniMorph's third column starts, as in `V;PST`."""
_SAMPLED_ROWS = 200
"""The layout is told from this many of the first rows."""
_LONGEST_QUOTED_LINE = 10_000
"""A longer line is no row of labels, and the csv module may refuse it."""
_CONLLU_COLUMNS = 10


@dataclass(frozen=True)
class Labelling:
    kind: str
    """`tsv`, `conllu`, `unimorph` or `clusters`."""
    labels: dict[str, set[str]]


def read_labelling(
    path: str, spell: Callable[[str], str], encoding: str | None = None, *, suffixes: bool = False
) -> Labelling:
    """`spell` writes words and bases as the words to be judged are written. Suffix labels stay as they are."""
    # A row with the empty suffix may have lost its tab to an editor.
    rows, separator = read_rows(path, encoding, lone_words=suffixes)
    kind = _kind([cells for _, cells in rows if any(cells)][:_SAMPLED_ROWS], separator, path)
    if suffixes and kind != "tsv":
        raise InputError(f"{path} holds {kind}, and --metric suffixes needs word<tab>suffix label rows.")
    entries = list(_entries(rows, kind, path))
    if kind == "tsv":
        _check_labels([(word.lower(), label.lower()) for _, word, label in entries], path, suffixes)
    labels = defaultdict(set)
    for number, word, label in entries:
        if not word or not (label or suffixes):
            raise InputError(f"{path}, line {number}, lacks its word or its base; complete the row or remove it.")
        labels[spell(word)].add(label if suffixes else spell(label))
    return Labelling(kind, dict(labels))


def read_rows(
    path: str, encoding: str | None, *, lone_words: bool = False
) -> tuple[list[tuple[int, list[str]]], str | None]:
    """The number and cells of each line but the comments, and what parts the cells. `lone_words` rows may have one."""
    lines = [(number, line) for number, line in enumerate(read_lines(path, encoding), 1) if not _COMMENT.match(line)]
    if any("\ufffd" in line or "\0" in line for _, line in lines):
        raise InputError(f"{path} is not text in UTF-8; name its encoding with --encoding.")
    separator = _separator([line for _, line in lines if line.strip()][:_SAMPLED_ROWS], lone_words)
    return [(number, _cells(line, separator)) for number, line in lines], separator


def _separator(lines: list[str], lone_words: bool) -> str | None:
    """The first of a tab, a comma and a semicolon that stands inside most lines, or with `lone_words` inside any."""
    needed = 0 if lone_words else len(lines) / 2
    for separator in "\t,;":
        if sum(separator in line.strip(separator + " ") for line in lines) > needed:
            return separator
    return None


def _check_labels(pairs: list[tuple[str, str]], path: str, suffixes: bool) -> None:
    """Bases and suffixes come in the same two columns, and either would score as nonsense in place of the other."""
    bases = sum(len(label) > 1 and word[:2] == label[:2] for word, label in pairs)
    endings = sum(word.endswith(label) and 2 * len(label) < len(word) for word, label in pairs)
    cut = sum(" " in label and label.split(",")[0].replace(" ", "") == word for word, label in pairs)
    if 2 * cut > len(pairs):
        raise InputError(f"{path} holds words cut into morphs; use --metric boundaries.")
    if suffixes and 2 * bases > len(pairs):
        raise InputError(f"{path} holds bases, and --metric suffixes needs word<tab>suffix label rows.")
    if not suffixes and 2 * endings > len(pairs):
        raise InputError(f"{path} holds suffixes in place of bases; use --metric suffixes.")


def _cells(line: str, separator: str | None) -> list[str]:
    if separator and separator != "\t" and len(line) < _LONGEST_QUOTED_LINE:
        cells = next(csv.reader([line], delimiter=separator), [])
    else:
        cells = line.split("\t")
    return [re.sub(r'^"(.+)"$', r"\1", cell.strip()) for cell in cells]


def _cell(cells: list[str], column: int) -> str:
    return cells[column] if column < len(cells) else ""


def _kind(rows: list[list[str]], separator: str | None, path: str) -> str:
    def most(test: Callable[[list[str]], object]) -> bool:
        return 2 * sum(bool(test(cells)) for cells in rows) > len(rows)

    if not rows or (separator is None and most(lambda cells: " " in cells[0])):
        raise InputError(f"{path} has no labelled words; give word<tab>base rows, CoNLL-U, UniMorph or clusters.")
    if separator is None:
        return "clusters"
    if most(lambda cells: len(cells) == _CONLLU_COLUMNS and cells[0][:1].isdigit()):
        return "conllu"
    # A bare part of speech, as in form, lemma, NOUN, does not make UniMorph, whose lemma comes first.
    has_several_features = any(";" in _cell(cells, 2) for cells in rows)
    if has_several_features and most(lambda cells: _FEATURES.match(_cell(cells, 2))):
        return "unimorph"
    if most(lambda cells: any(cell.isdigit() for cell in cells[:2])):
        raise InputError(f"{path} looks like a list of counts, not of labels; give word<tab>base rows.")
    return "tsv"


def _layout(first_rows: list[list[str]], kind: str) -> tuple[int, int, int]:
    """The first row of data, and the columns of the word and its label, which a header may name in any order."""
    for place, cells in enumerate(first_rows):
        words = [column for column, cell in enumerate(cells) if _WORD_TITLE.fullmatch(cell)]
        labels = [column for column, cell in enumerate(cells) if _LABEL_TITLE.fullmatch(cell)]
        if words and labels:
            return place + 1, words[0], labels[0]
    return (0, 1, 0) if kind == "unimorph" else (0, 0, 1)


def _entries(rows: list[tuple[int, list[str]]], kind: str, path: str) -> Iterator[tuple[int, str, str]]:
    """The line number, word and label of each row."""
    start, word, label = _layout([cells for _, cells in rows[:4]], kind)
    cluster = 0
    for number, cells in rows[start:]:
        if not any(cells):
            cluster += 1
        elif kind == "clusters":
            yield number, cells[0], str(cluster)
        elif kind != "conllu":
            yield number, _cell(cells, word), _cell(cells, label)
        elif cells[0].startswith("#"):
            continue
        elif len(cells) < _CONLLU_COLUMNS:
            raise InputError(f"{path}, line {number}, has fewer than the ten columns of CoNLL-U; complete the row.")
        else:
            token_number, form, lemma, part_of_speech = cells[:4]
            if token_number.isdigit() and lemma != "_" and part_of_speech not in ("PUNCT", "SYM"):
                yield number, form, lemma

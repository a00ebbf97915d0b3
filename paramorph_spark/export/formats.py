"""A dataset in the formats of other tools."""

import json
import re
import sys
from collections.abc import Callable, Iterator, Sequence
from typing import Any

from paramorph_spark.dataset.reading import LanguageDataset, open_dataset, open_language
from paramorph_spark.dataset.schemas import SCHEMAS
from paramorph_spark.export.spreadsheets import tsv_row

# Both engines skip a line that starts with #, and trim control characters as they trim spaces.
_LINE_SYNTAX = re.compile(r"^#|^[\x00-\x20]|[\x00-\x20]$")
_RULE_SYNTAX = re.compile(rf"{_LINE_SYNTAX.pattern}|=>|,")


def export(path: str, to: str, language: str | None, by: str) -> Iterator[bytes]:
    """`by` is the column that groups words, in the formats that group them."""
    if to in _ALL_LANGUAGES:
        lines = _ALL_LANGUAGES[to](open_dataset(path, language))
    else:
        lines = _ONE_LANGUAGE[to](open_language(path, language), by)
    yield "".join(lines).encode()


def _tsv(languages: Sequence[LanguageDataset]) -> Iterator[str]:
    yield tsv_row(SCHEMAS["words"].names)
    for dataset in languages:
        yield from map(tsv_row, _rows(dataset, "words", *SCHEMAS["words"].names))


def _jsonl(languages: Sequence[LanguageDataset]) -> Iterator[str]:
    for dataset in languages:
        for row in dataset.table("words").to_pylist():
            yield json.dumps(row, ensure_ascii=False) + "\n"


def _clusters(dataset: LanguageDataset, by: str) -> Iterator[str]:
    """SIGMORPHON 2021: a word a line, and an empty line between clusters."""
    yield "\n".join("".join(f"{word}\n" for word in words) for words in _groups(dataset, by).values())


def _morfessor(dataset: LanguageDataset, by: str) -> Iterator[str]:
    for count, morphs in _rows(dataset, "words", "count", "morphs"):
        yield f"{count} {' + '.join(morphs)}\n"


def _signatures(dataset: LanguageDataset, by: str) -> Iterator[str]:
    """Goldsmith's notation, `NULL.ed.ing.s`, then the number of stems and the stems."""
    for suffixes, stems in _rows(dataset, "paradigms", "suffixes", "stems"):
        if suffixes != [""]:
            yield tsv_row((".".join(suffix or "NULL" for suffix in suffixes), len(stems), stems))


def _stemmer_override(dataset: LanguageDataset, by: str) -> Iterator[str]:
    """A word that maps to itself is listed too, since the rule also shields it from later stemmers."""
    for label, words in _groups(dataset, by).items():
        if words := [word for word in words if _is_plain(word, label, _RULE_SYNTAX)]:
            yield f"{', '.join(words)} => {label}\n"


def _solr(dataset: LanguageDataset, by: str) -> Iterator[str]:
    for word, label in _rows(dataset, "words", "word", by):
        if _is_plain(word, label, _LINE_SYNTAX):
            yield f"{word}\t{label}\n"


def _is_plain(word: str, label: str, syntax: re.Pattern[str]) -> bool:
    """These files have no escapes, so a word that would be misread is left out."""
    if misread := syntax.search(word) or syntax.search(label):
        print(f"warning: left out {word!r}, because this format cannot hold {misread[0]!r}.", file=sys.stderr)
    return not misread


def _groups(dataset: LanguageDataset, by: str) -> dict[str, list[str]]:
    groups: dict[str, list[str]] = {}
    for word, label in _rows(dataset, "words", "word", by):
        groups.setdefault(label, []).append(word)
    return groups


def _rows(dataset: LanguageDataset, table: str, *columns: str) -> Iterator[tuple[Any, ...]]:
    return zip(*dataset.table(table, columns).to_pydict().values(), strict=True)


_ALL_LANGUAGES = {"tsv": _tsv, "jsonl": _jsonl}
_ONE_LANGUAGE: dict[str, Callable[[LanguageDataset, str], Iterator[str]]] = {
    "clusters": _clusters,
    "morfessor": _morfessor,
    "signatures": _signatures,
    "stemmer-override": _stemmer_override,
    "solr": _solr,
}

"""A dataset in the formats of other tools."""

import json
from collections.abc import Callable, Iterator, Sequence
from typing import Any

from paramorph_spark.dataset.reading import LanguageDataset, Wanted, open_dataset, open_language
from paramorph_spark.dataset.schemas import SCHEMAS
from paramorph_spark.export import engines
from paramorph_spark.export.spreadsheets import tsv_row


def export(path: str, to: str, language: Wanted, by: str) -> Iterator[bytes]:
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


def _unimorph(dataset: LanguageDataset, by: str) -> Iterator[str]:
    """The ending stands where UniMorph has features. A dataset without inflection tables gives its suffixes."""
    if dataset.has("inflections") and dataset.row_count("inflections"):
        cells = _rows(dataset, "inflections", "lexeme", "form", "ending", "count")
        yield from (tsv_row((lexeme, form, ending)) for lexeme, form, ending, count in cells if count)
    else:
        yield from map(tsv_row, _rows(dataset, "words", "lexeme", "word", "suffix"))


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
    "unimorph": _unimorph,
    "stemmer-override": engines.stemmer_override,
    "solr": engines.solr_dictionary,
    "synonyms": engines.synonyms,
}

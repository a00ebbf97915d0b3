"""What the report's search reads of one language.

Its size decides how long a report of many languages takes to open. So rows stand lexeme by lexeme in alphabetical
order, where neighbours are alike and compress well, and a word's row is named by its distance.
"""

from typing import Any, NamedTuple

import pyarrow as pa
import pyarrow.compute as pc

from paramorph_spark.dataset.reading import LanguageDataset
from paramorph_spark.report.examples import MOST_SUFFIXES
from paramorph_spark.report.inflections import Inflections
from paramorph_spark.report.packing import abridged, in_lines, numbered, packed


class Index(NamedTuple):
    """Both are packed."""

    forms: str
    """Enough to tell whether the language has a word. A search unpacks this for every language."""
    analyses: str
    """The rest, which is unpacked only to show a word."""


def search_index(dataset: LanguageDataset, inflections: Inflections) -> Index:
    words = dataset.table("words").sort_by([("lexeme", "ascending"), ("count", "descending"), ("word", "ascending")])
    lexemes, spelled = dataset.table("lexemes").sort_by("lexeme"), words["word"].to_pylist()
    predicted, tables = inflections.for_index(words, lexemes)
    forms = {
        "seen": in_lines(spelled),
        "predicted": in_lines(predicted),
        "spelling": dataset.manifest.lookup().knowing(spelled).for_browser(),
    }
    paradigms = dataset.table("paradigms", ["suffixes"])["suffixes"].to_pylist()
    analyses = {
        "words": _word_columns(words),
        "lexemes": _lexeme_columns(lexemes, words),
        "tables": tables,
        "paradigms": [{"shown": own[:MOST_SUFFIXES], "more": len(own[MOST_SUFFIXES:])} for own in paradigms],
        "links": _link_columns(dataset, words),
        "lookalikes": _lookalikes(dataset),
    }
    return Index(packed(forms), packed(analyses))


def _word_columns(words: pa.Table) -> dict[str, Any]:
    """`suffix` and `morphs` give numbers of letters. The root's is 0, since it has those that the others leave."""
    cuts = zip(words["morphs"].to_pylist(), words["morph_kinds"].to_pylist(), strict=True)
    return {
        **words.select(["count", "paradigm"]).to_pydict(),
        "suffix": pc.utf8_length(words["suffix"]).to_pylist(),
        "morphs": numbered(_morph_lengths(morphs, kinds) for morphs, kinds in cuts),
        "base": numbered(abridged(words["base"].to_pylist(), words["stem"].to_pylist())),
    }


def _morph_lengths(morphs: list[str], kinds: list[str] | None) -> tuple[tuple[int, str], ...]:
    kinds = kinds or [""] * len(morphs)
    root = kinds.index("root") if "root" in kinds else 0
    return tuple((0 if place == root else len(morph), kinds[place]) for place, morph in enumerate(morphs))


def _lexeme_columns(lexemes: pa.Table, words: pa.Table) -> dict[str, Any]:
    """A name is abridged against the lexeme's first word, and a root against the name."""
    names = lexemes["lexeme"].to_pylist()
    first_words = words["word"].take(pc.index_in(lexemes["lexeme"], words["lexeme"])).to_pylist()
    return {
        "size": pc.list_value_length(lexemes["forms"]).to_pylist(),
        "name": numbered(abridged(names, first_words)),
        "root": numbered(abridged(lexemes["root"].to_pylist(), names)),
    }


def _link_columns(dataset: LanguageDataset, words: pa.Table) -> dict[str, Any] | None:
    """For each word. Evidence is cut at its last semicolon, since each side recurs far more than the whole."""
    if not dataset.has("links"):
        return None
    links = dataset.table("links", ["word", "linked_to", "evidence"])
    links = links.take(pc.index_in(words["word"], links["word"]))
    targets = pc.index_in(links["linked_to"], words["word"]).to_pylist()
    parts = [(evidence or "").rpartition(";") for evidence in links["evidence"].to_pylist()]
    return {
        "distance": [0 if target is None else target - row for row, target in enumerate(targets)],
        "reason": numbered(reason + semicolon for reason, semicolon, _ in parts),
        "strength": numbered(strength for _, _, strength in parts),
    }


def _lookalikes(dataset: LanguageDataset) -> list[tuple[Any, ...]]:
    if not dataset.has("lookalikes"):
        return []
    return list(
        zip(*dataset.table("lookalikes", ["word", "lookalike", "similarity"]).to_pydict().values(), strict=True)
    )

"""The index that the report's search box reads."""

import base64
import gzip
import json
from typing import Any

import pyarrow as pa
import pyarrow.compute as pc

from paramorph_spark.dataset.reading import LanguageDataset
from paramorph_spark.report.examples import Inflections

_MOST_PERCENT = 99
"""A predicted form is never shown as certain."""


def search_index(dataset: LanguageDataset, words: pa.Table, paradigms: pa.Table, inflections: Inflections) -> str:
    """Compressed columns in base 64: small, inert in HTML, and not parsed until the first search."""
    lexemes, lookup = dataset.table("lexemes"), dataset.manifest.lookup().knowing(words["word"].to_pylist())
    index = {
        "words": _word_columns(words, lexemes, inflections),
        "lexemes": lexemes.select(["lexeme", "root", "inflection_class"]).to_pydict(),
        "predicted": _predicted_columns(lexemes, inflections),
        "classes": [{"endings": row["endings"], "size": row["lexeme_count"]} for row in inflections.classes],
        "paradigms": paradigms["suffixes"].to_pylist(),
        "links": _rows(dataset, "links", ["word", "linked_to", "evidence"]),
        "lookalikes": _rows(dataset, "lookalikes", ["word", "lookalike", "similarity"]),
        "spelling": lookup.for_browser(),
    }
    text = json.dumps(index, ensure_ascii=False, separators=(",", ":"))
    return base64.b64encode(gzip.compress(text.encode(), compresslevel=6, mtime=0)).decode()


def _rows(dataset: LanguageDataset, table: str, columns: list[str]) -> list[tuple[Any, ...]]:
    """Of a table that not every dataset has."""
    return list(zip(*dataset.table(table, columns).to_pydict().values(), strict=True)) if dataset.has(table) else []


def _word_columns(words: pa.Table, lexemes: pa.Table, inflections: Inflections) -> dict[str, list[Any]]:
    """`lexeme` is a row of the lexemes, and `morphs` gives each morph's number of letters."""
    cell = pc.index_in(words["word"], inflections.cells["form"])
    return {
        **words.select(["word", "count", "paradigm"]).to_pydict(),
        "cut": pc.utf8_length(words["stem"]).to_pylist(),
        "morphs": [list(map(len, morphs)) for morphs in words["morphs"].to_pylist()],
        "kinds": pc.binary_join(words["morph_kinds"], " ").to_pylist(),
        "base": pc.if_else(pc.equal(words["base"], words["word"]), "", words["base"]).to_pylist(),
        "lexeme": pc.index_in(words["lexeme"], lexemes["lexeme"]).to_pylist(),
        "inTable": pc.is_valid(cell).cast(pa.int8()).to_pylist(),
        "ending": inflections.cells["ending"].take(cell).to_pylist(),
    }


def _predicted_columns(lexemes: pa.Table, inflections: Inflections) -> dict[str, list[Any]]:
    """The page spells each form from its lexeme's root and its ending."""
    cells = inflections.cells.filter(pc.field("count") == 0)
    percent = pc.round(pc.multiply(cells["probability"], 100)).cast(pa.int64())
    return {
        "lexeme": pc.index_in(cells["lexeme"], lexemes["lexeme"]).to_pylist(),
        "ending": cells["ending"].to_pylist(),
        "percent": pc.min_element_wise(percent, _MOST_PERCENT).to_pylist(),
    }

"""The HTML report: what the page shows of each language, and the index that its search box reads."""

import base64
import gzip
import json
import unicodedata
from collections.abc import Sequence
from importlib import resources
from typing import Any

import jinja2
import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from paramorph_spark.dataset.reading import LanguageDataset
from paramorph_spark.report.examples import example_stems

_PARADIGMS, _SUFFIXES, _RULES, _EXAMPLES = 40, 12, 12, 6


def render_page(languages: Sequence[LanguageDataset]) -> str:
    files = resources.files(__package__)
    loader = jinja2.FunctionLoader(lambda name: (files / name).read_text(encoding="utf-8"))
    environment = jinja2.Environment(
        loader=loader, autoescape=True, undefined=jinja2.StrictUndefined, trim_blocks=True, lstrip_blocks=True
    )
    environment.filters["number"] = "{:,}".format
    environment.filters["seated"] = _seated
    return environment.get_template("page.html").render(languages=[_describe(dataset) for dataset in languages])


def _seated(suffix: str) -> str:
    """A vowel sign at the start would be drawn on the hyphen, so it gets a dotted circle."""
    return f"◌{suffix}" if unicodedata.category(suffix[0])[0] == "M" else suffix


def _describe(dataset: LanguageDataset) -> dict[str, Any]:
    words, paradigms = dataset.table("words"), dataset.table("paradigms")
    split = paradigms.filter(pa.array([suffixes != [""] for suffixes in paradigms["suffixes"].to_pylist()], pa.bool_()))
    shown = split.slice(0, _PARADIGMS).to_pylist()
    for row in shown:
        row["examples"] = example_stems(words, row["paradigm"], _EXAMPLES)
    suffixes = dataset.table("suffixes").filter(pc.field("suffix") != "")
    return {
        "name": dataset.language,
        "method": dataset.manifest.facts.get("method", ""),
        "words": len(words),
        "lexemes": dataset.row_count("lexemes"),
        "suffix_count": dataset.row_count("suffixes"),
        "paradigm_count": len(paradigms),
        "covering_count": len(split),
        "split_share": pc.mean(pc.not_equal(words["suffix"], "")).as_py() or 0,
        "paradigms": shown,
        "suffixes": suffixes.slice(0, _SUFFIXES).to_pylist(),
        "rules": dataset.table("rules").sort_by([("support", "descending")]).slice(0, _RULES).to_pylist(),
        "coverage": {unit: _coverage(split, paradigms, f"{unit}_count") for unit in ("word", "token")},
        "index": _search_index(dataset, words, paradigms),
    }


def _coverage(split: pa.Table, paradigms: pa.Table, column: str) -> list[tuple[float, float]]:
    """The share that the first n paradigms cover, against n on a log scale. Both run from 0 to 1."""
    if not len(split):
        return []
    shares = np.cumsum(split[column].to_numpy(), dtype=float) / paradigms[column].to_numpy().sum(dtype=float)
    places = np.linspace(0, 1, 60)
    ranks = np.rint(len(split) ** places).astype(int)
    return list(zip(places.tolist(), shares[ranks - 1].tolist(), strict=True))


def _search_index(dataset: LanguageDataset, words: pa.Table, paradigms: pa.Table) -> str:
    """Compressed columns in base 64: small, inert in HTML, and not parsed until the first search."""
    lookup, links = dataset.manifest.lookup(), dataset.table("links").to_pylist() if dataset.has("links") else []
    index = {
        **words.select(["word", "count", "paradigm"]).to_pydict(),
        "cut": pc.utf8_length(words["stem"]).to_pylist(),
        "morphs": _unless_word(pc.binary_join(words["morphs"], " "), words),
        "base": _unless_word(words["base"], words),
        "lexeme": _unless_word(words["lexeme"], words),
        "paradigms": paradigms["suffixes"].to_pylist(),
        "links": [(link["word"], link["linked_to"], link["evidence"]) for link in links],
        "dotlessI": lookup.dotless_i,
        "folded": lookup.lower("ß") != "ß",
    }
    text = json.dumps(index, ensure_ascii=False, separators=(",", ":"))
    return base64.b64encode(gzip.compress(text.encode(), compresslevel=6, mtime=0)).decode()


def _unless_word(column: pa.ChunkedArray, words: pa.Table) -> list[str]:
    return pc.if_else(pc.equal(column, words["word"]), "", column).to_pylist()

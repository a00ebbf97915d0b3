"""The HTML report: what the page shows of each language."""

import unicodedata
from collections.abc import Sequence
from importlib import resources
from typing import Any

import jinja2
import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from paramorph_spark.dataset.reading import LanguageDataset
from paramorph_spark.report.examples import Inflections, example_stems, scorers_note
from paramorph_spark.report.index import search_index

_CLASSES = 30
_PARADIGMS = 40
_SUFFIXES = 12
_RULES = 12
_EXAMPLES = 6


def render_page(languages: Sequence[LanguageDataset]) -> str:
    files = resources.files(__package__)
    loader = jinja2.FunctionLoader(lambda name: (files / name).read_text(encoding="utf-8"))
    environment = jinja2.Environment(
        loader=loader, autoescape=True, undefined=jinja2.StrictUndefined, trim_blocks=True, lstrip_blocks=True
    )
    environment.filters["number"] = "{:,}".format
    environment.filters["seated"] = _seated
    environment.filters["direction"] = _direction
    return environment.get_template("page.html").render(languages=[_describe(dataset) for dataset in languages])


def _seated(suffix: str) -> str:
    """A vowel sign at the start would be drawn on the hyphen, so it gets a dotted circle."""
    return f"◌{suffix}" if unicodedata.category(suffix[0])[0] == "M" else suffix


def _direction(word: str) -> str:
    """A table's cells run as its words do."""
    return "rtl" if any(unicodedata.bidirectional(letter) in ("R", "AL") for letter in word) else "ltr"


def _describe(dataset: LanguageDataset) -> dict[str, Any]:
    words, paradigms = dataset.table("words"), dataset.table("paradigms")
    split = paradigms.filter(pa.array([suffixes != [""] for suffixes in paradigms["suffixes"].to_pylist()], pa.bool_()))
    shown = split.slice(0, _PARADIGMS).to_pylist()
    for row in shown:
        row["examples"] = example_stems(words, row["paradigm"], _EXAMPLES)
    suffixes = dataset.table("suffixes").filter(pc.field("suffix") != "")
    inflections = Inflections(dataset)
    classes = [
        {**row, "cells": inflections.example_table(number)} for number, row in enumerate(inflections.classes[:_CLASSES])
    ]
    return {
        "name": dataset.language,
        "method": dataset.manifest.facts.get("method", ""),
        "words": len(words),
        "lexemes": dataset.row_count("lexemes"),
        "class_count": len(inflections.classes),
        "predicted_count": len(inflections.cells.filter(pc.field("count") == 0)),
        "classes": classes,
        "scorers_note": scorers_note(dataset),
        "suffix_count": dataset.row_count("suffixes"),
        "paradigm_count": len(paradigms),
        "covering_count": len(split),
        "split_share": pc.mean(pc.not_equal(words["suffix"], "")).as_py() or 0,
        "paradigms": shown,
        "suffixes": suffixes.slice(0, _SUFFIXES).to_pylist(),
        "rules": dataset.table("rules").sort_by([("support", "descending")]).slice(0, _RULES).to_pylist(),
        "coverage": {unit: _coverage(split, paradigms, f"{unit}_count") for unit in ("word", "token")},
        "index": search_index(dataset, words, paradigms, inflections),
    }


def _coverage(split: pa.Table, paradigms: pa.Table, column: str) -> list[tuple[float, float]]:
    """The share that the first n paradigms cover, against n on a log scale. Both run from 0 to 1."""
    if not len(split):
        return []
    shares = np.cumsum(split[column].to_numpy(), dtype=float) / paradigms[column].to_numpy().sum(dtype=float)
    places = np.linspace(0, 1, 60)
    ranks = np.rint(len(split) ** places).astype(int)
    return list(zip(places.tolist(), shares[ranks - 1].tolist(), strict=True))

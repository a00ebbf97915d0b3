"""The HTML report: what the page shows of each language."""

import re
import unicodedata
from collections.abc import Callable, Iterator, Sequence
from importlib import resources
from typing import Any

import jinja2
import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from paramorph_spark.dataset.cautions import MEANINGS
from paramorph_spark.dataset.reading import LanguageDataset
from paramorph_spark.report.examples import MOST_SUFFIXES, example_stems, scorers_note
from paramorph_spark.report.index import search_index
from paramorph_spark.report.inflections import Inflections
from paramorph_spark.report.overview import Summary, summary_of
from paramorph_spark.report.packing import packed

_GRIDS = 12
_PARADIGMS = 40
_SUFFIXES = 12
_RULES = 12
_EXAMPLES = 6
_MOST_OPEN = 4
"""This many languages fit side by side, and are open from the start. Of more, none is."""


def render_page(languages: Sequence[LanguageDataset], show: Callable[[str], None]) -> Iterator[str]:
    """In pieces, so that one language at a time is in memory. `show` is told how far it is."""
    for dataset in languages:
        dataset.row_count("words")  # A folder of counts is refused before anything is written.
    templates, summaries = _templates(), list(map(summary_of, languages))
    are_open = len(languages) <= _MOST_OPEN

    def section(dataset: LanguageDataset, summary: Summary, inflections: Inflections) -> str:
        return templates.get_template("language.html").render(_describe(dataset, inflections), summary=summary)

    def packed_languages() -> Iterator[tuple[str, dict[str, str]]]:
        for number, (dataset, summary) in enumerate(zip(languages, summaries, strict=True), start=1):
            show(f"{dataset.language}, {number} of {len(languages)} languages")
            inflections = Inflections(dataset)
            closed = {} if are_open else {"section": packed(section(dataset, summary, inflections))}
            yield dataset.language, closed | search_index(dataset, inflections)._asdict()

    opened = zip(languages, summaries, strict=True) if are_open else ()
    sections = [section(dataset, summary, Inflections(dataset)) for dataset, summary in opened]
    return templates.get_template("page.html").generate(
        summaries=summaries, sections=sections, packed=packed_languages()
    )


def _templates() -> jinja2.Environment:
    files = resources.files(__package__)
    loader = jinja2.FunctionLoader(lambda name: (files / name).read_text(encoding="utf-8"))
    environment = jinja2.Environment(
        loader=loader, autoescape=True, undefined=jinja2.StrictUndefined, trim_blocks=True, lstrip_blocks=True
    )
    environment.filters.update(
        number="{:,}".format, seated=_seated, seated_pattern=_seated_pattern, direction=_direction
    )
    environment.globals.update(meanings=MEANINGS, most_suffixes=MOST_SUFFIXES)
    return environment


def _seated(suffix: str) -> str:
    """A vowel sign at the start would be drawn on the hyphen, so it gets a dotted circle."""
    return f"◌{suffix}" if unicodedata.category(suffix[0])[0] == "M" else suffix


def _seated_pattern(pattern: str) -> str:
    return "".join(_seated(part) if part else "" for part in re.split("([-… >])", pattern))


def _direction(word: str) -> str:
    """A table's cells run as its words do."""
    return "rtl" if any(unicodedata.bidirectional(letter) in ("R", "AL") for letter in word) else "ltr"


def _describe(dataset: LanguageDataset, inflections: Inflections) -> dict[str, Any]:
    words, paradigms = dataset.table("words"), dataset.table("paradigms")
    split = paradigms.filter(pa.array([suffixes != [""] for suffixes in paradigms["suffixes"].to_pylist()], pa.bool_()))
    shown = split.slice(0, _PARADIGMS).to_pylist()
    for row in shown:
        row["examples"] = example_stems(words, row["paradigm"], _EXAMPLES)
    suffixes = dataset.table("suffixes").filter(pc.field("suffix") != "")
    return {
        "method": dataset.manifest.facts.get("method", ""),
        "class_count": len(inflections.classes),
        "predicted_count": len(inflections.forms.filter(pc.field("count") == 0)),
        "grids": list(inflections.grids(_GRIDS)),
        "has_cells": inflections.has_cells,
        "scorers_note": scorers_note(dataset),
        "suffix_count": dataset.row_count("suffixes"),
        "paradigm_count": len(paradigms),
        "covering_count": len(split),
        "split_share": pc.mean(pc.not_equal(words["suffix"], "")).as_py() or 0,
        "paradigms": shown,
        "suffixes": suffixes.slice(0, _SUFFIXES).to_pylist(),
        "rules": dataset.table("rules").sort_by([("support", "descending")]).slice(0, _RULES).to_pylist(),
        "coverage": {unit: _coverage(split, paradigms, f"{unit}_count") for unit in ("word", "token")},
    }


def _coverage(split: pa.Table, paradigms: pa.Table, column: str) -> list[tuple[float, float]]:
    """The share that the first n paradigms cover, against n on a log scale. Both run from 0 to 1."""
    if not len(split):
        return []
    shares = np.cumsum(split[column].to_numpy(), dtype=float) / paradigms[column].to_numpy().sum(dtype=float)
    places = np.linspace(0, 1, 60)
    ranks = np.rint(len(split) ** places).astype(int)
    return list(zip(places.tolist(), shares[ranks - 1].tolist(), strict=True))

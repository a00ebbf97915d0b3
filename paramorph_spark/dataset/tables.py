"""An analysis as the tables of the dataset."""

from collections.abc import Sequence
from typing import Any

import pyarrow as pa
import pyarrow.compute as pc

from paramorph_spark.dataset.schemas import SCHEMAS
from paramorph_spark.model.analysis import Analysis, Inflection, root_and_suffixes
from paramorph_spark.model.paradigm import Paradigm, find_paradigms

Columns = Sequence[Sequence[Any]]
"""A table's columns after `language`, in the order of its schema. Those that it lacks at the end are null."""


def build_tables(language: str, analysis: Analysis) -> dict[str, pa.Table]:
    """Every table that the analysis has, by name."""
    paradigms, inflection = find_paradigms(analysis.stems, analysis.suffixes), analysis.inflection
    words = _table(language, "words", _word_columns(analysis, paradigms))
    rules = [(r.kind, r.underlying, r.surface, r.suffixes, r.support, r.examples) for r in analysis.rules]
    columns = {
        "paradigms": _paradigm_columns(words, paradigms),
        "suffixes": _suffix_columns(words),
        "lexemes": _lexeme_columns(words, inflection),
        "classes": inflection.classes.columns if inflection else [],
        "cells": inflection.cells.columns if inflection else [],
        "inflections": inflection.inflections.columns if inflection else [],
        "rules": _columns_of(rules),
    }
    if analysis.subhypotheses is not None:
        ranked = enumerate(analysis.subhypotheses, start=1)
        rows = [(rank, sub.suffixes, sub.stem_count, sub.log_score, sub.accepted) for rank, sub in ranked]
        columns["subhypotheses"] = _columns_of(rows)
    if analysis.links is not None:
        linked = zip(analysis.lexicon.words, analysis.links, strict=True)
        columns["links"] = _columns_of([(word, *link) for word, link in linked if link])
    if analysis.lookalikes is not None:
        columns["lookalikes"] = _columns_of(analysis.lookalikes)
    return {"words": words} | {name: _table(language, name, own) for name, own in columns.items()}


def _table(language: str, name: str, columns: Columns) -> pa.Table:
    size, schema = len(columns[0]) if columns else 0, SCHEMAS[name]
    unfilled = [pa.nulls(size, kind) for kind in schema.types[1 + len(columns) :]]
    return pa.table([pa.repeat(language, size), *columns, *unfilled], schema=schema)


def _columns_of(rows: Sequence[Sequence[Any]]) -> Columns:
    return [[row[column] for row in rows] for column in range(len(rows[0]))] if rows else []


def _word_columns(analysis: Analysis, paradigms: list[Paradigm]) -> Columns:
    paradigm_of = {stem: number for number, paradigm in enumerate(paradigms) for stem in paradigm.stems}
    return [
        analysis.lexicon.words,
        analysis.lexicon.counts,
        analysis.stems,
        analysis.suffixes,
        [paradigm_of[stem] for stem in analysis.stems],
        analysis.bases,
        analysis.lexemes,
        analysis.morphs,
        analysis.morph_kinds or [root_and_suffixes(morphs) for morphs in analysis.morphs],
        *([analysis.confidences] if analysis.confidences else []),
    ]


def _paradigm_columns(words: pa.Table, paradigms: list[Paradigm]) -> Columns:
    totals = _totals(words, "paradigm").sort_by("paradigm")
    suffixes, stems = [paradigm.suffixes for paradigm in paradigms], [paradigm.stems for paradigm in paradigms]
    return [totals["paradigm"], suffixes, stems, totals["word_count"], totals["count_sum"]]


def _suffix_columns(words: pa.Table) -> Columns:
    totals = _totals(words, "suffix").sort_by([("word_count", "descending"), ("suffix", "ascending")])
    return [totals["suffix"], totals["word_count"], totals["count_sum"]]


def _lexeme_columns(words: pa.Table, inflection: Inflection | None) -> Columns:
    totals = _totals(words, "lexeme", ("word", "list")).sort_by([("count_sum", "descending"), ("lexeme", "ascending")])
    columns = [totals["lexeme"], totals["word_list"], totals["count_sum"]]
    if inflection:
        roots = inflection.roots.take(pc.index_in(totals["lexeme"], inflection.roots["lexeme"]))
        columns += [roots["root"], roots["inflection_class"], roots["word_class"]]
    return columns


def _totals(words: pa.Table, key: str, *more: tuple[str, str]) -> pa.Table:
    # On one thread, lists keep the order of the lexicon.
    return words.group_by(key, use_threads=False).aggregate([("word", "count"), ("count", "sum"), *more])

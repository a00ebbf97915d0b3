"""An analysis as the tables of the dataset."""

from collections.abc import Sequence
from typing import Any

import pyarrow as pa
import pyarrow.compute as pc

from paramorph_spark.dataset.schemas import SCHEMAS
from paramorph_spark.model.analysis import Analysis, root_and_suffixes
from paramorph_spark.model.paradigm import find_paradigms


def build_tables(language: str, analysis: Analysis) -> dict[str, pa.Table]:
    """Every table that the analysis has, by name."""

    def table(name: str, *columns: Sequence[Any]) -> pa.Table:
        size, schema = len(columns[0]), SCHEMAS[name]
        unfilled = [pa.nulls(size, kind) for kind in schema.types[1 + len(columns) :]]
        return pa.table([pa.repeat(language, size), *columns, *unfilled], schema=schema)

    def table_of_rows(name: str, rows: Sequence[Sequence[Any]]) -> pa.Table:
        return table(name, *([row[column] for row in rows] for column in range(len(SCHEMAS[name]) - 1)))

    lexicon, suffixes = analysis.lexicon, analysis.suffixes
    paradigms = find_paradigms(analysis.stems, suffixes)
    paradigm_of = {stem: number for number, paradigm in enumerate(paradigms) for stem in paradigm.stems}
    words = table(
        "words",
        lexicon.words,
        lexicon.counts,
        analysis.stems,
        suffixes,
        [paradigm_of[stem] for stem in analysis.stems],
        analysis.bases,
        analysis.lexemes,
        analysis.morphs,
        analysis.morph_kinds or [root_and_suffixes(morphs) for morphs in analysis.morphs],
    )
    by_paradigm = _totals(words, "paradigm").sort_by("paradigm")
    by_suffix = _totals(words, "suffix").sort_by([("word_count", "descending"), ("suffix", "ascending")])
    by_lexeme = _totals(words, "lexeme", ("word", "list")).sort_by(
        [("count_sum", "descending"), ("lexeme", "ascending")]
    )
    lexeme_columns = [by_lexeme["lexeme"], by_lexeme["word_list"], by_lexeme["count_sum"]]
    classes: Sequence[Any] = [[]]
    inflections: Sequence[Any] = [[]]
    if inflection := analysis.inflection:
        roots = inflection.roots.take(pc.index_in(by_lexeme["lexeme"], inflection.roots["lexeme"]))
        lexeme_columns += [roots["root"], roots["inflection_class"]]
        classes, inflections = inflection.classes.columns, inflection.inflections.columns
    tables = {
        "words": words,
        "paradigms": table(
            "paradigms",
            by_paradigm["paradigm"],
            [paradigm.suffixes for paradigm in paradigms],
            [paradigm.stems for paradigm in paradigms],
            by_paradigm["word_count"],
            by_paradigm["count_sum"],
        ),
        "suffixes": table("suffixes", by_suffix["suffix"], by_suffix["word_count"], by_suffix["count_sum"]),
        "lexemes": table("lexemes", *lexeme_columns),
        "classes": table("classes", *classes),
        "inflections": table("inflections", *inflections),
        "rules": table_of_rows(
            "rules", [(r.kind, r.underlying, r.surface, r.suffixes, r.support, r.examples) for r in analysis.rules]
        ),
    }
    if analysis.subhypotheses is not None:
        ranked = enumerate(analysis.subhypotheses, start=1)
        tables["subhypotheses"] = table_of_rows(
            "subhypotheses", [(rank, s.suffixes, s.stem_count, s.log_score, s.accepted) for rank, s in ranked]
        )
    if analysis.links is not None:
        linked = zip(lexicon.words, analysis.links, strict=True)
        tables["links"] = table_of_rows("links", [(word, *link) for word, link in linked if link])
    return tables


def _totals(words: pa.Table, key: str, *more: tuple[str, str]) -> pa.Table:
    # On one thread, lists keep the order of the lexicon.
    return words.group_by(key, use_threads=False).aggregate([("word", "count"), ("count", "sum"), *more])

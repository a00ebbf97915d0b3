"""Comparing the languages' counts, on either engine, to find the sources of each one's foreign words."""

from __future__ import annotations

from collections.abc import Collection, Mapping
from typing import TYPE_CHECKING, NamedTuple

import pyarrow as pa

from paramorph_spark.corpus.foreign.markers import COMMONEST, Comparison, Profile, markers_of
from paramorph_spark.corpus.foreign.verdicts import SOURCE_WORDS, Source
from paramorph_spark.corpus.lexicon import LEXICON_ORDER
from paramorph_spark.corpus.report import CountReport
from paramorph_spark.settings import LexiconSettings

if TYPE_CHECKING:
    from paramorph_spark.corpus.local import LocalWords
    from paramorph_spark.corpus.spark.words import SparkWords


class Counted(NamedTuple):
    """Some languages' counts, and the sum of each one's."""

    words: LocalWords | SparkWords
    tokens: Mapping[str, int]

    @classmethod
    def of(cls, words: LocalWords | SparkWords, report: CountReport) -> Counted:
        return cls(words, {language: report.figures[language].tokens for language in report.languages})

    def commonest(self, languages: Collection[str], number: int) -> Mapping[str, pa.Table]:
        if not languages:
            return {}
        tables = self.words.choose_lexicons(languages, LexiconSettings(max_words=number)).fetch(languages).tables
        return {name: tables[name].sort_by(LEXICON_ORDER) for name in languages}


def find_word_sources(
    languages: Collection[str], run: Counted, outside: Counted, *, among_run: bool
) -> dict[str, list[Source]]:
    """For those of the run's `languages` that have any: among the `outside` languages, and the run's if asked."""
    if not languages or len(run.tokens) + len(outside.tokens) < 2:
        return {}
    profiles = _profiles(run, outside)
    comparison, first_outside = Comparison(profiles), len(run.tokens)
    candidates = range(0 if among_run else first_outside, len(profiles))
    found = {
        place: comparison.sources_of(place, candidates) for place, name in enumerate(run.tokens) if name in languages
    }
    needed = {source for sources in found.values() for source in sources}
    own = run.commonest([profiles[place].language for place in needed if place < first_outside], SOURCE_WORDS)
    other = outside.commonest([profiles[place].language for place in needed if place >= first_outside], SOURCE_WORDS)

    def source(place: int, text: int) -> Source:
        name, share = profiles[place].language, comparison.shares(place, text).of_text
        return Source(name, (own if place < first_outside else other)[name], profiles[place].tokens, share)

    return {
        profiles[text].language: [source(place, text) for place in places] for text, places in found.items() if places
    }


def _profiles(*groups: Counted) -> list[Profile]:
    """In the order of the groups, and of the languages in each."""
    commonest = (group.commonest(group.tokens, COMMONEST) for group in groups)
    markers = [{name: markers_of(table) for name, table in tables.items()} for tables in commonest]
    words = pa.concat_tables(table for tables in markers for table in tables.values())["word"].unique()
    profiles = []
    for group, tables in zip(groups, markers, strict=True):
        counts = group.words.among(words).fetch(group.tokens).tables
        profiles += [Profile(name, tokens, tables[name], counts[name]) for name, tokens in group.tokens.items()]
    return profiles

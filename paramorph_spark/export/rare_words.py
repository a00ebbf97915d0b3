"""A language's tables without its rare words, which are often names and private strings."""

import re
import unicodedata
from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping
from functools import cached_property
from typing import Any, NamedTuple

import pyarrow as pa

from paramorph_spark.dataset.schemas import SCHEMAS
from paramorph_spark.errors import ParamorphError
from paramorph_spark.model.paradigm import Paradigm, find_paradigms

Row = dict[str, Any]

_OUR_WORDS = re.compile(
    "ε|affinity|alternate|and|are|as|at|both|clitics|company|differ|do|fit|forms|groups|in|keep|of|on|one|prefixes|"
    "same|similarity|stems|that|the|their|together|two|without|word|corrections|say|given|names"
)
"""The wording of `links.evidence`, which quotes nothing even where the language has such a rare word."""


class Sieve:
    """Each table's rows as they may be published. A part of a kept word, such as its stem, gives nothing away."""

    def __init__(self, tables: Mapping[str, pa.Table], min_count: int) -> None:
        self._tables, self._min_count = tables, min_count
        lexicon = self._rows("words" if "words" in tables else "counts")
        self._kept = {row["word"]: row for row in lexicon if row["count"] >= min_count}
        self._rare = {row["word"] for row in lexicon} - self._kept.keys()
        self._kept_forms: defaultdict[str, list[str]] = defaultdict(list)
        self._rare_forms: defaultdict[str, list[str]] = defaultdict(list)
        for row in lexicon if "words" in tables else ():
            forms = self._rare_forms if row["word"] in self._rare else self._kept_forms
            forms[row["lexeme"]].append(row["word"])
        # A lexeme that was named for a rare word takes its commonest kept form. One with no kept form has no name.
        self._names = {old: forms[0] if old in self._rare else old for old, forms in self._kept_forms.items()}

    def counts(self) -> Iterable[Row]:
        return self._rows_of_kept_words("counts", "word")

    def vectors(self) -> Iterable[Row]:
        return self._rows_of_kept_words("vectors", "word")

    def corrections(self) -> Iterable[Row]:
        return (row for row in self._rows_of_kept_words("corrections", "word") if row["lexeme"] not in self._rare)

    def headwords(self) -> Iterable[Row]:
        """Only those that the other tables show anyway, since a dictionary is its makers' to publish."""
        shown = {*self._kept, *self._names.values()}
        return (row for row in self._rows("headwords") if row["word"] in shown)

    def foreign(self) -> Iterable[Row]:
        return (row for row in self._rows("foreign") if row["count"] >= self._min_count)

    def lookalikes(self) -> Iterable[Row]:
        return self._rows_of_kept_words("lookalikes", "word", "lookalike")

    def words(self) -> Iterator[Row]:
        paradigm_of = {stem: number for number, paradigm in enumerate(self._paradigms) for stem in paradigm.stems}
        for word, row in self._kept.items():
            name = self._names[row["lexeme"]]
            base = row["base"] if self._is_fair_base(row["base"], row["lexeme"]) else row["stem"]
            changes = {"lexeme": name, "base": base, "paradigm": paradigm_of[row["stem"]]}
            if name != row["lexeme"]:
                # A confidence spoke of the old name.
                changes["confidence"] = 1.0 if word == name else None
            yield row | changes

    def paradigms(self) -> Iterator[Row]:
        for number, paradigm in enumerate(self._paradigms):
            words = [stem + suffix for stem in paradigm.stems for suffix in paradigm.suffixes]
            yield {
                "language": self._kept[words[0]]["language"],
                "paradigm": number,
                "suffixes": paradigm.suffixes,
                "stems": paradigm.stems,
                "word_count": len(words),
                "token_count": self._tokens(words),
            }

    def suffixes(self) -> Iterable[Row]:
        words_with = defaultdict(list)
        for word, row in self._kept.items():
            words_with[row["suffix"]].append(word)
        rows = (
            row | {"stem_count": len(words), "token_count": self._tokens(words)}
            for row in self._rows("suffixes")
            if (words := words_with[row["suffix"]])
        )
        return sorted(rows, key=lambda row: (-row["stem_count"], row["suffix"]))

    def subhypotheses(self) -> Iterable[Row]:
        return (row for row in self._rows("subhypotheses") if self._word_ends.issuperset(row["suffixes"]))

    def lexemes(self) -> Iterable[Row]:
        rows = []
        for row in self._rows("lexemes"):
            if forms := self._kept_forms.get(old := row["lexeme"]):
                changes = {"lexeme": self._names[old], "forms": forms, "token_count": self._tokens(forms)}
                rows.append(row | changes | {"root": self._roots[old]})
        return sorted(rows, key=lambda row: (-row["token_count"], row["lexeme"]))

    def classes(self) -> Iterator[Row]:
        sizes = Counter(row["inflection_class"] for row in self.lexemes())
        for row in self._rows("classes"):
            if size := sizes[number := row["inflection_class"]]:
                endings = [ending for ending in row["endings"] if (number, ending) in self._seen_endings]
                examples = [self._names[lexeme] for lexeme in row["examples"] if lexeme in self._names]
                yield row | {"endings": endings, "examples": examples, "lexeme_count": size}

    def cells(self) -> Iterator[Row]:
        rows = [row for row in self._seen_inflections if row["cell"] is not None]
        sizes, seen = Counter(row["cell"] for row in rows), {(row["cell"], self._pattern(row)) for row in rows}
        for row in self._rows("cells"):
            if size := sizes[row["cell"]]:
                patterns = [pattern for pattern in row["patterns"] if (row["cell"], pattern) in seen]
                examples = [form for form in row["examples"] if form in self._kept]
                yield row | {"patterns": patterns, "examples": examples, "lexeme_count": size}

    def inflections(self) -> Iterator[Row]:
        """A predicted form stays if kept words show both its root and, in its class, its pattern."""

        def way(row: Row) -> tuple[Any, ...]:
            return row["inflection_class"], row["ending"], row["pattern"], row["cell"]

        inflected = {row["lexeme"] for row in self._seen_inflections if self._roots[row["lexeme"]] is not None}
        seen_ways = set(map(way, self._seen_inflections))
        for row in self._rows("inflections"):
            is_grounded = row["lexeme"] in inflected and way(row) in seen_ways
            is_fair_guess = not row["count"] and is_grounded and row["form"] not in self._rare
            if is_fair_guess or (row["form"] in self._kept and row["lexeme"] in self._names):
                yield row | {"lexeme": self._names[row["lexeme"]], "pattern": self._pattern(row)}

    def rules(self) -> Iterator[Row]:
        for row in self._rows("rules"):
            if examples := [each for each in row["examples"] if self._is_fair_example(each, row["suffixes"])]:
                suffixes = [suffix for suffix in row["suffixes"] if suffix in self._word_ends]
                yield row | {"examples": examples, "suffixes": suffixes}

    def links(self) -> Iterator[Row]:
        """A reason quotes only parts of its two words, but such a part may be a rare word itself."""
        for row in self._rows_of_kept_words("links", "word", "linked_to"):
            tokens = row["evidence"].split(" ")
            masked = ("…" if token in self._rare and not _OUR_WORDS.fullmatch(token) else token for token in tokens)
            yield row | {"evidence": " ".join(masked)}

    def contexts(self) -> Iterator[Row]:
        rows = list(self._rows_of_kept_words("contexts", "word"))
        ranks = {row["rank"] for row in rows}
        for row in rows:
            for side in ("before", "after", "near"):
                pairs = [pair for pair in zip(row[side], row[f"{side}_counts"], strict=True) if pair[0] in ranks]
                row[side], row[f"{side}_counts"] = [rank for rank, _ in pairs], [count for _, count in pairs]
            yield row

    @cached_property
    def _paradigms(self) -> list[Paradigm]:
        """Found anew, since the stems and suffixes of the old ones would spell the rare words between them."""
        rows = self._kept.values()
        return find_paradigms((row["stem"] for row in rows), (row["suffix"] for row in rows))

    @cached_property
    def _roots(self) -> dict[str, str | None]:
        rows = (row for row in self._rows("lexemes") if row["lexeme"] in self._names)
        return {row["lexeme"]: None if self._gives_away(row["root"], row["lexeme"]) else row["root"] for row in rows}

    @cached_property
    def _seen_inflections(self) -> list[Row]:
        return [row for row in self._rows_of_kept_words("inflections", "form") if row["lexeme"] in self._names]

    @cached_property
    def _seen_endings(self) -> set[tuple[int | None, str | None]]:
        return {(row["inflection_class"], row["ending"]) for row in self._seen_inflections}

    @cached_property
    def _word_ends(self) -> set[str]:
        return {word[start:] for word in self._kept for start in range(1, len(word) + 1)}

    def _pattern(self, row: Row) -> str | None:
        """With its form, the pattern of a row of `inflections` would spell a root that is withheld."""
        return None if self._roots[row["lexeme"]] is None else row["pattern"]

    def _gives_away(self, part: str | None, lexeme: str) -> bool:
        """Whether a base or a root is a rare word, or a piece of one, that the lexeme's kept forms do not spell."""
        if part is None or part in self._kept or _is_spelled_in(part, self._kept_forms[lexeme]):
            return False
        return part in self._rare or _is_spelled_in(part, self._rare_forms[lexeme])

    def _is_fair_base(self, base: str, lexeme: str) -> bool:
        """A base, unlike a root, is chosen among the words that were seen, so it tells that the text had it."""
        return base not in self._rare and not self._gives_away(base, lexeme)

    def _is_fair_example(self, example: str, suffixes: list[str]) -> bool:
        """Whether `love+ing → loving` ends in a kept word, and its base `love` is no rare one."""
        left, _, word = example.rpartition(" → ")
        if word not in self._kept:
            return False
        bases = {left.removesuffix(f"+{suffix}") for suffix in suffixes} | {left}
        return all(self._is_fair_base(base, self._kept[word]["lexeme"]) for base in bases)

    def _tokens(self, words: Iterable[str]) -> int:
        return sum(self._kept[word]["count"] for word in words)

    def _rows(self, table: str) -> list[Row]:
        return self._tables[table].to_pylist() if table in self._tables else []

    def _rows_of_kept_words(self, table: str, *columns: str) -> Iterator[Row]:
        return (row for row in self._rows(table) if all(row[column] in self._kept for column in columns))


def _is_spelled_in(part: str, words: Iterable[str]) -> bool:
    """Decomposed, since a Hangul root may end inside a syllable."""
    letters = unicodedata.normalize("NFD", part)
    return any(letters in unicodedata.normalize("NFD", word) for word in words)


class Filter(NamedTuple):
    rows: Callable[[Sieve], Iterable[Row]]
    text_columns: str
    """Those beside `language` that `rows` answers for. Any other stops the export, until someone has thought of it."""


FILTERS = {
    "counts": Filter(Sieve.counts, "word"),
    "words": Filter(Sieve.words, "word stem suffix base lexeme morphs morph_kinds"),
    "paradigms": Filter(Sieve.paradigms, "suffixes stems"),
    "suffixes": Filter(Sieve.suffixes, "suffix"),
    "subhypotheses": Filter(Sieve.subhypotheses, "suffixes"),
    "lexemes": Filter(Sieve.lexemes, "lexeme forms root"),
    "rules": Filter(Sieve.rules, "kind underlying surface suffixes examples"),
    "links": Filter(Sieve.links, "word linked_to evidence"),
    "classes": Filter(Sieve.classes, "endings examples"),
    "inflections": Filter(Sieve.inflections, "lexeme ending form pattern"),
    "cells": Filter(Sieve.cells, "patterns examples"),
    "lookalikes": Filter(Sieve.lookalikes, "word lookalike"),
    "corrections": Filter(Sieve.corrections, "word lexeme morphs"),
    "headwords": Filter(Sieve.headwords, "word"),
    "foreign": Filter(Sieve.foreign, "word source"),
    "vectors": Filter(Sieve.vectors, "word"),
    "contexts": Filter(Sieve.contexts, "word"),
}


def unfiltered(schemas: Mapping[str, pa.Schema]) -> list[str]:
    """The tables, and the columns of anything but numbers, that no filter answers for."""
    columns = [
        f"{name}.{field.name}"
        for name in schemas.keys() & FILTERS.keys()
        for field in schemas[name]
        if not _holds_numbers(field.type) and field.name not in ("language", *FILTERS[name].text_columns.split())
    ]
    return sorted([*(schemas.keys() - FILTERS.keys()), *columns])


def _holds_numbers(kind: pa.DataType) -> bool:
    return _holds_numbers(kind.value_type) if pa.types.is_list(kind) else pa.types.is_primitive(kind)


def without_rare_words(tables: Mapping[str, pa.Table], min_count: int) -> dict[str, pa.Table]:
    """One language's tables, less the words seen fewer than `min_count` times and all that rests on them alone."""
    if unknown := unfiltered({name: table.schema for name, table in tables.items()}):
        raise ParamorphError(f"Rare words cannot be taken out of {', '.join(unknown)}; please report this fault.")
    sieve = Sieve(tables, min_count)
    return {name: pa.Table.from_pylist(list(FILTERS[name].rows(sieve)), SCHEMAS[name]) for name in tables}

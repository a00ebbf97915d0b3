"""One language's corrections and headwords, spelled as its words are."""

from __future__ import annotations

from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

import pyarrow as pa

from paramorph_spark.dataset.schemas import SCHEMAS


@dataclass(frozen=True)
class Lessons:
    lexemes: Mapping[str, str] = field(default_factory=dict)
    morphs: Mapping[str, tuple[str, ...]] = field(default_factory=dict)
    """Both are the corrections, by word."""
    headwords: Sequence[str] = ()
    proper_names: frozenset[str] = frozenset()
    """The headwords that a spelling dictionary has only with a capital. They give way to the forms of the others."""

    def __bool__(self) -> bool:
        return bool(self.lexemes or self.morphs or self.headwords)

    @cached_property
    def settled(self) -> dict[str, str]:
        """The words whose lexeme is given. A headword or a lexeme's name is its own, unless it is corrected."""
        return {name: name for name in (*self.headwords, *self.lexemes.values())} | dict(self.lexemes)

    @cached_property
    def names(self) -> list[str]:
        """The lexemes that are given, in order."""
        return sorted(set(self.settled.values()))

    def respelled(self, spell: Callable[[str], str]) -> Lessons:
        return Lessons(
            {spell(word): spell(lexeme) for word, lexeme in self.lexemes.items()},
            {spell(word): tuple(map(spell, morphs)) for word, morphs in self.morphs.items()},
            list(map(spell, self.headwords)),
            frozenset(map(spell, self.proper_names)),
        )

    def without(self, headwords: Collection[str]) -> Lessons:
        return (
            replace(self, headwords=[each for each in self.headwords if each not in headwords]) if headwords else self
        )

    def tables(self, language: str) -> dict[str, pa.Table]:
        """Those of `corrections` and `headwords` that have rows."""
        words = sorted({*self.lexemes, *self.morphs})
        columns: dict[str, list[list[Any]]] = {
            "corrections": [words, list(map(self.lexemes.get, words)), list(map(self.morphs.get, words))],
            "headwords": [sorted(self.headwords)],
        }
        return {
            name: pa.table([pa.repeat(language, len(own[0])), *own], schema=SCHEMAS[name])
            for name, own in columns.items()
            if own[0]
        }

    @classmethod
    def from_tables(cls, tables: Mapping[str, pa.Table]) -> Lessons:
        rows = tables["corrections"].to_pylist() if "corrections" in tables else []
        return cls(
            {row["word"]: row["lexeme"] for row in rows if row["lexeme"]},
            {row["word"]: tuple(row["morphs"]) for row in rows if row["morphs"]},
            tables["headwords"]["word"].to_pylist() if "headwords" in tables else (),
        )


NO_LESSONS = Lessons()

"""One language's rows of the table of writing systems, compiled."""

import functools
import unicodedata
from collections.abc import Iterable
from typing import Any, NamedTuple

import regex

from paramorph_spark.settings.corpus import WORD_DEFINITION
from paramorph_spark.text.accents import without_second_accent
from paramorph_spark.text.lookalikes import OneScript
from paramorph_spark.text.signs import any_sign
from paramorph_spark.text.writing_systems import Habit, Joins, LookAlikes, Respells, SameLetters, facts_of

_NOTHING = "(?!)"


class Respelling(NamedTuple):
    pattern: str
    stored: str | None
    """None stands for NFKC without spaces."""


class Folding:
    """`fold` gives a word its stored spelling, and the patterns tell a tokenizer which signs stay in a word."""

    def __init__(self, language: str, definition: int) -> None:
        facts = facts_of(language, definition)
        look_alikes = [fact for fact in facts if isinstance(fact, LookAlikes)]
        self.one_script = OneScript(look_alikes) if look_alikes else None
        joins = [fact for fact in facts if isinstance(fact, Joins)]
        respells = [fact for fact in facts if isinstance(fact, Respells)]
        self.habits = {fact.name for fact in facts if isinstance(fact, Habit)}
        self.same_letters = [fact for fact in facts if isinstance(fact, SameLetters)]
        self.respellings = [Respelling(_in_context(fact, fact.joined_to), fact.stored) for fact in respells]
        self.inner_signs = _any_of(_in_context(fact) for fact in joins if not fact.ends_words and not fact.starts_words)
        self.first_signs = _any_of(_in_context(fact) for fact in joins if fact.starts_words)
        self.final_signs = _any_of(_in_context(fact) for fact in joins if fact.ends_words)

        hyphens = ["[-‐‑]"] if "doubling" in self.habits else []
        self.may_join = regex.compile(_any_of([*(fact.sign for fact in joins), *hyphens])).search
        self.may_start_a_word = regex.compile(_any_of(fact.sign for fact in joins if fact.starts_words)).search
        self.may_end_a_word = regex.compile(_any_of(fact.sign for fact in joins if fact.ends_words)).search
        self.may_be_respelled = regex.compile(_any_of(fact.sign for fact in respells)).search
        always_left_out = (
            fact for fact in respells if fact.stored == "" and _in_context(fact, fact.joined_to) == fact.sign
        )
        self.is_ignored = regex.compile(_any_of(fact.sign for fact in always_left_out)).fullmatch
        typed, stored = ("".join(getattr(fact, side) for fact in self.same_letters) for side in ("typed", "stored"))
        self._letters = str.maketrans(typed, stored)
        self._has_other_letters = regex.compile(any_sign(typed) if typed else _NOTHING).search

    def fold(self, word: str) -> str:
        """The stored spelling of a word in NFC."""
        if self.may_be_respelled(word):
            for pattern, stored in self._compiled:
                word = pattern.sub(stored, word)
            word = unicodedata.normalize("NFC", word)
        if self._has_other_letters(word):
            word = unicodedata.normalize("NFC", word.translate(self._letters))
        return without_second_accent(word) if "second accent" in self.habits else word

    @functools.cached_property
    def _compiled(self) -> list[tuple[Any, Any]]:
        return [(regex.compile(pattern), _plain if stored is None else stored) for pattern, stored in self.respellings]


@functools.cache
def folding_of(language: str, definition: int = WORD_DEFINITION) -> Folding:
    return Folding(language, definition)


def _in_context(fact: Joins | Respells, joined_to: str = "") -> str:
    before = f"(?<={fact.before})" if fact.before else ""
    after = f"(?={fact.after})" if fact.after else ""
    return f"{before}{joined_to}{fact.sign}{after}"


def _any_of(patterns: Iterable[str]) -> str:
    return f"(?:{'|'.join(dict.fromkeys(patterns)) or _NOTHING})"


def _plain(found: Any) -> str:
    """The compatibility form of a lone vowel mark starts with a space."""
    return unicodedata.normalize("NFKC", found[0]).replace(" ", "")

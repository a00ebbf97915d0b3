"""What a method finds in a lexicon."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

import pyarrow as pa

from paramorph_spark.model.lexicon import Lexicon

MORPH_KINDS = PREFIX, ROOT, SUFFIX, CLITIC, LINK = "prefix", "root", "suffix", "clitic", "link"
"""A link joins the parts of a compound, as the s of `Arbeit+s+zeit` does."""
MORPH_SCORERS = "morph_scorers"
"""The fact that names the scorers of the morph stage. A dataset without it has only stems and suffixes as morphs."""


class Cut(NamedTuple):
    """A word in pieces."""

    morphs: tuple[str, ...]
    kinds: tuple[str, ...]


def root_and_suffixes(morphs: Sequence[str]) -> list[str]:
    """The kinds of a word's morphs where none were learned."""
    return [ROOT] + [SUFFIX] * (len(morphs) - 1)


@dataclass(frozen=True)
class SubHypothesis:
    """A set of suffixes, with all the stems that take every one of them."""

    suffixes: tuple[str, ...]
    """Sorted."""
    stem_count: int
    log_score: float
    accepted: bool = False
    """Whether combination took it into the hypothesis."""


@dataclass(frozen=True)
class Ranking:
    """A language's top N."""

    subhypotheses: list[SubHypothesis]
    proven: bool
    """Whether no unscored sub-hypothesis can belong among them. If not, they are the beam's."""


@dataclass(frozen=True)
class Rule:
    """A spelling rule: `underlying` in the base is written `surface` in the word."""

    kind: str
    """`deletion`, `doubling` or `change` at the end of the base; `internal` for a change inside it."""
    underlying: str
    surface: str
    suffixes: tuple[str, ...]
    """The suffixes, as they are spelled in the word, before which the rule was seen. Sorted."""
    support: int
    """The number of words that show it."""
    examples: tuple[str, ...]
    """Such as `love+ing → loving`."""


class Link(NamedTuple):
    """Why a word is in its lexeme: its strongest tie to another form."""

    linked_to: str
    evidence: str
    """The reason, in words."""
    support: int | None = None
    """How many stems show the same alternation."""
    affinity: float | None = None
    similarity: float | None = None
    """How alike the company of the two words is; None without context."""


class Lookalike(NamedTuple):
    """Two words that spelling would have put in one lexeme, and that their company kept apart."""

    word: str
    lookalike: str
    spelling_affinity: float
    affinity: float
    similarity: float | None


class Inflection(NamedTuple):
    """How a language's lexemes inflect. Each table has the columns of the dataset's, but for `language`."""

    roots: pa.Table
    """`lexeme`, `root`, `inflection_class` and `word_class`, for each lexeme."""
    classes: pa.Table
    inflections: pa.Table
    cells: pa.Table


@dataclass(frozen=True)
class Analysis:
    """An entry in each list for each word of the lexicon, in its order. A stem is a prefix of its word."""

    lexicon: Lexicon
    stems: list[str]
    bases: list[str]
    lexemes: list[str]
    morphs: list[list[str]]
    rules: list[Rule] = field(default_factory=list)
    subhypotheses: list[SubHypothesis] | None = None
    """In rank order; None for a method that does not rank."""
    links: list[Link | None] | None = None
    """Why each word is in its lexeme."""
    facts: dict[str, Any] = field(default_factory=dict)
    """Entries for the manifest, such as `log_probability`. JSON values only."""
    morph_kinds: list[list[str]] | None = None
    """One of `MORPH_KINDS` for each of `morphs`; None where a word is only cut into a root and suffixes."""
    inflection: Inflection | None = None
    lookalikes: list[Lookalike] | None = None
    """None without context."""
    confidences: Sequence[float] | None = None
    """The chance that each word is a form of the same lemma as the word that names its lexeme."""

    @classmethod
    def from_stems(cls, lexicon: Lexicon, stems: list[str], bases: list[str] | None = None, **rest: Any) -> Analysis:
        """One cut per word. Words with the same base make a lexeme, named for the commonest of them."""
        bases = stems if bases is None else bases
        commonest: dict[str, str] = {}
        lexemes = [commonest.setdefault(base, word) for word, base in zip(lexicon.words, bases, strict=True)]
        morphs = [
            [word] if stem == word else [stem, word[len(stem) :]]
            for word, stem in zip(lexicon.words, stems, strict=True)
        ]
        return cls(lexicon, stems, bases, lexemes, morphs, **rest)

    @property
    def suffixes(self) -> list[str]:
        return [word[len(stem) :] for word, stem in zip(self.lexicon.words, self.stems, strict=True)]

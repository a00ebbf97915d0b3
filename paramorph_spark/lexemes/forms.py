"""The forms that are grouped: words without their clitics and, after the first round, without inflecting prefixes."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from paramorph_spark.lexemes.clitics import Clitics
from paramorph_spark.lexemes.letters import skeleton
from paramorph_spark.model.lexicon import Lexicon

_LEAST_SPREAD = 0.3
"""Of the log counts. In a dictionary where a few words stand twice, they say nothing of how common a word is."""


def has_counts(lexicon: Lexicon) -> bool:
    """Whether the lexicon's counts differ enough to be evidence."""
    return bool(np.log(np.maximum(np.array(lexicon.counts, np.float64), 1)).std() >= _LEAST_SPREAD)


@dataclass(frozen=True)
class Forms:
    """Distinct spellings, in the alphabetical order of their skeletons."""

    spellings: list[str]
    counts: np.ndarray
    of_word: np.ndarray
    """The number of each word's form."""
    word_vectors: np.ndarray | None = None
    """With context, the lexicon's vectors."""

    @classmethod
    def of(cls, lexicon: Lexicon) -> Forms:
        """The hosts of the lexicon's words."""
        clitics = Clitics(dict(zip(lexicon.words, lexicon.counts, strict=True)))
        counts = np.maximum(np.array(lexicon.counts, np.float64), 1)
        words = cls(
            lexicon.words,
            counts if has_counts(lexicon) else np.ones(len(counts)),
            np.arange(len(counts)),
            lexicon.vectors,
        )
        return words.respelled([clitics.host(word) for word in lexicon.words])

    def respelled(self, spellings: list[str]) -> Forms:
        """With a new spelling for each form. Forms that get the same one become one."""
        distinct = sorted(dict.fromkeys(spellings), key=skeleton)
        numbers = {spelling: number for number, spelling in enumerate(distinct)}
        new_form = np.array([numbers[spelling] for spelling in spellings], np.int64)
        # In a list without counts, the number of a form's variants is no count either.
        counts = np.bincount(new_form, self.counts) if self.counted else np.ones(len(distinct))
        return Forms(distinct, counts, new_form[self.of_word], self.word_vectors)

    @property
    def counted(self) -> bool:
        return bool(self.counts.min() < self.counts.max())

    @property
    def has_context(self) -> bool:
        return self.counted and self.word_vectors is not None and bool(self.vectors.any())

    @cached_property
    def vectors(self) -> np.ndarray:
        """With context, the vector of each form's commonest word."""
        assert self.word_vectors is not None
        return self.word_vectors[self.commonest_word]

    @cached_property
    def commonest_word(self) -> np.ndarray:
        """The number of each form's commonest word."""
        return np.unique(self.of_word, return_index=True)[1]

    def __len__(self) -> int:
        return len(self.spellings)

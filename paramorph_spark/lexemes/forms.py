"""Words without their inflecting prefixes, which is how they are grouped."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from paramorph_spark.lexemes.pairs import Pairs, find_pairs
from paramorph_spark.lexemes.prefixes import prefix_lengths
from paramorph_spark.model.lexicon import Lexicon


@dataclass(frozen=True)
class Forms:
    """The distinct words that are left once prefixes are off, in the order of their commonest word."""

    spellings: list[str]
    counts: np.ndarray
    pairs: Pairs
    of_word: np.ndarray
    """The number of each word's form."""

    @classmethod
    def of(cls, lexicon: Lexicon) -> Forms:
        pairs = find_pairs(lexicon.words)
        lengths = prefix_lengths(lexicon.words, pairs)
        numbers: dict[str, int] = {}
        rests = (word[length:] for word, length in zip(lexicon.words, lengths, strict=True))
        of_word = np.array([numbers.setdefault(rest, len(numbers)) for rest in rests], np.int64)
        counts = np.bincount(of_word, np.maximum(np.array(lexicon.counts, np.float64), 1))
        return cls(list(numbers), counts, find_pairs(list(numbers)) if any(lengths) else pairs, of_word)

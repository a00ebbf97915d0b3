"""The words that a method learns from."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field

import numpy as np


@dataclass(frozen=True)
class Lexicon:
    """Distinct words with their counts, by count descending and then by code point."""

    words: list[str]
    counts: list[int]
    vectors: np.ndarray | None = field(default=None, compare=False)
    """With context, a row for each word, as `model.vectors` describes. It is all 0 for a word that kept no company."""

    @classmethod
    def from_counts(cls, counts: Mapping[str, int]) -> Lexicon:
        words = sorted(counts, key=lambda word: (-counts[word], word))
        return cls(words, [counts[word] for word in words])

    def __len__(self) -> int:
        return len(self.words)

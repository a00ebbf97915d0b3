"""A language's letters, and the prices that the bounds put on letters and lengths."""

import math
from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np

from paramorph_spark.model.cuts import code_points, starts_of

PRICE_UNITS = 1000
"""Prices are whole thousandths of a nat, rounded up, so that their sums do not depend on partitioning."""


class Spellings(NamedTuple):
    """Texts as the kernels read them: text t is `letters[start[t] : start[t + 1]]`, by places in the alphabet."""

    letters: np.ndarray
    start: np.ndarray
    price: np.ndarray
    """The price of each text's letters."""


class Alphabet:
    """The letters of a lexicon, in order of code point. A letter's price is -log of its frequency."""

    def __init__(self, counts: Mapping[str, int]) -> None:
        self.letters = "".join(sorted(counts))
        self.letter_count = sum(counts.values())
        prices = [math.ceil(PRICE_UNITS * math.log(self.letter_count / counts[letter])) for letter in self.letters]
        self.prices = np.array(prices, np.int64)

    def spell(self, texts: Sequence[str]) -> Spellings:
        letters = np.searchsorted(code_points(self.letters), code_points("".join(texts))).astype(np.uint32)
        return self.priced(letters, starts_of(np.fromiter(map(len, texts), np.int64, len(texts))))

    def priced(self, letters: np.ndarray, start: np.ndarray) -> Spellings:
        return Spellings(letters, start, price=np.diff(starts_of(self.prices[letters])[start]))


def length_prices(longest: int, cost_of_one: float) -> np.ndarray:
    """Entry n is what a word's price adds for a length of n: no less than -log Pr(n) under either prior."""
    lengths = range(1, longest + 1)
    return np.array([0, *(math.ceil(PRICE_UNITS * (2 * math.log(length) + cost_of_one)) for length in lengths)])

"""How probable a spelling is in a language: a model of letter trigrams, which any weighting of the words can train."""

from collections.abc import Sequence

import numpy as np

_ORDER = 3
_BACK_OFF = 10
"""The weight of the shorter context, as a number of occurrences."""


class Trigrams:
    """Each letter of the words, and each word's end, with the two letters before it.

    For a letter x after a context h, whose shorter context is h', Pr(x | h) = (n(hx) + k Pr(x | h')) / (n(h) + k).
    The counts n leave out the occurrence that is judged, so that a rare word does not vouch for itself.
    """

    def __init__(self, words: Sequence[str]) -> None:
        lengths = np.fromiter(map(len, words), np.int64, len(words)) + 1
        code_points = np.frombuffer("\0".join([*words, ""]).encode("utf-32-le"), np.uint32)
        letters = _numbered(code_points)
        self._alphabet = int(letters.max()) + 1
        self._word = np.repeat(np.arange(len(words)), lengths)
        place = np.arange(len(letters)) - np.repeat(np.cumsum(lengths) - lengths, lengths)
        contexts = np.zeros(len(letters), np.int64)
        self._levels = [(contexts, letters)]
        for back in range(1, _ORDER):
            earlier = np.where(place >= back, np.roll(letters, back), 0)
            contexts = _numbered(contexts * self._alphabet + earlier)
            self._levels.append((contexts, _numbered(contexts * self._alphabet + letters)))

    def log_probabilities(self, weights: np.ndarray) -> np.ndarray:
        """Of each word, in the language that has each word as often as `weights` says."""
        own = weights[self._word]
        probability = np.full(len(own), 1 / self._alphabet)
        for contexts, grams in self._levels:
            with_letter, in_all = (np.bincount(numbers, own)[numbers] - own for numbers in (grams, contexts))
            probability = (with_letter + _BACK_OFF * probability) / (in_all + _BACK_OFF)
        return np.bincount(self._word, np.log(probability))


def _numbered(values: np.ndarray) -> np.ndarray:
    """From 0, in order. Where the range is small, a table does it without sorting."""
    if values.max() > 16 * len(values):
        return np.unique(values, return_inverse=True)[1]
    return (np.cumsum(np.bincount(values) > 0) - 1)[values]

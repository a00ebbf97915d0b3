"""The shape of a root, which says much about its class, and about the pattern that it takes in a cell."""

from collections.abc import Iterable

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

_TELLING_LETTERS = 3
"""At the end of a root."""
_LETTER_COST = 2.4
"""In nats, for a letter of a root of which nothing is known."""
_SMOOTHING = 8
"""The roots' worth of the language's habits that each class is given."""


class Numbering:
    """A number for each of some texts. Any other text gets the next number, which is `size` less one."""

    def __init__(self, texts: pa.Array) -> None:
        self._distinct = texts.unique()
        self.size = len(self._distinct) + 1

    def __call__(self, texts: pa.Array) -> np.ndarray:
        return pc.index_in(texts, self._distinct).fill_null(self.size - 1).to_numpy()


def last_letters(roots: pa.Array, letters: int) -> pa.Array:
    return pc.utf8_slice_codeunits(roots, -letters) if letters else pa.repeat("", len(roots))


def as_texts(texts: Iterable[str]) -> pa.Array:
    return pa.array(texts, pa.string())


def root_log_probabilities(roots: pa.Array, known: pa.Array, known_classes: np.ndarray, classes: int) -> np.ndarray:
    """By root and class. A root is spelled backwards, and its last letters as those of the class's `known` roots."""
    lengths = pc.utf8_length(roots).to_numpy()
    total = np.zeros((1, classes), np.float32)
    counts = np.bincount(known_classes, minlength=classes).astype(np.float32)[None]
    row, both = np.zeros(len(known) + len(roots), np.int32), pa.concat_arrays([known, roots])
    for letters in range(1, _TELLING_LETTERS + 1):
        longer = last_letters(both, letters).dictionary_encode().indices.to_numpy()
        shorter = np.zeros(longer.max() + 1, np.int32)
        shorter[longer] = row
        before, counts = counts[shorter], np.zeros((len(shorter), classes), np.float32)
        np.add.at(counts, (longer[: len(known)], known_classes), 1)
        usual = (counts.sum(axis=1) + _SMOOTHING * np.exp(-_LETTER_COST)) / (before.sum(axis=1) + _SMOOTHING)
        chances = (counts + _SMOOTHING * usual[:, None].astype(np.float32)) / (before + _SMOOTHING)
        total, row = total[shorter] + np.log(chances), longer
    rest = _LETTER_COST * np.maximum(lengths - _TELLING_LETTERS, 0)
    return total[row[len(known) :]] - rest[:, None].astype(np.float32)

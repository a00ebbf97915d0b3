"""Which words to ask a user about."""

from collections.abc import Container
from itertools import islice

import numpy as np
import pyarrow as pa

_HALF_WEIGHT = 20_000
"""A word with so many commoner ones has half the weight. The rarest are often slips, which nobody can label."""
_WITHOUT_CONFIDENCE = 0.5


def most_helpful(words: pa.Table, corrected: Container[str], top: int) -> list[int]:
    """The rows of the table `words` that are likeliest to be in a wrong lexeme, and are not corrected yet."""
    spellings, names, counts = words["word"].to_pylist(), words["lexeme"].to_pylist(), words["count"].to_numpy()
    is_name = np.array([word == name for word, name in zip(spellings, names, strict=True)], bool)
    doubts = np.where(is_name, 0, 1 - words["confidence"].fill_null(_WITHOUT_CONFIDENCE).to_numpy())
    commoner = np.searchsorted(np.sort(-counts), -counts)
    worth = doubts / (1 + commoner / _HALF_WEIGHT)
    order = np.argsort(-worth, kind="stable").tolist()
    return list(islice((row for row in order if spellings[row] not in corrected), top))

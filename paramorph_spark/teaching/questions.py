"""Which words to ask a user about."""

from collections.abc import Container

import numpy as np
import pyarrow as pa


def most_helpful(words: pa.Table, corrected: Container[str], top: int) -> np.ndarray:
    """The rows of the table `words` whose labels would help most, the best first."""
    order = np.argsort(words["confidence"].fill_null(0.5).to_numpy(), kind="stable")
    is_open = np.array([word not in corrected for word in words["word"].to_pylist()], bool)
    return order[is_open[order]][:top]

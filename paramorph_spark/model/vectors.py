"""What a word's vector holds: two parts, each of length 1."""

import numpy as np

TOPIC_DIMENSIONS = 96
"""The first part comes from the words that are near it. It says what the word is about."""
FRAME_DIMENSIONS = 32
"""The second part comes from the words just before and after it. It says what place the word has in a sentence."""
STEPS = 256


def rounded(vectors: np.ndarray) -> np.ndarray:
    """To whole steps of 1/256. Sums of products of such values are exact, so their order does not matter."""
    return np.round(vectors * STEPS) / STEPS


def unit_rows(vectors: np.ndarray) -> np.ndarray:
    """Each row at length 1, but a row of zeros as it is."""
    return vectors / np.maximum(np.linalg.norm(vectors, axis=1, keepdims=True), np.float32(1e-9))

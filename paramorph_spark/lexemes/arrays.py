"""Figures for rows that share a key."""

import numpy as np
import pyarrow as pa


def numbered(keys: np.ndarray) -> np.ndarray:
    """Equal keys get equal numbers, from zero up: 7 3 7 gives 0 1 0."""
    return pa.array(keys).dictionary_encode().indices.to_numpy().astype(np.int64)


def paired(one: np.ndarray, other: np.ndarray) -> np.ndarray:
    """One key for two numbers, in this order."""
    return one.astype(np.int64) << 32 | other


def unordered(one: np.ndarray, other: np.ndarray) -> np.ndarray:
    """One key for two numbers, in either order."""
    return paired(np.minimum(one, other), np.maximum(one, other))


def sizes(numbers: np.ndarray) -> np.ndarray:
    """For each row, how many rows have its number."""
    return np.bincount(numbers)[numbers]


def sum_by(numbers: np.ndarray, values: np.ndarray) -> np.ndarray:
    """For each row, the sum over the rows with its number."""
    return np.bincount(numbers, values)[numbers]


def mean_by(numbers: np.ndarray, values: np.ndarray) -> np.ndarray:
    """For each row, the mean over the rows with its number."""
    return (np.bincount(numbers, values) / np.maximum(np.bincount(numbers), 1))[numbers]


def mean_of_others(numbers: np.ndarray, values: np.ndarray) -> np.ndarray:
    """For each row, the mean over the other rows with its number, drawn towards zero where they are few."""
    return (sum_by(numbers, values) - values) / sizes(numbers)


def correlation_by(numbers: np.ndarray, x: np.ndarray, y: np.ndarray) -> np.ndarray:
    """For each row, the correlation over the rows with its number, drawn towards zero where they are few."""
    x, y = x - mean_by(numbers, x), y - mean_by(numbers, y)
    return sum_by(numbers, x * y) / np.sqrt((sum_by(numbers, x * x) + 2) * (sum_by(numbers, y * y) + 2))


def greatest(size: int, numbers: np.ndarray, values: np.ndarray) -> np.ndarray:
    """For each number below `size`, its greatest value, or zero."""
    best = np.zeros(size, values.dtype)
    np.maximum.at(best, numbers, values)
    return best


def best_rows(numbers: np.ndarray, values: np.ndarray) -> np.ndarray:
    """For each number, the first row with its greatest value. Values are not negative, and no number is skipped."""
    size = numbers.max(initial=-1) + 1
    rows = np.flatnonzero(values == greatest(size, numbers, values)[numbers])
    first = np.full(size, len(numbers))
    np.minimum.at(first, numbers[rows], rows)
    return first

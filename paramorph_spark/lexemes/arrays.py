"""Figures for rows that share a key."""

import numpy as np
from scipy import sparse

from paramorph_spark.lexemes.hashing import key_of
from paramorph_spark.runtime.kernels import compiled


def numbered(keys: np.ndarray) -> np.ndarray:
    """Equal integer keys get equal numbers, from zero up: 7 3 7 gives 0 1 0."""
    return _numbered(keys.view(np.int64) if keys.dtype == np.uint64 else keys.astype(np.int64, copy=False))


@compiled
def _numbered(keys: np.ndarray) -> np.ndarray:
    """By a hash table of numbers, which grows as it fills, so that few keys stay in the processor's cache."""
    numbers, distinct, count = np.empty(len(keys), np.int32), np.empty(len(keys), np.int64), 0
    table = np.full(1024, -1, np.int32)
    for row in range(len(keys)):
        slot = _slot_of_number(table, distinct, keys[row])
        if table[slot] < 0:
            table[slot], distinct[count], count = count, keys[row], count + 1
        numbers[row] = table[slot]
        if 3 * count > len(table):
            table = np.full(8 * len(table), -1, np.int32)
            for number in range(count):
                table[_slot_of_number(table, distinct, distinct[number])] = number
    return numbers


@compiled(forceinline=True)
def _slot_of_number(table: np.ndarray, distinct: np.ndarray, key: int) -> np.int64:
    slot = np.int64(key_of(0, key) >> np.uint64(8)) & (len(table) - 1)
    while table[slot] >= 0 and distinct[table[slot]] != key:
        slot = (slot + 1) & (len(table) - 1)
    return slot


def paired(one: np.ndarray, other: np.ndarray) -> np.ndarray:
    """One key for two numbers, in this order."""
    return one.astype(np.int64) << 32 | other


def unordered(one: np.ndarray, other: np.ndarray) -> np.ndarray:
    """One key for two numbers, in either order."""
    return paired(np.minimum(one, other), np.maximum(one, other))


def sizes(numbers: np.ndarray) -> np.ndarray:
    """For each row, how many rows have its number."""
    return sum_by(numbers, np.ones(len(numbers), np.float32))


def sum_by(numbers: np.ndarray, values: np.ndarray) -> np.ndarray:
    """For each row, the sum over the rows with its number."""
    return _sum_by(numbers.astype(np.int32, copy=False), values.astype(np.float32, copy=False))


@compiled
def _sum_by(numbers: np.ndarray, values: np.ndarray) -> np.ndarray:
    totals = np.zeros(numbers.max() + 1 if len(numbers) else 0)
    for row in range(len(numbers)):
        totals[numbers[row]] += values[row]
    sums = np.empty(len(numbers), np.float32)
    for row in range(len(numbers)):
        sums[row] = totals[numbers[row]]
    return sums


def sum_of_others(numbers: np.ndarray, values: np.ndarray) -> np.ndarray:
    """For each row, the sum over the other rows with its number."""
    return sum_by(numbers, values) - values.astype(np.float32, copy=False)


def mean_by(numbers: np.ndarray, values: np.ndarray) -> np.ndarray:
    """For each row, the mean over the rows with its number."""
    return sum_by(numbers, values) / sizes(numbers)


def mean_of_others(
    numbers: np.ndarray, values: np.ndarray, weights: np.ndarray | None = None, prior: float | None = None
) -> np.ndarray:
    """For each row, the weighted mean over the other rows with its number, and over one row of the value `prior`.

    That is the mean of all rows, unless it is given.
    """
    values = values.astype(np.float32, copy=False)
    weights = np.ones_like(values) if weights is None else weights.astype(np.float32, copy=False)
    return _mean_of_others(
        numbers.astype(np.int32, copy=False), values, weights, np.nan if prior is None else 1.0 * prior
    )


@compiled(error_model="numpy")
def _mean_of_others(numbers: np.ndarray, values: np.ndarray, weights: np.ndarray, prior: float) -> np.ndarray:
    totals, total, weight = np.zeros((numbers.max() + 1 if len(numbers) else 0, 2)), 0.0, 1e-9
    for row in range(len(numbers)):
        totals[numbers[row], 0] += weights[row] * values[row]
        totals[numbers[row], 1] += weights[row]
        total, weight = total + weights[row] * values[row], weight + weights[row]
    prior = total / weight if np.isnan(prior) else prior
    means = np.empty(len(numbers), np.float32)
    for row in range(len(numbers)):
        others = totals[numbers[row], 0] - weights[row] * values[row]
        means[row] = (others + prior) / (totals[numbers[row], 1] - weights[row] + 1)
    return means


def correlation_of_others(numbers: np.ndarray, x: np.ndarray, y: np.ndarray, weights: np.ndarray) -> np.ndarray:
    """For each row, the covariance of the other rows with its number, over the spread of all of them and 2 more."""
    x, y = x - mean_of_others(numbers, x, weights, 0), y - mean_of_others(numbers, y, weights, 0)
    spread = (sum_by(numbers, weights * x * x) + 2) * (sum_by(numbers, weights * y * y) + 2)
    return sum_of_others(numbers, weights * x * y) / np.sqrt(spread)


def greatest(size: int, numbers: np.ndarray, values: np.ndarray) -> np.ndarray:
    """For each number below `size`, its greatest value, or zero."""
    best = np.zeros(size, values.dtype)
    np.maximum.at(best, numbers, values)
    return best


def best_rows(numbers: np.ndarray, values: np.ndarray) -> np.ndarray:
    """For each number that occurs, in their order, the first row with its greatest value."""
    best = np.full(numbers.max(initial=-1) + 1, -np.inf)
    np.maximum.at(best, numbers, values.astype(np.float64))
    rows = np.flatnonzero(values == best[numbers])
    first = np.full(len(best), len(numbers))
    np.minimum.at(first, numbers[rows], rows)
    return first[first < len(numbers)]


def ranks(counts: np.ndarray) -> np.ndarray:
    """Each count's rank, above 0 and up to 1. Equal counts share the mean of their ranks."""
    _, level, level_sizes = np.unique(counts, return_inverse=True, return_counts=True)
    return ((np.cumsum(level_sizes) - (level_sizes - 1) / 2)[level] / len(counts)).astype(np.float32)


def overlaps(table: sparse.csr_array, one: np.ndarray, other: np.ndarray) -> np.ndarray:
    """For each two rows of a sparse table, the sum of the lesser value in each column."""
    starts, columns, one, other = (each.astype(np.int32) for each in (table.indptr, table.indices, one, other))
    return _overlaps(starts, columns, table.data.astype(np.float32), table.shape[1], one, other)


@compiled
def _overlaps(
    starts: np.ndarray, columns: np.ndarray, values: np.ndarray, width: int, one: np.ndarray, other: np.ndarray
) -> np.ndarray:
    found, spread_out = np.zeros(len(one), np.float32), np.zeros(width, np.float32)
    for pair in range(len(one)):
        for entry in range(starts[one[pair]], starts[one[pair] + 1]):
            spread_out[columns[entry]] = values[entry]
        for entry in range(starts[other[pair]], starts[other[pair] + 1]):
            found[pair] += min(values[entry], spread_out[columns[entry]])
        for entry in range(starts[one[pair]], starts[one[pair] + 1]):
            spread_out[columns[entry]] = 0
    return found


def graph_of(size: int, one: np.ndarray, other: np.ndarray, weights: np.ndarray) -> sparse.csr_array:
    """A symmetric table with an entry for each pair."""
    cells = np.concatenate([one, other]), np.concatenate([other, one])
    return sparse.csr_array((np.tile(weights, 2), cells), shape=(size, size))

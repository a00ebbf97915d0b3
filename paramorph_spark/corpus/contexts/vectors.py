"""From a language's pairs to a vector for each word: positive pointwise mutual information, reduced by SVD."""

import threading

import numpy as np
import pyarrow as pa
from scipy import sparse
from threadpoolctl import threadpool_limits

from paramorph_spark.corpus.contexts.pairs import AFTER, BEFORE, NEAR, NEIGHBOURS, first_pairs_of, lists_of
from paramorph_spark.model.vectors import FRAME_DIMENSIONS, TOPIC_DIMENSIONS, rounded, unit_rows
from paramorph_spark.runtime.threads import in_parallel

WORD_VECTORS = pa.schema({"word": pa.string(), "vector": pa.list_(pa.float32())})
_FITTED_WORDS = 20_000
"""The SVD is of this many of the commonest words. The others, which are mostly noise, are only projected."""
_SMOOTHING = 0.75
"""The power to which neighbours' counts are raised, so that a rare one is less of a surprise."""
_POWER_ITERATIONS = 2
_SPARE_AXES = 10
_NOISE = 1e-5
"""An axis that is so much weaker than the first is only rounding."""
_ONE_LANGUAGE_AT_A_TIME = threading.Lock()
"""The limit on BLAS's threads holds for the whole process."""


def word_vectors(words: pa.Array, pairs: np.ndarray) -> pa.Table:
    """(word, vector), for the words that have a neighbour."""

    def reduced(places: tuple[int, int], dimensions: int) -> np.ndarray:
        starts, neighbours, counts = lists_of(pairs, len(words), *places)
        shape = len(words), NEIGHBOURS * len(set(places))
        return _reduced(_ppmi(sparse.csr_array((counts.astype(np.float32), neighbours, starts), shape)), dimensions)

    # On several threads, BLAS adds in an order that depends on their number.
    with _ONE_LANGUAGE_AT_A_TIME, threadpool_limits(1):
        vectors = np.hstack(in_parallel(reduced, ((NEAR, NEAR), (BEFORE, AFTER)), (TOPIC_DIMENSIONS, FRAME_DIMENSIONS)))
    has_company = np.diff(np.searchsorted(pairs, first_pairs_of(np.arange(len(words) + 1)))) > 0
    values = rounded(vectors[has_company]).ravel()
    lists = pa.ListArray.from_arrays(np.arange(0, len(values) + 1, vectors.shape[1]), values)
    return pa.table([words.filter(has_company).cast(pa.string()), lists], schema=WORD_VECTORS)


def _ppmi(counts: sparse.csr_array) -> sparse.csr_array:
    """The log of how much more often a pair occurs than by chance, or 0 if it occurs less often."""
    if counts.nnz:
        neighbour_shares = counts.sum(axis=0, dtype=np.float64) ** _SMOOTHING
        neighbour_shares /= neighbour_shares.sum()
        word_totals = np.repeat(counts.sum(axis=1, dtype=np.float64), np.diff(counts.indptr))
        surprise = np.log(counts.data / (word_totals * neighbour_shares[counts.indices]))
        counts.data = np.maximum(surprise, 0).astype(np.float32)
        counts.eliminate_zeros()
    return counts


def _reduced(matrix: sparse.csr_array, dimensions: int) -> np.ndarray:
    """Rows of length 1, or 0 for an empty row. A small language fills only the first dimensions."""
    reduced = np.zeros((matrix.shape[0], dimensions), np.float32)
    if matrix.nnz:
        strengths, axes = _strongest_axes(matrix[:_FITTED_WORDS], dimensions)
        # Dividing by the root of its strength keeps the first axis, which is mostly frequency, from ruling the others.
        reduced[:, : len(strengths)] = _times(matrix, axes / np.sqrt(strengths))
    return unit_rows(reduced)


def _strongest_axes(matrix: sparse.csr_array, most: int) -> tuple[np.ndarray, np.ndarray]:
    """Singular values and right singular vectors, by Halko, Martinsson and Tropp's randomized subspace iteration."""
    basis = np.random.default_rng(0).standard_normal((matrix.shape[1], most + _SPARE_AXES), np.float32)
    for _ in range(_POWER_ITERATIONS):
        basis = _principal_axes(_times(matrix.T, _times(matrix, basis)))[1]
    strengths, axes = _principal_axes(_times(matrix.T, _principal_axes(_times(matrix, basis))[1]))
    return strengths[:most], axes[:, :most]


def _principal_axes(columns: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Singular values and left singular vectors of a tall, thin matrix, the strongest first, less mere noise."""
    columns = columns.astype(np.float64)
    squares, turn = (each[..., ::-1] for each in np.linalg.eigh(columns.T @ columns))
    strengths = np.sqrt(squares[squares > _NOISE**2 * squares[0]])
    return strengths.astype(np.float32), (columns @ (turn[:, : len(strengths)] / strengths)).astype(np.float32)


def _times(matrix: sparse.sparray, columns: np.ndarray) -> np.ndarray:
    """The product, with each half of the columns on a thread."""
    return np.hstack(in_parallel(matrix.__matmul__, map(np.ascontiguousarray, np.array_split(columns, 2, axis=1))))

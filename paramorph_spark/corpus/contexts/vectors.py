"""From a language's pairs to a vector for each word: positive pointwise mutual information, reduced by SVD."""

import threading

import numpy as np
import pyarrow as pa
import scipy.linalg  # noqa: F401  It brings a BLAS of its own, which must be loaded to be limited.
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
_PROJECTED = 5_000
"""Words at a time."""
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
    from sklearn.utils.extmath import randomized_svd

    reduced = np.zeros((matrix.shape[0], dimensions), np.float32)
    if not matrix.nnz:
        return reduced
    fitted = matrix[:_FITTED_WORDS]
    _, strengths, axes = randomized_svd(
        fitted, min(dimensions, *fitted.shape), n_iter=_POWER_ITERATIONS, random_state=0
    )
    is_real = strengths > 1e-4 * strengths[0]
    # Dividing by the root of its strength keeps the first axis, which is mostly frequency, from ruling the others.
    scaled = np.ascontiguousarray(axes[is_real].T / np.sqrt(strengths[is_real]))

    def project(start: int) -> None:
        reduced[start : start + _PROJECTED, : is_real.sum()] = matrix[start : start + _PROJECTED] @ scaled

    in_parallel(project, range(0, len(reduced), _PROJECTED))
    return unit_rows(reduced)

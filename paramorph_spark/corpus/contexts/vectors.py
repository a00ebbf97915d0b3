"""From a language's pairs to a vector for each word: positive pointwise mutual information, reduced by SVD."""

import threading

import numpy as np
import pyarrow as pa
from scipy import sparse

from paramorph_spark.corpus.contexts.pairs import NEAR, NEIGHBOURS, unpacked
from paramorph_spark.model.vectors import FRAME_DIMENSIONS, TOPIC_DIMENSIONS, rounded, unit_rows

WORD_VECTORS = pa.schema({"word": pa.string(), "vector": pa.list_(pa.float32())})
_FITTED_WORDS = 20_000
"""The SVD is of this many of the commonest words. The others, which are mostly noise, are only projected."""
_SMOOTHING = 0.75
"""The power to which neighbours' counts are raised, so that a rare one is less of a surprise."""
_POWER_ITERATIONS = 2
_ONE_SVD_AT_A_TIME = threading.Lock()
"""The limit on BLAS's threads holds for the whole process."""


def word_vectors(words: pa.Array, pairs: np.ndarray) -> pa.Table:
    """(word, vector), for the words that have a neighbour."""
    fields = unpacked(pairs)

    def counts_in(own: np.ndarray, columns: np.ndarray, width: int) -> sparse.csr_array:
        offsets = np.concatenate([[0], np.cumsum(np.bincount(fields.words[own], minlength=len(words)))])
        return sparse.csr_array((fields.counts[own].astype(np.float32), columns[own], offsets), (len(words), width))

    is_near = fields.places == NEAR
    topic = counts_in(is_near, fields.neighbours, NEIGHBOURS)
    frame = counts_in(~is_near, fields.neighbours + NEIGHBOURS * fields.places.astype(np.int32), 2 * NEIGHBOURS)
    vectors = np.hstack([_reduced(_ppmi(topic), TOPIC_DIMENSIONS), _reduced(_ppmi(frame), FRAME_DIMENSIONS)])
    has_company = np.bincount(fields.words, minlength=len(words)) > 0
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
    from threadpoolctl import threadpool_limits

    reduced = np.zeros((matrix.shape[0], dimensions), np.float32)
    if not matrix.nnz:
        return reduced
    fitted = matrix[:_FITTED_WORDS]
    # On several threads, BLAS adds in an order that depends on their number.
    with _ONE_SVD_AT_A_TIME, threadpool_limits(1):
        _, strengths, axes = randomized_svd(
            fitted, min(dimensions, *fitted.shape), n_iter=_POWER_ITERATIONS, random_state=0
        )
    is_real = strengths > 1e-4 * strengths[0]
    # Dividing by the root of its strength keeps the first axis, which is mostly frequency, from ruling the others.
    reduced[:, : is_real.sum()] = matrix @ (axes[is_real].T / np.sqrt(strengths[is_real]))
    return unit_rows(reduced)

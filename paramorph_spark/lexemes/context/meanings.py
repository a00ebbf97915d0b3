"""Vectors from which inflection is taken out, so that `veut` is nearer to `vouloir` than to `peut`."""

import numpy as np
from scipy import sparse

from paramorph_spark.lexemes.grouping import Grouping
from paramorph_spark.model.vectors import rounded, unit_rows
from paramorph_spark.runtime.kernels import compiled

Related = tuple[np.ndarray, np.ndarray]
"""The rows of pairs of forms that are likely of one word. Spelling says which, so no labels are needed."""

TRUSTED_COUNT = 20
"""A vector from this many occurrences has half the weight of a very common word's."""
_LIKELY = 0.5
_MOST_PAIRS = 30_000
_DAMPING = 0.1
"""Of the mean variance. It keeps a direction in which no pair happens to differ from deciding everything."""
_LEAST_DAMPING = 15
"""About what a thousand pairs add to a variance. Fewer would each explain their own difference away."""


def trust(counts: np.ndarray) -> np.ndarray:
    """From 0 to 1. A rare word's vector is noise."""
    return counts / (counts + TRUSTED_COUNT)


def group_meanings(grouping: Grouping) -> np.ndarray:
    """A row of length 1 for each group. A direction counts for less, the more the likely pairs differ along it.

    Both factors of each product of matrices are rounded. That makes it exact, and so the same on any number of threads.
    """
    hosts, likely = grouping.hosts, grouping.affinity > _LIKELY
    related = grouping.pairs.short[likely], grouping.pairs.long[likely]
    weights = trust(hosts.counts) * hosts.vectors.any(axis=1)
    mean = np.average(hosts.vectors, axis=0, weights=weights**2).astype(np.float32)
    of_groups = centroids(grouping.groups, weights, hosts.vectors - mean)
    return rounded(unit_rows(of_groups @ _without_inflection(hosts.vectors, hosts.counts, related)))


def _without_inflection(vectors: np.ndarray, counts: np.ndarray, related: Related) -> np.ndarray:
    """The inverse of the covariance of the differences between related forms, scaled so that no column passes 1."""
    one, other = related
    lesser = np.minimum(counts[one], counts[other])
    commonest = np.argsort(-lesser, kind="stable")[: min(_MOST_PAIRS, np.sum(lesser >= TRUSTED_COUNT))]
    differences = (vectors[one[commonest]] - vectors[other[commonest]]).astype(np.float64)
    covariance = differences.T @ differences
    damping = _DAMPING * covariance.diagonal().mean() + _LEAST_DAMPING
    inverse = np.linalg.inv(covariance + damping * np.identity(len(covariance)))
    return rounded(inverse / np.linalg.norm(inverse, axis=0).max()).astype(np.float32)


def centroids(numbers: np.ndarray, weights: np.ndarray, vectors: np.ndarray) -> np.ndarray:
    """For each number, the rounded direction of the weighted sum of its vectors."""
    shape = (numbers.max(initial=0) + 1, len(numbers))
    membership = sparse.csr_array((weights.astype(np.float32), (numbers, np.arange(len(numbers)))), shape)
    return rounded(unit_rows(membership @ vectors))


@compiled(fastmath={"reassoc"})
def products(vectors: np.ndarray, rows: np.ndarray, others: np.ndarray, other_rows: np.ndarray) -> np.ndarray:
    """The dot product of each two rows. For rounded vectors it is exact in any order of adding."""
    found = np.empty(len(rows))
    for pair in range(len(rows)):
        total = np.float32(0)
        for dimension in range(vectors.shape[1]):
            total += vectors[rows[pair], dimension] * others[other_rows[pair], dimension]
        found[pair] = total
    return found

"""Vectors from which inflection is taken out, so that `veut` is nearer to `vouloir` than to `peut`."""

import numpy as np

from paramorph_spark.lexemes.grouping import Grouping
from paramorph_spark.model.vectors import STEPS, rounded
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
    weights = trust(hosts.counts) * hosts.has_vector
    mean = np.zeros((1, hosts.vectors.shape[1]), np.float32)
    shares, everyone = (weights**2 / np.sum(weights**2)).astype(np.float32), np.zeros(len(weights), np.int32)
    _add_rows(everyone, shares, hosts.vectors, mean[0].copy(), mean)
    of_groups = centroids(grouping.groups, weights, hosts.vectors, less=mean[0])
    return _directions(of_groups @ _without_inflection(hosts.vectors, hosts.counts, related))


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


def centroids(
    numbers: np.ndarray, weights: np.ndarray, vectors: np.ndarray, less: np.ndarray | None = None
) -> np.ndarray:
    """For each number, the rounded direction of the weighted sum of its vectors, each `less` a common one."""
    origin = np.zeros(vectors.shape[1], np.float32) if less is None else less
    vectors, sums = np.ascontiguousarray(vectors), np.zeros((numbers.max(initial=0) + 1, len(origin)), np.float32)
    _add_rows(numbers.astype(np.int32, copy=False), weights.astype(np.float32), vectors, origin, sums)
    return _directions(sums)


@compiled
def _add_rows(
    numbers: np.ndarray, weights: np.ndarray, vectors: np.ndarray, less: np.ndarray, sums: np.ndarray
) -> None:
    for row in range(len(numbers)):
        number, weight = numbers[row], weights[row]
        for dimension in range(len(less)):
            sums[number, dimension] += weight * (vectors[row, dimension] - less[dimension])


@compiled
def _directions(vectors: np.ndarray) -> np.ndarray:
    """`rounded(unit_rows(vectors))`, in place and in one pass."""
    for row in range(len(vectors)):
        # Four sums do not wait for each other, and are still added in an order that no processor changes.
        a = b = c = d = np.float32(0)
        own = vectors[row]
        for start in range(0, len(own) - 3, 4):
            a, b, c, d = a + own[start] ** 2, b + own[start + 1] ** 2, c + own[start + 2] ** 2, d + own[start + 3] ** 2
        for dimension in range(len(own) - len(own) % 4, len(own)):
            a += own[dimension] ** 2
        scale = np.float32(STEPS / max(np.sqrt(a + b + c + d), 1e-9))
        for dimension in range(len(own)):
            own[dimension] = np.rint(own[dimension] * scale) / np.float32(STEPS)
    return vectors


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

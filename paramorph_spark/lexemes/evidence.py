"""What speaks for and against a pair, as figures that mean the same in any language and script."""

from collections.abc import Iterator

import numba
import numpy as np
from scipy import sparse

from paramorph_spark.lexemes.pairs import TELLING_STEM, Pairs, numbered


def pair_evidence(pairs: Pairs, counts: np.ndarray) -> Iterator[np.ndarray]:
    """A column for each figure."""
    cuts, first, second, support = pairs.cuts, pairs.first, pairs.second, pairs.support
    one, other = pairs.words
    size, length = len(counts), cuts.stem_length[first]

    # The alternation: how common it is, and how fully it applies. Inflection is fuller than derivation.
    yield np.log(support)
    yield np.log(support / support.max())
    spread = np.bincount(cuts.ending, cuts.stem_length >= TELLING_STEM) + 1
    for side in (first, second):
        yield np.log(support / spread[cuts.ending[side]])
        yield cuts.ending_length[side]
        yield cuts.ending_length[side] == 0
    yield _mean_by(pairs.alternation, np.log(length))
    yield cuts.doubled[first] | cuts.doubled[second]

    # The same after this stem's last letter, which finds spelling rules and declensions.
    in_context = _sizes(numbered(pairs.alternation << 21 | cuts.letter_before[first]))
    spread_in_context = _sizes(numbered(cuts.ending << 21 | cuts.letter_before))
    yield np.log(in_context / support)
    for side in (first, second):
        yield np.log(in_context / (spread_in_context[side] + 1))

    # Chance: a short stem that starts many words says little.
    crowd = np.log(np.bincount(cuts.stem))[cuts.stem[first]]
    yield np.log(length)
    yield length < TELLING_STEM
    yield crowd
    yield _mean_by(pairs.alternation, crowd)

    # The forms of a lexeme keep about the same ratio of counts from stem to stem; derivations do not.
    log_counts = np.log(counts / counts.min())
    ratio = log_counts[one] - log_counts[other]
    surprise = np.abs(ratio - _mean_by(pairs.alternation, ratio))
    scale = log_counts.std() + 0.1
    yield surprise / scale
    yield _mean_by(pairs.alternation, surprise) / scale
    yield (np.minimum(log_counts[one], log_counts[other]) - log_counts.mean()) / scale

    # Rivals: whether either word has a better-supported partner.
    best = _best(size, one, other, support)
    yield np.log(support / np.maximum(best[one], best[other]))
    yield np.log(support / np.minimum(best[one], best[other]))


def neighbour_evidence(pairs: Pairs, affinity: np.ndarray, kept: np.ndarray, size: int) -> Iterator[np.ndarray]:
    """For the `kept` pairs, given their first `affinity`: forms of one lexeme have the same partners."""
    one, other = (words[kept] for words in pairs.words)
    graph = symmetric(size, one, other, affinity)
    shared = _shared_partners(graph.indptr, graph.indices, graph.data, one, other)
    degree, best = graph.sum(axis=1), _best(size, one, other, affinity)
    yield np.log(affinity)
    yield np.log1p(shared)
    for pick in (np.minimum, np.maximum):
        overlap = (shared + affinity) / pick(degree[one], degree[other])
        yield overlap
        yield _mean_by(pairs.alternation[kept], overlap)
        yield np.log1p(pick(degree[one], degree[other]))
        yield pick(best[one], best[other])
    yield _mean_by(pairs.alternation[kept], affinity)


def symmetric(size: int, one: np.ndarray, other: np.ndarray, weights: np.ndarray) -> sparse.csr_array:
    half = sparse.csr_array((weights.astype(np.float64), (one, other)), shape=(size, size))
    return (half + half.T).sorted_indices()


@numba.njit(cache=True, nogil=True)
def _shared_partners(
    starts: np.ndarray, partners: np.ndarray, weights: np.ndarray, one: np.ndarray, other: np.ndarray
) -> np.ndarray:
    shared = np.zeros(len(one))
    for pair in range(len(one)):
        i, j = starts[one[pair]], starts[other[pair]]
        while i < starts[one[pair] + 1] and j < starts[other[pair] + 1]:
            left, right = partners[i], partners[j]
            if left == right:
                shared[pair] += min(weights[i], weights[j])
            i += left <= right
            j += right <= left
    return shared


def _sizes(groups: np.ndarray) -> np.ndarray:
    return np.bincount(groups)[groups]


def _mean_by(groups: np.ndarray, values: np.ndarray) -> np.ndarray:
    return np.bincount(groups, values)[groups] / _sizes(groups)


def _best(size: int, one: np.ndarray, other: np.ndarray, values: np.ndarray) -> np.ndarray:
    best = np.zeros(size, values.dtype)
    np.maximum.at(best, one, values)
    np.maximum.at(best, other, values)
    return best

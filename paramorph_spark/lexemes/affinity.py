"""The affinity of two words: their evidence, weighed in two rounds by weights that serve every language."""

import json
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from importlib.resources import files

import numpy as np
from scipy.special import expit

from paramorph_spark.lexemes.evidence import neighbour_evidence, pair_evidence
from paramorph_spark.lexemes.pairs import Pairs

NEGLIGIBLE = 0.02
Weights = Sequence[Sequence[float]]
"""For each round, a constant and then a weight for each figure. The second round weighs both kinds of evidence."""
WEIGHTS: Weights = json.loads(files("paramorph_spark.lexemes").joinpath("weights.json").read_text())


@dataclass(frozen=True)
class Ties:
    """The pairs of words with any affinity."""

    one: np.ndarray
    other: np.ndarray
    affinity: np.ndarray
    support: np.ndarray


def weigh_pairs(pairs: Pairs, counts: np.ndarray, weights: Weights) -> Ties:
    if not len(pairs.support):
        return Ties(*pairs.words, pairs.support, pairs.support)
    # Figures are added up one at a time, so that memory holds a few columns and not the whole table.
    first, second = (np.full(len(pairs.support), own[0]) for own in weights)
    for figure, early, late in zip(pair_evidence(pairs, counts), weights[0][1:], weights[1][1:], strict=False):
        first += early * figure
        second += late * figure
    kept = expit(first) > NEGLIGIBLE
    neighbours = neighbour_evidence(pairs, expit(first[kept]), kept, len(counts))
    affinity = expit(second[kept] + _weighted(neighbours, weights[1][len(weights[0]) :]))
    one, other = pairs.words
    return Ties(one[kept], other[kept], affinity, pairs.support[kept])


def _weighted(figures: Iterable[np.ndarray], weights: Sequence[float]) -> np.ndarray:
    return np.asarray(sum(weight * figure for figure, weight in zip(figures, weights, strict=True)))

"""Pairs of forms that could be of one lexeme, because other stems take both of their endings."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from paramorph_spark.lexemes.arrays import numbered, paired, unordered
from paramorph_spark.lexemes.cuts import TELLING_STEM, FormCuts
from paramorph_spark.runtime.kernels import compiled

SHORTEST_STEM = 2
LEAST_SUPPORT = 2
_MOST_ENDINGS = 64
"""Of one stem. Its rarer endings are left to the rounds that merge groups."""


class Reach(NamedTuple):
    """How far a search for pairs goes. It tries at most `pairs_anyway`, and `pairs_per_form` more for each form."""

    longest_ending: int
    pairs_anyway: int
    pairs_per_form: int


class Pairs(NamedTuple):
    """Two cuts at the end of two forms' longest common prefix. The first has the commoner ending."""

    first: np.ndarray
    second: np.ndarray
    alternation: np.ndarray
    """The number of the two endings, as a pair."""
    support: np.ndarray
    """How many telling stems take both endings."""

    def only(self, kept: np.ndarray) -> Pairs:
        return Pairs(*(column[kept] for column in self))


def find_pairs(cuts: FormCuts, endings: np.ndarray, reach: Reach) -> Pairs:
    """The pairs with enough support. `endings` numbers the cuts' endings, and may count several as one."""
    spread = np.bincount(endings)
    rank_of_ending = np.empty(len(spread), np.int64)
    rank_of_ending[np.argsort(-spread, kind="stable")] = np.arange(len(spread))
    usable = (cuts.stem_length >= SHORTEST_STEM) & (cuts.ending_length <= reach.longest_ending) & (cuts.crowd > 1)
    rows = np.flatnonzero(usable & (spread[endings] >= LEAST_SUPPORT)).astype(np.int32)
    rows = rows[np.argsort(paired(cuts.stem[rows], rank_of_ending[endings[rows]]), kind="stable")]
    rank = np.arange(len(rows)) - np.searchsorted(cuts.stem[rows], cuts.stem[rows])

    # A stem pairs only its commonest endings, as many as keep the work linear in the lexicon.
    at_rank = np.bincount(rank, minlength=1)[:_MOST_ENDINGS]
    budget = reach.pairs_anyway + reach.pairs_per_form * (len(cuts.starts) - 1)
    affordable = rank < np.sum(np.cumsum(at_rank * np.arange(len(at_rank))) <= budget)
    first, second = _parting_cuts(rows[affordable], rank[affordable], cuts.letter_after)

    alternation = numbered(unordered(endings[first], endings[second]))
    support = np.bincount(alternation, cuts.stem_length[first] >= TELLING_STEM).astype(np.float32)
    supported = support >= LEAST_SUPPORT
    kept = np.flatnonzero(supported[alternation])
    alternation = alternation[kept]
    return Pairs(first[kept], second[kept], (np.cumsum(supported) - 1)[alternation], support[alternation])


def endings_with_doubling(cuts: FormCuts) -> np.ndarray:
    """The cuts' endings, where those of stop-ped and cut-ted are one: a doubled letter, and then -ed."""
    doubled = np.flatnonzero((cuts.letter_before == cuts.letter_after) & (cuts.ending_length > 1))
    endings = cuts.ending.copy()
    endings[doubled] = cuts.ending.max() + 1 + cuts.ending[doubled + 1]
    return endings


@compiled
def _parting_cuts(rows: np.ndarray, rank: np.ndarray, letter_after: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Each row with the earlier rows of its stem that go on with another letter, or that end here as it does."""
    first, second = np.empty(rank.sum(), np.int32), np.empty(rank.sum(), np.int32)
    letters, found = letter_after[rows], 0
    for place in range(len(rows)):
        for earlier in range(place - rank[place], place):
            if letters[earlier] != letters[place] or letters[place] == 0:
                first[found], second[found] = rows[earlier], rows[place]
                found += 1
    return first[:found], second[:found]

"""The probability of a hypothesis, step by step, as natural logs. The two models share steps 1 to 3."""

import math

import numpy as np

from paramorph_spark.model.hypothesis import (
    LETTER_LOGS,
    LETTERS,
    LOG_LENGTHS,
    MEMBER_LOGS,
    ONE,
    PARADIGMS,
    STEMS,
    SUFFIXES,
    Hypothesis,
)
from paramorph_spark.model.kernel import kernel

MODEL_2001, MODEL_2002 = 2001, 2002


@kernel
def log_stem_and_suffix_counts(h: Hypothesis) -> float:
    """Step 1, equation 1: the numbers of stems, M, and of suffixes, X."""
    return h.log_prior[h.sums[STEMS]] + h.log_prior[h.sums[SUFFIXES]]


@kernel
def log_lengths(h: Hypothesis) -> float:
    """Step 2, equation 2: the length of each stem, and of each suffix plus one."""
    return h.sums[LOG_LENGTHS] / ONE


@kernel
def log_spellings(h: Hypothesis) -> float:
    """Step 3, equation 3: the letters of the stems and suffixes, which may come in any order."""
    orders = h.log_factorial[h.sums[STEMS]] + h.log_factorial[h.sums[SUFFIXES]]
    return orders + (h.sums[LETTER_LOGS] - h.n_log_n[h.sums[LETTERS]]) / ONE


@kernel
def log_paradigm_count(h: Hypothesis) -> float:
    """Step 4, equation 4: the number of paradigms, P, from 1 to M."""
    return -math.log(h.sums[STEMS])


@kernel
def log_paradigm_sizes(h: Hypothesis) -> float:
    """Step 5, equation 5: the number of suffixes of each paradigm, from 1 to X."""
    return -h.sums[PARADIGMS] * math.log(h.sums[SUFFIXES])


@kernel
def _log_subsets(h: Hypothesis, at_level: np.ndarray) -> float:
    x, level, total = h.sums[SUFFIXES], h.level_above[0], 0.0
    while level:
        total -= at_level[level] * (h.log_factorial[x] - h.log_factorial[level] - h.log_factorial[np.uint64(x - level)])
        level = h.level_above[level]
    return total


@kernel
def log_paradigm_suffixes(h: Hypothesis) -> float:
    """Step 6, equation 6: which suffixes each paradigm has."""
    return _log_subsets(h, h.paradigms_at_level)


@kernel
def log_paradigm_membership(h: Hypothesis) -> float:
    """Step 7, equation 7: each stem picks its paradigm in proportion to the paradigm's size."""
    return (h.sums[MEMBER_LOGS] - h.n_log_n[h.sums[STEMS]]) / ONE


@kernel
def log_stem_pairings(h: Hypothesis) -> float:
    """Steps 4 and 5 of 2001: how many suffixes each stem takes, and which."""
    return -h.sums[STEMS] * math.log(h.sums[SUFFIXES]) + _log_subsets(h, h.stems_at_level)


@kernel
def log_probability(h: Hypothesis, model: int) -> float:
    shared = log_stem_and_suffix_counts(h) + log_lengths(h) + log_spellings(h)
    if model == MODEL_2001:
        return shared + log_stem_pairings(h)
    return (
        shared + log_paradigm_count(h) + log_paradigm_sizes(h) + log_paradigm_suffixes(h) + log_paradigm_membership(h)
    )

"""The score of a sub-hypothesis, log Pr(h) - log Pr(null), from whole-number sums over its stems.

h is one paradigm of M stems and D suffixes. Its null has the same M·D words as stems, with the empty suffix.
Every score that is stored or compared comes from here, whichever engine made the sums. It is the same to the last bit
on any machine, because it only adds, multiplies and divides, in a fixed order.
"""

import math
from typing import NamedTuple

import numpy as np

from paramorph_spark.model.kernel import kernel
from paramorph_spark.model.prior import RISSANEN_CONSTANT
from paramorph_spark.ranking.alphabet import Spellings

LARGEST_EXACT_FACTORIAL = 20
"""20! fits a 64-bit integer. Past it, Stirling's series is right to twelve places."""

_LOG_2 = 0.6931471805599453
_SERIES_TERMS = 12
"""Each term of the logarithm's series is under 0.03 of the one before, so the next would not change a double."""


class ScoreTally(NamedTuple):
    """The sums that a score needs."""

    stem_letters: np.ndarray
    """How often each letter of the alphabet is in the node's stems."""
    stem_lengths: np.ndarray
    """The number of stems of each length."""
    suffix_letters: np.ndarray
    """Room for `log_score` to count the letters of the node's suffixes."""


def empty_tally(alphabet_size: int, longest_stem: int) -> ScoreTally:
    return ScoreTally(*(np.zeros(size, np.int64) for size in (alphabet_size, longest_stem + 1, alphabet_size)))


@kernel
def log_score(tally: ScoreTally, node: np.ndarray, suffixes: Spellings, rissanen: bool) -> float:
    """Each step of the 2002 model, for h less for the null. Steps 4 and 5 cancel, and steps 6 and 7 are zero."""
    m, d = 0, len(node)
    for stems in tally.stem_lengths:
        m += stems
    counts = _log_prior(m, rissanen) + _log_prior(d, rissanen) - _log_prior(m * d, rissanen) - _log_prior(1, rissanen)
    lengths = _log_length_ratio(tally.stem_lengths, node, suffixes, rissanen)
    orders = _log_factorial(m) + _log_factorial(d) - _log_factorial(m * d)
    return counts + lengths + orders + _log_letter_ratio(tally, node, suffixes, m)


@kernel
def _log_length_ratio(stem_lengths: np.ndarray, node: np.ndarray, suffixes: Spellings, rissanen: bool) -> float:
    """Step 2, equation 2: h draws the length of each stem and suffix; the null, of each word and the empty suffix."""
    ratio = -_log_prior(1, rissanen)
    for suffix in node:
        ratio += _log_prior(suffixes.start[suffix + 1] - suffixes.start[suffix] + 1, rissanen)
    for length in range(len(stem_lengths)):
        if stem_lengths[length]:
            for_each_stem = _log_prior(length, rissanen)
            for suffix in node:
                for_each_stem -= _log_prior(length + suffixes.start[suffix + 1] - suffixes.start[suffix], rissanen)
            ratio += stem_lengths[length] * for_each_stem
    return ratio


@kernel
def _log_letter_ratio(tally: ScoreTally, node: np.ndarray, suffixes: Spellings, m: int) -> float:
    """Step 3, equation 3: h spells each stem and suffix once; the null, each stem D times and each suffix M times."""
    for suffix in node:
        for place in range(suffixes.start[suffix], suffixes.start[suffix + 1]):
            tally.suffix_letters[suffixes.letters[place]] += 1
    ratio, all_in_h, all_in_null = 0.0, 0, 0
    for letter in range(len(tally.stem_letters)):
        in_h = tally.stem_letters[letter] + tally.suffix_letters[letter]
        if in_h:
            in_null = len(node) * tally.stem_letters[letter] + m * tally.suffix_letters[letter]
            ratio += in_h * _log(float(in_h)) - in_null * _log(float(in_null))
            all_in_h += in_h
            all_in_null += in_null
            tally.suffix_letters[letter] = 0
    return ratio - all_in_h * _log(float(all_in_h)) + all_in_null * _log(float(all_in_null))


@kernel
def _log_prior(n: int, rissanen: bool) -> float:
    """Equation 1's inverse square, or Rissanen's iterated logarithms while they are positive."""
    if not rissanen:
        return _log(6 / (math.pi * math.pi * n * n))
    bits, term = 0.0, float(n)
    while term > 1:
        term = _log(term) / _LOG_2
        bits += term
    return -_log(RISSANEN_CONSTANT) - _LOG_2 * bits


@kernel
def _log_factorial(n: int) -> float:
    if n <= LARGEST_EXACT_FACTORIAL:
        factorial = 1
        for factor in range(2, n + 1):
            factorial *= factor
        return _log(float(factorial))
    square = float(n) * n
    series = (1 / 12 - (1 / 360 - 1 / (1260 * square)) / square) / n
    return (n + 0.5) * _log(float(n)) - n + _log(2 * math.pi) / 2 + series


@kernel
def _log(x: float) -> float:
    """The natural logarithm, by the series for 2 artanh. Each C library's own may round its last bit differently."""
    fraction, exponent = math.frexp(x)
    if fraction * fraction < 0.5:
        fraction, exponent = 2 * fraction, exponent - 1
    ratio = (fraction - 1) / (fraction + 1)
    series = 0.0
    for term in range(_SERIES_TERMS - 1, -1, -1):
        series = series * ratio * ratio + 1 / (2 * term + 1)
    return exponent * _LOG_2 + 2 * ratio * series

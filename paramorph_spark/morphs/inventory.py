"""A second opinion on each place: the language's own stock of prefixes, roots and suffixes.

The scorer's chances give each piece an expected count as a morph. Each word is then spelled, in all possible ways, from
the morphs of the *other* words, by a hidden Markov model. Nothing here is fitted, so it draws the density of cuts
toward what the lexicon itself supports.
"""

import numpy as np

from paramorph_spark.morphs.pieces import UNIQUE, Pieces
from paramorph_spark.runtime.kernels import compiled

_PREFIX, _ROOT, _SUFFIX, _EDGE = range(4)
_FOLLOWS = np.array([[0.3, 0.7, 0, 0], [0.02, 0.08, 0.7, 0.2], [0.01, 0.04, 0.35, 0.6], [0.3, 0.7, 0, 0]])
"""The chance that each kind of morph, or the word's edge, follows each other."""
_NEW_SHARE = np.array([0.001, 0.05, 0.001])
"""The share of each kind that is spelled letter by letter: new roots are common, and new affixes are not."""
_GOES_ON = 0.8
"""The chance that a new morph has one more letter."""
_DISCOUNT = 0.1
"""Taken from each expected count, so that faint chances do not add up to a morph."""
_LIKELY = 0.45
"""The chance above which a place counts as a cut while looking for the word's root."""
_NEGLIGIBLE = 1e-3
"""Pieces with a smaller chance of being a morph are not counted."""


def inventory_chances(pieces: Pieces, chances: np.ndarray) -> np.ndarray:
    """The chance of a cut at each place, given the scorer's `chances`, which are 1 at the start of a word."""
    ended = np.append(chances, np.float32(1))
    lattice, roots = (pieces.word_starts, pieces.first_number, pieces.numbers, ended), find_roots(pieces, ended)
    counts = _expected_counts(*lattice, roots, len(pieces.occurrences))
    letter_chances = (_GOES_ON * np.bincount(pieces.letters) / len(pieces.letters))[pieces.letters]
    return _posteriors(*lattice, roots, counts, counts.sum(axis=0, dtype=np.float64) + 1, letter_chances)


def find_roots(pieces: Pieces, chances: np.ndarray) -> np.ndarray:
    """Where each word's likely root starts and ends. `chances` has one more 1, for the end of the last word."""
    lattice = pieces.word_starts, pieces.first_number, pieces.numbers, chances
    whole_words = np.column_stack([pieces.word_starts[:-1], pieces.word_starts[1:]])
    as_any_morph = _expected_counts(*lattice, whole_words, len(pieces.occurrences))[:, _ROOT]
    return _likely_roots(*lattice, as_any_morph.copy())


@compiled(inline="always")
def _kind(start: int, end: int, root_start: int, root_end: int) -> int:
    if end <= root_start:
        return _PREFIX
    return _SUFFIX if start >= root_end else _ROOT


@compiled
def _expected_counts(
    word_starts: np.ndarray,
    first_number: np.ndarray,
    numbers: np.ndarray,
    chances: np.ndarray,
    roots: np.ndarray,
    size: int,
) -> np.ndarray:
    """For each piece and kind: the sum of the chances of a cut on both its sides, and of none inside."""
    counts = np.zeros((size, 3), np.float32)
    for word in range(len(roots)):
        for start in range(word_starts[word], word_starts[word + 1]):
            uncut = chances[start]
            for end in range(start + 1, word_starts[word + 1] + 1):
                if uncut < _NEGLIGIBLE:
                    break
                piece = numbers[first_number[start] + end - start - 1]
                counts[piece, _kind(start, end, roots[word, 0], roots[word, 1])] += uncut * chances[end]
                uncut *= 1 - chances[end]
    return counts


@compiled
def _likely_roots(
    word_starts: np.ndarray, first_number: np.ndarray, numbers: np.ndarray, chances: np.ndarray, counts: np.ndarray
) -> np.ndarray:
    """The first and last place of each word's rarest and longest morph."""
    roots = np.zeros((len(word_starts) - 1, 2), np.int64)
    for word in range(len(roots)):
        start, least = word_starts[word], np.inf
        for end in range(start + 1, word_starts[word + 1] + 1):
            if chances[end] > _LIKELY:
                piece = numbers[first_number[start] + end - start - 1]
                commonness = (1.0 if piece == UNIQUE else counts[piece]) / (end - start) ** 2
                if commonness < least:
                    least, roots[word, 0], roots[word, 1] = commonness, start, end
                start = end
    return roots


@compiled(error_model="numpy")
def _posteriors(
    word_starts: np.ndarray,
    first_number: np.ndarray,
    numbers: np.ndarray,
    chances: np.ndarray,
    roots: np.ndarray,
    counts: np.ndarray,
    totals: np.ndarray,
    letter_chances: np.ndarray,
) -> np.ndarray:
    """The forward-backward algorithm. A word too long for its probability to be held keeps the scorer's chances."""
    posteriors, room = chances[:-1].copy(), np.diff(word_starts).max() + 1
    emitted, forward, backward = np.zeros((room, room, 3)), np.zeros((room, 3)), np.zeros((room, 3))
    entering, per_count = np.zeros(3), 1 / totals
    for word in range(len(roots)):
        first, length = word_starts[word], word_starts[word + 1] - word_starts[word]
        forward[: length + 1] = 0
        for start in range(length):
            for kind in range(3):
                entering[kind] = 0.0 if start else _FOLLOWS[_EDGE, kind]
                for earlier in range(3):
                    entering[kind] += forward[start, earlier] * _FOLLOWS[earlier, kind]
            spelled, uncut = 1.0, chances[first + start]
            for end in range(start + 1, length + 1):
                piece = numbers[first_number[first + start] + end - start - 1]
                own_kind = _kind(first + start, first + end, roots[word, 0], roots[word, 1])
                own_count = uncut * chances[first + end]
                uncut *= 1 - chances[first + end]
                spelled *= letter_chances[first + end - 1]
                for kind in range(3):
                    chance = _NEW_SHARE[kind] * spelled
                    if piece != UNIQUE:
                        others = counts[piece, kind] - own_count * (kind == own_kind)
                        chance += max(others - _DISCOUNT, 0.0) * per_count[kind]
                    emitted[start, end, kind] = chance
                    forward[end, kind] += entering[kind] * chance
        whole = 0.0
        for kind in range(3):
            backward[length, kind] = _FOLLOWS[kind, _EDGE]
            whole += forward[length, kind] * backward[length, kind]
        if whole == 0:
            continue
        for start in range(length - 1, 0, -1):
            for kind in range(3):
                entering[kind] = 0
                for end in range(start + 1, length + 1):
                    entering[kind] += emitted[start, end, kind] * backward[end, kind]
            through = 0.0
            for earlier in range(3):
                backward[start, earlier] = 0
                for kind in range(3):
                    backward[start, earlier] += _FOLLOWS[earlier, kind] * entering[kind]
                through += forward[start, earlier] * backward[start, earlier]
            posteriors[first + start] = through / whole
    return posteriors

"""The language's own stock of prefixes, roots and suffixes, as a hidden Markov model that spells any word.

The probability of morphs m₁ … mₙ, of the kinds k₁ … kₙ, is ∏ FOLLOWS[kᵢ₋₁, kᵢ] · P(mᵢ | kᵢ), with an edge at each end.
P(m | k) is the morph's discounted share of its kind, plus a small share for spelling it letter by letter.

While learning, the counts are those that the scorer's chances expect, and each word is spelled from the morphs of the
*other* words. For a new word they are those of the dataset. Nothing here is fitted.
"""

from typing import NamedTuple

import numpy as np

from paramorph_spark.lexemes.hashing import empty_table, key_of, slot_of
from paramorph_spark.lexemes.spelled import Spelled, piece
from paramorph_spark.runtime.kernels import compiled

PREFIX_KIND, ROOT_KIND, SUFFIX_KIND, _EDGE = range(4)
FOLLOWS = np.array([[0.3, 0.7, 0, 0], [0.02, 0.08, 0.7, 0.2], [0.01, 0.04, 0.35, 0.6], [0.3, 0.7, 0, 0]])
"""The chance that each kind of morph, or the word's edge, follows each other. So every word has a root."""
NEW_SHARE = np.array([0.001, 0.05, 0.001])
"""The share of each kind that is spelled letter by letter: new roots are common, and new affixes are not."""
GOES_ON = 0.8
"""The chance that a new morph has one more letter."""
DISCOUNT = 0.1
"""Taken from each expected count, so that faint chances do not add up to a morph."""
NEGLIGIBLE = 0.02
"""Pieces with a smaller chance of being a morph are not counted."""
_LETTER = 3
"""The column in which the inventory counts how often a single letter is used, in any morph."""


class Inventory(NamedTuple):
    """A hash table of pieces, with a column for each kind and one for `_LETTER`."""

    keys: np.ndarray
    counts: np.ndarray
    totals: np.ndarray


@compiled
def count_morphs(spelled: Spelled, chances: np.ndarray, kinds: np.ndarray, weights: np.ndarray) -> Inventory:
    """Each piece counts by the chance of a cut on both its sides and none inside, as the kind of its middle letter.

    `chances` has a row for each place, and `kinds` and `weights` one for the letter after it.
    """
    letters, sums, powers = spelled.letters, spelled.sums, spelled.powers
    # Few places start more than two pieces that count. Should the table fill up, the later pieces are left out.
    keys = empty_table(int(np.minimum(chances / NEGLIGIBLE, 1).sum() * 2) + len(np.unique(letters)))
    counts, totals, room = np.zeros((len(keys), 4), np.float32), np.ones(4), len(keys) * 7 // 8
    for start in np.flatnonzero(letters):
        uncut, end = chances[start], start
        while letters[end] and (uncut >= NEGLIGIBLE or end == start):
            end += 1
            count, key = uncut * chances[end], key_of(0, piece(sums, powers, start, end))
            uncut *= 1 - chances[end]
            slot = slot_of(keys, key) if count >= NEGLIGIBLE or end == start + 1 else -1
            if slot < 0 or not (keys[slot] or room):
                continue
            room -= not keys[slot]
            keys[slot] = key
            if count >= NEGLIGIBLE:
                middle = (start + end - 1) // 2
                counts[slot, kinds[middle]] += count * weights[middle]
                totals[kinds[middle]] += count * weights[middle]
            if end == start + 1:
                counts[slot, _LETTER] += 1
                totals[_LETTER] += 1
    return Inventory(keys, counts, totals)


@compiled
def spell_lexicon(inventory: Inventory, spelled: Spelled, chances: np.ndarray, kinds: np.ndarray) -> np.ndarray:
    """The chance of a cut at each place of the words that were counted, each without its own counts, unweighted."""
    found, emitted = chances.copy(), np.zeros((len(spelled.powers), len(spelled.powers), 3))
    for word in range(len(spelled.starts) - 1):
        first, last = spelled.starts[word], spelled.starts[word + 1] - 1
        _fill_emissions(emitted, inventory, spelled, first, last, chances, kinds)
        starting = _posteriors(emitted, last - first)
        # A word too long for its probability to be held keeps the scorer's chances.
        for place in range(1, last - first if starting[0].sum() else 0):
            found[first + place] = starting[place, 0] + starting[place, 1] + starting[place, 2]
    return found


@compiled
def spell_word(inventory: Inventory, word: Spelled) -> np.ndarray:
    """For each place of one new word and each kind, the chance that a morph of that kind starts there."""
    length = len(word.letters) - 1
    emitted = np.zeros((length + 1, length + 1, 3))
    _fill_emissions(emitted, inventory, word, 0, length, np.zeros(length + 1, np.float32), np.zeros(length, np.int8))
    return _posteriors(emitted, length)


@compiled(error_model="numpy")
def _fill_emissions(
    emitted: np.ndarray,
    inventory: Inventory,
    spelled: Spelled,
    first: int,
    last: int,
    chances: np.ndarray,
    kinds: np.ndarray,
) -> None:
    """P(m | k) for each piece of a word, by its start and its end in the word."""
    (keys, counts, totals), sums, powers = inventory, spelled.sums, spelled.powers
    letter_chances = np.empty(last - first)
    for place in range(first, last):
        uses = counts[slot_of(keys, key_of(0, piece(sums, powers, place, place + 1))), _LETTER]
        letter_chances[place - first] = GOES_ON * max(uses, 1) / totals[_LETTER]
    for start in range(first, last):
        by_letters, uncut = 1.0, chances[start]
        for end in range(start + 1, last + 1):
            slot, own_count = slot_of(keys, key_of(0, piece(sums, powers, start, end))), uncut * chances[end]
            by_letters, uncut = by_letters * letter_chances[end - 1 - first], uncut * (1 - chances[end])
            for kind in range(3):
                known = 0.0
                if keys[slot]:
                    is_own = own_count >= NEGLIGIBLE and kind == kinds[(start + end - 1) // 2]
                    known = max(counts[slot, kind] - is_own * own_count - DISCOUNT, 0.0) / totals[kind]
                emitted[start - first, end - first, kind] = known + NEW_SHARE[kind] * by_letters


@compiled(error_model="numpy")
def _posteriors(emitted: np.ndarray, length: int) -> np.ndarray:
    """The forward-backward algorithm. All chances are 0 for a word too long for its probability to be held."""
    # The probability of the letters before each place, with a morph of each kind to start there.
    entering, forward = np.zeros((length + 1, 3)), np.zeros((length + 1, 3))
    for start in range(length):
        for kind in range(3):
            entering[start, kind] = 0.0 if start else FOLLOWS[_EDGE, kind]
            for earlier in range(3):
                entering[start, kind] += forward[start, earlier] * FOLLOWS[earlier, kind]
            for end in range(start + 1, length + 1):
                forward[end, kind] += entering[start, kind] * emitted[start, end, kind]
    whole, backward = 0.0, np.zeros((length + 1, 3))
    for kind in range(3):
        backward[length, kind] = FOLLOWS[kind, _EDGE]
        whole += forward[length, kind] * backward[length, kind]
    for start in range(length - 1, -1, -1):
        for kind in range(3):
            rest = 0.0
            for end in range(start + 1, length + 1):
                rest += emitted[start, end, kind] * backward[end, kind]
            for earlier in range(3):
                backward[start, earlier] += FOLLOWS[earlier, kind] * rest
            entering[start, kind] *= rest / whole if whole > 1e-300 else 0.0
    return entering

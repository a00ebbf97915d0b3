"""The families that an unseen word might belong to, and what speaks for each."""

from typing import NamedTuple

import numpy as np

from paramorph_spark.lexemes.pairs import SHORTEST_STEM
from paramorph_spark.lexemes.spelled import extended, hashes_of, shared_letters
from paramorph_spark.lexemes.unseen.index import (
    LONGEST_TAIL,
    MOST_SAY,
    Index,
    form_with,
    narrowed,
)
from paramorph_spark.runtime.kernels import compiled

UNSEEN_FEATURES = {
    "root_length": "Letters that the word shares with all forms of the family: the joint root.",
    "root_excess": "Letters by which the family's root is longer than the joint root.",
    "closest_excess": "Letters that the word shares with the family's closest form beyond the joint root.",
    "word_rest": "Letters of the word after the two part.",
    "form_rest": "Letters of the closest form after the two part.",
    "behind_best": "How many more letters the word shares with another form of the lexicon.",
    "accent_changes": "Letters that the two share, but for their accents.",
    "size": "Forms in the family.",
    "rank": "The closest form's place in the lexicon, from 0 for the commonest word to 1.",
    "root_share": "The family's share of the forms that start with the joint root.",
    "closest_crowd": "Forms that start as the word and the closest form do.",
    "tail_reaches_root": "By the word's last letters, the probability that its tail reaches back to the joint root.",
    "tail_passes_root": "The probability that it reaches further.",
    "tail_reaches_form": "The probability that it reaches back to where the word parts from the closest form.",
    "form_tail_reaches_root": "`tail_reaches_root` for the closest form, by the other families.",
    "past_guess": "Letters by which the joint root is longer than the word's likely root.",
    "tail_use": "The say of the forms whose tail is what the word has after the joint root.",
    "ending_use": "Forms that end as the word does after the two part.",
    "alternating": "Of some forms with one of the two endings, the share whose stem also takes the other.",
    "joined": "Of those, the share where the two are in one lexeme.",
    "joined_stems": "How many stems of the lexicon have the two in one lexeme, by that sample.",
    "rest_is_word": "Whether what follows the joint root is a form of three letters or more, as in a compound.",
}
FEATURE_COUNT = len(UNSEEN_FEATURES)
_NEIGHBOURS = 3
"""The families of this many forms on each side in the alphabet are tried, and those whose root begins the word."""
_MOST_BEHIND = 3
"""A neighbour is not tried if another form shares more than this many further letters with the word."""
_SAMPLE = 24
"""Forms on which an alternation is tried."""
_SMOOTHING = 8.0
"""The say of a shorter ending's estimate against the forms with a longer ending."""
_UNKNOWN_LETTER = 0.25
"""The probability that a tail goes on, where no form ends so."""
_LIKELY = 0.5
_SELDOM_STOPS = 0.95
_SHORTEST_GUESS = 3


class Ending(NamedTuple):
    """For each k, what the lexicon says of a word's last k letters."""

    low: np.ndarray
    high: np.ndarray
    """With `low`, the range of the index's `ends` that have them."""
    in_tail: np.ndarray
    """The probability that they are all in the word's tail."""


@compiled
def ending_of(index: Index, letters: np.ndarray, start: int, length: int, own_tail: int, own_say: int) -> Ending:
    """A word of the lexicon does not vote on itself: `own_tail` and `own_say` are taken out."""
    low, high = np.zeros(LONGEST_TAIL + 2, np.int64), np.zeros(LONGEST_TAIL + 2, np.int64)
    high[0], known, tails = len(index.ends), 0, index.tails
    while known < min(length, LONGEST_TAIL + 1) and low[known] < high[known]:
        letter = letters[start + length - known - 1]
        low[known + 1], high[known + 1] = narrowed(
            index.letters, index.ends, low[known], high[known], -known - 1, letter
        )
        known += 1
    in_tail = np.zeros(LONGEST_TAIL + 2)
    in_tail[0] = 1
    for size in range(min(length, LONGEST_TAIL)):
        goes_on = _UNKNOWN_LETTER
        for context in range(size + 1, known + 1):
            reaching = tails[high[context], size] - tails[low[context], size] - own_say * (own_tail >= size)
            passing = tails[high[context], size + 1] - tails[low[context], size + 1] - own_say * (own_tail > size)
            goes_on = (passing + _SMOOTHING * goes_on) / (reaching + _SMOOTHING)
        in_tail[size + 1] = in_tail[size] * goes_on
    return Ending(low, high, in_tail)


@compiled
def likely_root(ending: Ending, length: int) -> int:
    """The length of the word without the longest tail that it is likely to have."""
    tail = 0
    while ending.in_tail[tail + 1] > _LIKELY and length - tail > _SHORTEST_GUESS:
        tail += 1
    # A tail that would leave too short a root is not taken in part: the -ing of king is no reason to cut kin-g.
    while tail and ending.in_tail[tail + 1] > _SELDOM_STOPS * ending.in_tail[tail]:
        tail -= 1
    return length - tail


@compiled
def weigh_families(index: Index, letters: np.ndarray, accents: np.ndarray) -> tuple[np.ndarray, np.ndarray, int]:
    """For a word's letters and zero: each family's closest form, a row of features for it, and the likely root."""
    length, hashes = len(letters) - 1, hashes_of(letters)
    ending = ending_of(index, letters, 0, length, 0, 0)
    guess = likely_root(ending, length)
    crowd, place = _crowds(index, letters)
    most_shared = np.count_nonzero(crowd) - 1
    forms = _closest_forms(index, letters, hashes, place, most_shared)
    figures = np.empty((len(forms), FEATURE_COUNT), np.float32)
    for row, form in enumerate(forms):
        family, start = index.family[form], index.starts[form]
        form_length, shared = index.starts[form + 1] - 1 - start, shared_letters(letters, 0, index.letters, start)
        root, size = (
            min(shared, index.root_length[family]),
            index.member_starts[family + 1] - index.member_starts[family],
        )
        own_say = min(size - 1, MOST_SAY)
        its_ending = ending_of(
            index, index.letters, start, form_length, form_length - index.root_length[family], own_say
        )
        tail, rest = min(length - root, LONGEST_TAIL + 1), min(length - shared, LONGEST_TAIL + 1)
        its_rest = min(form_length - shared, LONGEST_TAIL + 1)
        if ending.high[rest] - ending.low[rest] <= its_ending.high[its_rest] - its_ending.low[its_rest]:
            tried = _alternation(index, ending, rest, index.letters[start + shared : start + form_length])
        else:
            tried = _alternation(index, its_ending, its_rest, letters[shared:length])
        with_tail = index.tails[ending.high[tail], tail:] - index.tails[ending.low[tail], tail:]
        alternating, joined, joined_stems = tried
        rest_is_form = form_with(index.forms_by_hash, index.hashes, index.form_at, hashes_of(letters[root:])[-1]) >= 0
        named = (
            float(root),
            float(index.root_length[family] - root),
            float(shared - root),
            float(length - shared),
            float(form_length - shared),
            float(most_shared - shared),
            float(np.sum(accents[:shared] != index.accents[start : start + shared])),
            float(size),
            index.row[form] / len(index.row),
            size / crowd[root],
            float(crowd[shared]),
            ending.in_tail[tail],
            ending.in_tail[min(tail + 1, LONGEST_TAIL + 1)],
            ending.in_tail[rest],
            its_ending.in_tail[min(form_length - root, LONGEST_TAIL + 1)],
            float(root - guess),
            float(with_tail[0] - with_tail[1] if len(with_tail) > 1 else 0),
            float(ending.high[rest] - ending.low[rest]),
            alternating,
            joined,
            joined_stems,
            1.0 if length - root >= _SHORTEST_GUESS and rest_is_form else 0.0,
        )
        for column, figure in enumerate(named):
            figures[row, column] = figure
    return forms, figures, guess


@compiled
def _crowds(index: Index, letters: np.ndarray) -> tuple[np.ndarray, int]:
    """How many forms have each start of the word, and the word's place in the alphabet."""
    crowd, low, high = np.zeros(len(letters), np.int64), 0, len(index.row)
    for length in range(len(letters)):
        crowd[length] = high - low
        if low < high:
            low, high = narrowed(index.letters, index.starts, low, high, length, letters[length])
    return crowd, low


@compiled
def _closest_forms(index: Index, letters: np.ndarray, hashes: np.ndarray, place: int, most_shared: int) -> np.ndarray:
    """For each family worth trying, its form that shares most letters with the word, and of those the shortest."""
    families = [
        index.family[form]
        for form in range(max(place - _NEIGHBOURS, 0), min(place + _NEIGHBOURS, len(index.row)))
        if shared_letters(letters, 0, index.letters, index.starts[form])
        >= max(SHORTEST_STEM, most_shared - _MOST_BEHIND)
    ]
    for length in range(max(SHORTEST_STEM, len(letters) - 1 - LONGEST_TAIL), most_shared + 1):
        form = form_with(index.roots_by_hash, index.hashes, index.form_at, hashes[length])
        if form >= 0:
            families.append(index.family[form])
    forms, found = np.empty(len(families), np.int64), 0
    for number, family in enumerate(families):
        if families.index(family) == number:
            best = 0.0
            for form in index.members[index.member_starts[family] : index.member_starts[family + 1]]:
                start = index.starts[form]
                closeness = shared_letters(letters, 0, index.letters, start) + 1 / (1 + index.starts[form + 1] - start)
                if closeness > best:
                    best, forms[found] = closeness, form
            found += 1
    return forms[:found]


@compiled
def _alternation(index: Index, ending: Ending, size: int, other: np.ndarray) -> tuple[float, float, float]:
    """Put `other` in place of the last `size` letters of some forms: `alternating`, `joined` and `joined_stems`."""
    low, high = ending.low[size], ending.high[size]
    tried = alternating = joined = 0
    for place in range(low, high, 1 + (high - low) // _SAMPLE):
        code = index.hashes[index.ends[place] - size]
        for letter in other:
            code = extended(code, letter)
        form = form_with(index.forms_by_hash, index.hashes, index.form_at, code)
        tried += 1
        if form >= 0:
            alternating += 1
            joined += index.lexeme[form] == index.lexeme[index.form_of_end[place]]
    return alternating / (tried + 1), (joined + 0.2) / (alternating + 1), joined * (high - low) / max(tried, 1)

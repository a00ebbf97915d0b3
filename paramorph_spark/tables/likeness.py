"""How alike two patterns are in spelling: `-ban` and `-ben` very, `-ed` and `-d` fairly, `-s` and `-ly` hardly."""

from collections.abc import Sequence

import numpy as np

from paramorph_spark.tables.patterns import Pattern
from paramorph_spark.text.letters import skeleton

_SAME, _OTHER_ACCENT, _OTHER_VOWEL, _OTHER = 0, 0.2, 0.4, 1
"""What it costs to put one letter for another."""
_GAP = 0.9
_GAP_AT_ROOT = 0.35
"""Letters come and go most easily where an affix meets the root."""
_CHANGE = 0.25
"""For differing in what they change in the root."""
_STEEPNESS, _LENGTH_POWER = 1.5, 0.7
"""The likeness is exp(-steepness × distance / (1 + the shorter one's letters) ^ power)."""


def likenesses(patterns: Sequence[Pattern], vowels: frozenset[str]) -> np.ndarray:
    """For each two patterns, from 0 to 1."""
    prefixes, endings = [pattern.prefix[::-1] for pattern in patterns], [pattern.ending for pattern in patterns]
    distance = _distances(prefixes, vowels) + _distances(endings, vowels)
    changes = np.unique([repr(pattern.changes) for pattern in patterns], return_inverse=True)[1]
    distance += np.float32(_CHANGE) * (changes[:, None] != changes)
    lengths = np.array([pattern.letters for pattern in patterns], np.float32)
    tolerance = (1 + lengths) ** _LENGTH_POWER / _STEEPNESS
    return np.exp(-distance / np.minimum(tolerance[:, None], tolerance))


def consonant_numbers(patterns: Sequence[Pattern], vowels: frozenset[str]) -> np.ndarray:
    """Equal for patterns whose affixes differ only in their vowels, and 0 for those that have no consonant."""
    affixes = (skeleton(f"{pattern.prefix} {pattern.ending}") for pattern in patterns)
    numbers = {" ": 0}
    return np.array(
        [
            numbers.setdefault("".join(letter for letter in each if letter not in vowels), len(numbers))
            for each in affixes
        ]
    )


def _distances(affixes: list[str], vowels: frozenset[str]) -> np.ndarray:
    """The edit distance of each two affixes, which are spelled from the root outwards."""
    distinct = sorted(set(affixes), key=lambda affix: (len(affix), affix))
    letters = sorted(set("".join(distinct)))
    plain = np.array([skeleton(letter) for letter in letters], object)
    is_vowel = np.array([letter in vowels for letter in plain], bool)
    cost = np.where(
        plain[:, None] == plain, _OTHER_ACCENT, np.where(is_vowel[:, None] & is_vowel, _OTHER_VOWEL, _OTHER)
    )
    cost = (cost * (1 - np.identity(len(letters)))).astype(np.float32)
    by_length = [
        np.array([[letters.index(letter) for letter in affix] for affix in distinct if len(affix) == length], np.int64)
        for length in sorted(set(map(len, distinct)))
    ]
    table = np.block([[_edit_distances(one, other, cost) for other in by_length] for one in by_length])
    rows = list(map({affix: row for row, affix in enumerate(distinct)}.__getitem__, affixes))
    return table[np.ix_(rows, rows)]


def _edit_distances(one: np.ndarray, other: np.ndarray, cost: np.ndarray) -> np.ndarray:
    """Between each row of `one` and each of `other`, by the usual table, which is filled for all pairs at once."""
    nothing = np.zeros((len(one), len(other)), np.float32)
    above = [nothing + _GAP_AT_ROOT * column for column in range(other.shape[1] + 1)]
    for mine in one.T:
        row = [above[0] + _GAP_AT_ROOT]
        for column, theirs in enumerate(other.T):
            row.append(
                np.minimum(above[column] + cost[np.ix_(mine, theirs)], np.minimum(above[column + 1], row[-1]) + _GAP)
            )
        above = row
    return above[-1]

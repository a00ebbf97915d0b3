"""Words as one array of letters, in which any piece of a word has a key."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from paramorph_spark.lexemes.hashing import MULTIPLIER, key_of
from paramorph_spark.runtime.kernels import compiled
from paramorph_spark.text.letters import letter_and_accents

_CHARACTERS = np.zeros((0x110000, 2), np.int32)
"""For each code point that has been met: its letter, or 0 for an accent; and its accents."""
_met: set[str] = set()


class Spelled(NamedTuple):
    """A *place* is the gap before a letter, or a word's end. In `of it`, places 0 to 2 are those of `of`."""

    letters: np.ndarray
    """The letter after each place, as its code point plus one; 0 at a word's end."""
    accents: np.ndarray
    starts: np.ndarray
    """Each word's first place, and last the number of places."""
    offsets: np.ndarray
    """For each place, how many characters of its word lie before it."""
    sums: np.ndarray
    """The polynomial hash of all letters before each place."""
    powers: np.ndarray
    """Of the hash's multiplier."""

    def pieces(self, start: np.ndarray, end: np.ndarray) -> np.ndarray:
        """The keys of the letters between places of one word each. Accents do not count, and no letters have key 0."""
        return self.sums[end] - self.sums[start] * self.powers[end - start]


@compiled(forceinline=True)
def piece(sums: np.ndarray, powers: np.ndarray, start: int, end: int) -> np.uint64:
    """One of `Spelled.pieces`, for kernels."""
    return sums[end] - sums[start] * powers[end - start]


def spell_out(words: Sequence[str]) -> Spelled:
    """No word may be empty."""
    return spelled_from(*characters_of("".join(words)), np.fromiter(map(len, words), np.int64, len(words)))


def characters_of(text: str) -> tuple[np.ndarray, np.ndarray]:
    """The text's code points, and a table that has the letter and the accents of each."""
    if not _met.issuperset(text):
        for character in set(text) - _met:
            letter, accents = letter_and_accents(character)
            _CHARACTERS[ord(character)] = ord(letter) + 1 if letter else 0, accents
            _met.add(character)
    return np.frombuffer(text.encode("utf-32-le", "surrogatepass"), np.int32), _CHARACTERS


@compiled
def spelled_from(codes: np.ndarray, characters: np.ndarray, lengths: np.ndarray) -> Spelled:
    """An accent goes onto the letter before it. At the start of a word, it is a letter itself."""
    room = len(codes) + len(lengths)
    letters, accents, offsets = np.zeros(room, np.int32), np.zeros(room, np.int32), np.zeros(room, np.int32)
    starts, place, first = np.zeros(len(lengths) + 1, np.int32), 0, 0
    for word, length in enumerate(lengths):
        for offset in range(length):
            code = codes[first + offset]
            if characters[code, 0] or offset == 0:
                letters[place], offsets[place] = characters[code, 0] or code + 1, offset
                place += 1
            accents[place - 1] += characters[code, 1]
        offsets[place] = length
        place, first = place + 1, first + length
        starts[word + 1] = place

    sums, powers = np.zeros(place + 1, np.uint64), np.ones(lengths.max() + 2, np.uint64)
    for before in range(place):
        sums[before + 1] = sums[before] * np.uint64(MULTIPLIER) + key_of(0, letters[before])
    for exponent in range(1, len(powers)):
        powers[exponent] = powers[exponent - 1] * np.uint64(MULTIPLIER)
    return Spelled(letters[:place], accents[:place], starts, offsets[:place], sums, powers)

"""A lexicon as one row of letters, with a number for each piece of a word that occurs more than once."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from paramorph_spark.runtime.kernels import compiled

UNIQUE = 0
"""The number of every piece that occurs only once, and so says nothing about any other word."""


@dataclass(frozen=True)
class Pieces:
    """Words stand end to end, and a *place* is the gap before a letter: in `of it`, places 1 and 3 are inner."""

    word_starts: np.ndarray
    """The first place of each word, and then the number of places."""
    alphabet: str
    letters: np.ndarray
    """For each place, its letter's rank in the alphabet."""
    word: np.ndarray
    before: np.ndarray
    after: np.ndarray
    """For each place: its word's row, and how many letters of the word lie before it and after it."""
    numbers: np.ndarray
    first_number: np.ndarray
    """The piece of n letters from a place has the number `numbers[first_number[place] + n - 1]`."""
    occurrences: np.ndarray
    """For each number, how often its piece occurs in the lexicon."""

    @classmethod
    def of(cls, words: Sequence[str]) -> Pieces:
        lengths = np.fromiter(map(len, words), np.int32, len(words))
        word_starts = np.concatenate([[0], np.cumsum(lengths)])
        code_points = np.frombuffer("".join(words).encode("utf-32-le"), np.uint32)
        is_used = np.bincount(code_points) > 0
        alphabet = "".join(map(chr, np.flatnonzero(is_used)))
        letters = (np.cumsum(is_used, dtype=np.int32) - 1)[code_points]
        word = np.repeat(np.arange(len(words), dtype=np.int32), lengths)
        before = (np.arange(len(letters)) - word_starts[word]).astype(np.int32)
        after = lengths[word] - before
        first_number = np.concatenate([[0], np.cumsum(after)])
        numbers, occurrences = _number_pieces(letters, after, first_number)
        return cls(word_starts, alphabet, letters, word, before, after, numbers, first_number, occurrences)

    def number(self, places: np.ndarray, lengths: np.ndarray | int) -> np.ndarray:
        """The numbers of the pieces that start at `places`. Each must end within its word."""
        return self.numbers[self.first_number[places] + lengths - 1]

    def where_letter(self, test: Callable[[str], bool]) -> np.ndarray:
        """For each place, whether its letter passes the test."""
        return np.array([test(letter) for letter in self.alphabet])[self.letters]

    def starts(self) -> np.ndarray:
        """For each place, the number of its word's start, up to and with its letter."""
        return self.number(self.word_starts[self.word], self.before + 1)

    def rests(self) -> np.ndarray:
        """For each place, the number of the rest of its word."""
        return self.numbers[self.first_number[1:] - 1]


@compiled
def _number_pieces(letters: np.ndarray, after: np.ndarray, first_number: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Places that start the same piece form a group, which each round splits by one more letter."""
    size, alphabet = len(letters), letters.max() + 1
    numbers, occurrences = np.zeros(first_number[-1], np.int32), [1]
    places, next_places = np.arange(size).astype(np.int32), np.empty(size, np.int32)
    edges, next_edges = np.zeros(size + 2, np.int32), np.zeros(size + 2, np.int32)
    tally, met = np.zeros(alphabet, np.int32), np.zeros(alphabet, np.int32)
    number_of, free_slot = np.zeros(alphabet, np.int32), np.zeros(alphabet, np.int32)
    edges[1], groups, length = size, 1, 0
    while groups:
        next_groups = 0
        for group in range(groups):
            members, kinds = places[edges[group] : edges[group + 1]], 0
            for place in members:
                if after[place] > length:
                    letter = letters[place + length]
                    if not tally[letter]:
                        met[kinds] = letter
                        kinds += 1
                    tally[letter] += 1
            for letter in met[:kinds]:
                if tally[letter] > 1:
                    number_of[letter], free_slot[letter] = len(occurrences), next_edges[next_groups]
                    occurrences.append(int(tally[letter]))
                    next_edges[next_groups + 1] = next_edges[next_groups] + tally[letter]
                    next_groups += 1
            for place in members:
                if after[place] > length and tally[letters[place + length]] > 1:
                    letter = letters[place + length]
                    numbers[first_number[place] + length] = number_of[letter]
                    next_places[free_slot[letter]] = place
                    free_slot[letter] += 1
            for letter in met[:kinds]:
                tally[letter] = 0
        places, next_places, edges, next_edges = next_places, places, next_edges, edges
        groups, length = next_groups, length + 1
    return numbers, np.array(occurrences).astype(np.float32)


@compiled
def mean_among(pieces: np.ndarray, values: np.ndarray) -> np.ndarray:
    """For each row, the mean value of the rows that have its piece."""
    totals = _totals(pieces, values)
    means = np.empty(len(values), np.float32)
    for row, piece in enumerate(pieces):
        means[row] = values[row] if piece == UNIQUE else totals[piece, 0] / totals[piece, 1]
    return means


@compiled
def mean_of_others(pieces: np.ndarray, values: np.ndarray) -> np.ndarray:
    """For each row, the mean value of the other rows that have its piece, and of one row of the usual value."""
    totals = _totals(pieces, values)
    usual = totals[:, 0].sum() / len(values)
    means = np.empty(len(values), np.float32)
    for row, piece in enumerate(pieces):
        means[row] = usual if piece == UNIQUE else (totals[piece, 0] - values[row] + usual) / totals[piece, 1]
    return means


@compiled
def _totals(pieces: np.ndarray, values: np.ndarray) -> np.ndarray:
    """For each piece, the sum of its values and their number."""
    totals = np.zeros((pieces.max() + 1, 2))
    for row, piece in enumerate(pieces):
        totals[piece, 0] += values[row]
        totals[piece, 1] += 1
    return totals

"""What the lexicon says about each inner place of a word, in figures that mean the same in any language."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from paramorph_spark.morphs.branches import Branches
from paramorph_spark.morphs.pieces import UNIQUE, Pieces, mean_among, mean_of_others

_SIDE_FEATURES = {
    "one_letter": "whether the {side} is one letter",
    "two_letters": "whether the {side} is two letters",
    "surprise": "how unexpected the letter across the place is, among words with this {side}",
    "shorter_surprise": "the same, for the {side} less a letter",
    "longer_surprise": "the same, for the {side} and a letter more",
    "rank_as_word": "how common the {side} is as a word: 0 for no word, 1 for the commonest",
    "longer_is_word": "whether the {side} and a letter more is a word",
    "edge_share": "the log share of the {side}'s occurrences that are at a word's {side}",
    "usual_word": "how often the {side} is a word, in other words with this {other}",
    "shorter_usual_word": "the same, for the {side} less a letter",
    "longer_usual_word": "the same, for the {side} and a letter more",
    "usual_entropy": "the entropy of the letter across the place, in other words with this {other}",
    "longer_usual_entropy": "the same, for the {side} and a letter more",
    "usual_rise": "how often that entropy rises at this place, in other words with this {other}",
    "usual_surprise": "the mean surprise at the other places between these two letters",
    "near_entropy": "the entropy of the letter across the place, given the {side}'s nearest two letters",
    "near_rise": "how far that entropy rises at this place, given the nearest three",
    "near_edge_share": "the log share of those three letters' occurrences that are at a word's {other}",
}
FEATURES = {
    "doubled_letter": "whether the letters on both sides are the same",
    "lexeme_size": "the log number of forms in the word's lexeme",
    "forms_part": "whether another form of the lexeme shares the start, and no more",
    "forms_part_after_start": "how often forms part here, in other words with this start",
    "forms_part_between_letters": "how often forms part at the other places between these four letters",
    "all_forms_part_before_end": "how often the start is all that a lexeme shares, in other words with this end",
    **{
        f"{side}_{name}": meaning.format(side=side, other=other)
        for side, other in (("start", "end"), ("end", "start"))
        for name, meaning in _SIDE_FEATURES.items()
    },
}
"""A place parts its word into a *start* and an *end*, and most figures are taken once from each side."""

_FIRST_SURPRISE = 3.0
"""What stands for the surprise at a word's outermost letter: about that of one letter in twenty."""
_UNSEEN_EDGE = 0.1
"""The count given to letters that were never seen at a word's edge."""

Figures = Iterator[tuple[str, np.ndarray]]


class _Side(NamedTuple):
    """The start or the end of the word, for each inner place."""

    is_start: bool
    length: np.ndarray
    other_length: np.ndarray
    piece: np.ndarray
    longer_piece: np.ndarray
    """With the letter across the place."""
    words_with: np.ndarray
    """For each piece, how many words have it on this side."""

    def shorter(self, values: np.ndarray, missing: float = 0) -> np.ndarray:
        """Each place's value from the neighbouring place at which this side is a letter shorter."""
        return np.where(self.length > 1, np.roll(values, 1 if self.is_start else -1), np.float32(missing))

    def longer(self, values: np.ndarray) -> np.ndarray:
        return np.where(self.other_length > 1, np.roll(values, -1 if self.is_start else 1), np.float32(0))


def describe_places(pieces: Pieces, branches: Branches, counts: np.ndarray) -> dict[str, np.ndarray]:
    """A column for each of `FEATURES`, with a row for each inner place. There must be such a place."""
    places = _Places(pieces, counts)
    columns = dict(places.lexeme_figures(branches))
    for name, side, other in (("start", places.start, places.end), ("end", places.end, places.start)):
        columns |= {f"{name}_{figure}": values for figure, values in places.side_figures(side, other)}
    return columns


class _Places:
    def __init__(self, pieces: Pieces, counts: np.ndarray) -> None:
        self.pieces = pieces
        self.inner = inner = np.flatnonzero(pieces.before)
        before, after, starts, rests = pieces.before[inner], pieces.after[inner], pieces.starts(), pieces.rests()
        self.start = _Side(True, before, after, starts[inner - 1], starts[inner], self._tally(starts))
        self.end = _Side(False, after, before, rests[inner], rests[inner - 1], self._tally(rests))
        self.letter_pair = self._around(1, 1)
        self.rank_as_word = np.zeros(len(pieces.occurrences), np.float32)
        self.rank_as_word[rests[pieces.word_starts[:-1]]] = _ranks(counts)
        self.rank_as_word[UNIQUE] = 0

    def lexeme_figures(self, branches: Branches) -> Figures:
        inner, letters = self.inner, self.pieces.letters
        size = np.bincount(branches.lexeme).astype(np.float32)[branches.lexeme][self.pieces.word[inner]]
        sharing = branches.forms[branches.node]
        part = (sharing[inner] < sharing[inner - 1]).astype(np.float32)
        yield "doubled_letter", letters[inner] == letters[inner - 1]
        yield "lexeme_size", np.log(size)
        yield "forms_part", part
        yield "forms_part_after_start", mean_of_others(self.start.piece, part)
        yield "forms_part_between_letters", mean_of_others(self._around(2, 2), part)
        yield "all_forms_part_before_end", mean_of_others(self.end.piece, part * (sharing[inner - 1] == size))

    def side_figures(self, side: _Side, other: _Side) -> Figures:
        occurrences, words_with = self.pieces.occurrences, side.words_with[side.piece]
        yield "one_letter", side.length == 1
        yield "two_letters", side.length == 2
        yield "edge_share", np.log(words_with / occurrences[side.piece])

        surprise = np.log(words_with / side.words_with[side.longer_piece])
        yield "surprise", surprise
        yield "shorter_surprise", side.shorter(surprise, _FIRST_SURPRISE)
        yield "longer_surprise", side.longer(surprise)
        yield "usual_surprise", mean_of_others(self.letter_pair, surprise)

        rank = self.rank_as_word[side.piece]
        is_word = (rank > 0).astype(np.float32)
        usual_word = mean_of_others(other.piece, is_word)
        yield "rank_as_word", rank
        yield "longer_is_word", side.longer(is_word) > 0
        yield "usual_word", usual_word
        yield "shorter_usual_word", side.shorter(usual_word)
        yield "longer_usual_word", side.longer(usual_word)

        entropy = mean_among(side.piece, surprise)
        usual_entropy = mean_of_others(other.piece, entropy)
        rises = (entropy > side.shorter(entropy, _FIRST_SURPRISE)).astype(np.float32)
        yield "usual_entropy", usual_entropy
        yield "longer_usual_entropy", side.longer(usual_entropy)
        yield "usual_rise", mean_of_others(other.piece, rises)

        yield "near_entropy", self._near(side, 2)[1]
        near, entropy = self._near(side, 3)
        yield "near_rise", entropy - side.shorter(entropy, float(entropy.mean()))
        yield "near_edge_share", np.log((other.words_with + _UNSEEN_EDGE) / (occurrences + 1))[near]

    def _near(self, side: _Side, letters: int) -> tuple[np.ndarray, np.ndarray]:
        """The side's nearest letters, and the entropy of the letter across the place wherever they occur."""
        if side.is_start:
            near, longer = self._around(letters, 0), self._around(letters, 1)
        else:
            near, longer = self._around(0, letters), self._around(1, letters)
        return near, mean_among(near, np.log(self.pieces.occurrences[near] / self.pieces.occurrences[longer]))

    def _around(self, back: int, ahead: int) -> np.ndarray:
        """The piece from some letters before each place to some after it, as far as the word reaches."""
        behind = np.minimum(back, self.start.length)
        return self.pieces.number(self.inner - behind, behind + np.minimum(ahead, self.end.length))

    def _tally(self, numbers: np.ndarray) -> np.ndarray:
        tally = np.bincount(numbers, minlength=len(self.pieces.occurrences)).astype(np.float32)
        tally[UNIQUE] = 1
        return tally


def _ranks(counts: np.ndarray) -> np.ndarray:
    """Each count's rank, above 0 and up to 1. Equal counts share the mean of their ranks."""
    _, level, sizes = np.unique(counts, return_inverse=True, return_counts=True)
    return (np.cumsum(sizes) - (sizes - 1) / 2)[level] / len(counts)

"""What the lexicon says about each place in each host, in figures that mean the same in any language."""

from __future__ import annotations

from collections.abc import Iterator
from functools import cached_property
from typing import NamedTuple

import numpy as np

from paramorph_spark.lexemes.arrays import mean_of_others, numbered, ranks, sizes, sum_by
from paramorph_spark.lexemes.hosts import Hosts
from paramorph_spark.model.scorer import Columns
from paramorph_spark.runtime.threads import in_parallel

_SIDE_FEATURES = {
    "length": "Letters in the {side}.",
    "share": "The share of all hosts that have this {side}.",
    "cost": "How unlikely the {side}'s letters are, each after the three before it.",
    "vowel": "Whether the {side}'s letter beside the place is a vowel.",
    "surprise": "How unexpected the letter across the place is, among hosts with this {side}.",
    "shorter_surprise": "The same, for the {side} less a letter.",
    "longer_surprise": "The same, for the {side} and a letter more.",
    "rank_as_word": "How common the {side} is as a word: 1 for the commonest, 0 for none or the host itself.",
    "usual_word": "How often the {side} is a word, in other hosts with this {other}.",
    "usual_branching": "The share of hosts with the same {side} that go on otherwise, for others with this {other}.",
    "shorter_usual_branching": "The same, for the {side} less a letter.",
    "longer_usual_branching": "The same, for the {side} and a letter more.",
    "near_branching": "The same, at other places between these four letters.",
    "usual_near_surprise": "The surprise across the place given three letters, in other hosts with this {other}.",
    "near_entropy": "The entropy of the letter across the place, given the {side}'s nearest two letters.",
    "near_edge_share": "How often the {side}'s nearest three letters have a word's edge across the place.",
}
_SIDES = (("start", "end"), ("end", "start"))
PLACE_FEATURES = {
    f"{side}_{name}": meaning.format(side=side, other=other)
    for side, other in _SIDES
    for name, meaning in _SIDE_FEATURES.items()
}
"""A place parts its host into a *start* and an *end*, and each figure is taken once from each side."""

_HISTORY = 3
"""The letters that the model of spelling looks back."""
_BACKING_OFF = 2
"""For each letter that has followed a history, the shorter history counts as this many occurrences."""
_COMMON_LETTERS = 100
"""Only these can be vowels, which bounds the work where a script has thousands."""
_RARE_LETTER = 0.02
"""As a share of all letters."""


class Side(NamedTuple):
    """The start or the end of the host, for each place."""

    step: int
    """The direction in which this side grows: 1 for the start, -1 for the end."""
    length: np.ndarray
    piece: np.ndarray
    """Equal sides have equal numbers."""
    hosts: np.ndarray
    """How many hosts have it on this side."""
    rank_as_word: np.ndarray

    def shorter(self, values: np.ndarray) -> np.ndarray:
        """Each place's value from the neighbouring place at which this side is a letter shorter, or 0."""
        return np.roll(values, self.step) * (self.length > 0)


class Places:
    """Each array has a row for each place of `Hosts.spelled`."""

    def __init__(self, hosts: Hosts) -> None:
        self.hosts, self.spelled = hosts, hosts.spelled
        starts, self._all = self.spelled.starts, np.arange(len(self.spelled.letters), dtype=np.int32)
        self.host = np.repeat(np.arange(len(hosts), dtype=np.int32), np.diff(starts))
        self.first, self.last = starts[self.host], starts[self.host + 1] - 1
        self._around: dict[tuple[int, int], np.ndarray] = {}
        self.start, self.end = in_parallel(self._side, (1, -1), (self.first, self._all), (self._all, self.last))

    def __len__(self) -> int:
        return len(self.host)

    def around(self, back: int, ahead: int) -> np.ndarray:
        """A number for the letters from some before each place to some after it, as far as the host reaches."""
        if (back, ahead) not in self._around:
            start, end = np.maximum(self._all - back, self.first), np.minimum(self._all + ahead, self.last)
            self._around[back, ahead] = numbered(
                self.spelled.pieces(start, end) + (self._all - start).astype(np.uint64)
            )
        return self._around[back, ahead]

    @cached_property
    def letter_rarity(self) -> np.ndarray:
        """Minus the log share of the letter after each place."""
        return np.log(len(self) / sizes(self.around(0, 1)))

    @cached_property
    def chance_costs(self) -> np.ndarray:
        """The running sum of how unlikely each letter is after the one before. It says what chance would spell."""
        return running_sum(np.log(sizes(self.around(1, 0)) / sizes(self.around(1, 1))))

    @cached_property
    def costs(self) -> np.ndarray:
        """The same by Witten and Bell's model of the other hosts. A chain of affixes costs little, and a root much."""
        probability = np.exp(-self.letter_rarity)
        for back in range(1, _HISTORY + 1):
            history, seen = self.around(back, 0), sizes(self.around(back, 1))
            reserve = _BACKING_OFF * sum_by(history, 1 / seen)
            probability = (seen - 1 + reserve * probability) / (sizes(history) - 1 + reserve)
        return running_sum(-np.log(probability) * (self.spelled.letters > 0))

    @cached_property
    def is_vowel(self) -> np.ndarray:
        """For the letter after each place. Vowels and consonants are the two sets of letters that alternate most."""
        letter, letters = self.around(0, 1), self.spelled.letters
        uses = np.bincount(letter, letters > 0)
        rank = np.minimum(np.argsort(np.argsort(-uses, kind="stable")), _COMMON_LETTERS)[letter]
        width, inner = _COMMON_LETTERS + 1, np.flatnonzero((letters > 0) & (np.roll(letters, 1) > 0))
        following = np.bincount(rank[inner] * width + rank[inner - 1], minlength=width**2).reshape(width, width)
        beside = (following + following.T) * (1 - np.identity(width))
        # A few foreign words have letters that alternate with no others, so rare letters count for less.
        scale = np.sqrt(beside.sum(axis=1) + _RARE_LETTER * beside.sum() + 1)
        leaning = np.linalg.eigh(beside / np.outer(scale, scale))[1][:, 0].round(9)
        # Vowels are fewer than consonants, so their side has the commoner letters.
        sign = np.sign(np.sum(leaning * beside.sum(axis=1) ** 1.5).round(6))
        return (sign * leaning > 0)[rank] & (letters > 0) & (rank < _COMMON_LETTERS)

    @cached_property
    def columns(self) -> Columns:
        """A column for each of `PLACE_FEATURES`."""
        figures = self._side_figures(self.start, self.end), self._side_figures(self.end, self.start)
        columns: list[Columns] = in_parallel(dict, figures)
        sides = dict(zip(("start", "end"), columns, strict=True))
        return {f"{side}_{name}": values for side, figures in sides.items() for name, values in figures.items()}

    def _side(self, step: int, start: np.ndarray, end: np.ndarray) -> Side:
        piece = numbered(self.spelled.pieces(start, end))
        is_whole = (start == self.first) & (end == self.last)
        rank = np.zeros(len(piece), np.float32)
        np.maximum.at(rank, piece[is_whole], ranks(self.hosts.counts))
        return Side(step, end - start, piece, sizes(piece), rank[piece] * ~is_whole)

    def _side_figures(self, side: Side, other: Side) -> Iterator[tuple[str, np.ndarray]]:
        def near(own: int, across: int) -> np.ndarray:
            return self.around(own, across) if side.step == 1 else self.around(across, own)

        def cost(costs: np.ndarray) -> np.ndarray:
            own = costs[:-1] - costs[self.first] if side.step == 1 else costs[self.last + 1] - costs[:-1]
            return own.astype(np.float32)

        yield "length", side.length
        yield "share", side.hosts / len(self.hosts)
        yield "cost", cost(self.costs)
        yield "vowel", side.shorter(self.is_vowel) if side.step == 1 else self.is_vowel

        going_on = np.maximum(other.shorter(side.hosts), 1) / side.hosts
        surprise = -np.log(going_on)
        yield "surprise", surprise
        yield "shorter_surprise", side.shorter(surprise)
        yield "longer_surprise", other.shorter(surprise)

        # A side that chance would give to many hosts says little of the other side.
        weights = 1 / (1 + len(self.hosts) * np.exp(-cost(self.chance_costs)))
        usual_branching = mean_of_others(other.piece, 1 - going_on, weights)
        yield "rank_as_word", side.rank_as_word
        yield "usual_word", mean_of_others(other.piece, side.rank_as_word > 0, weights)
        yield "usual_branching", usual_branching
        yield "shorter_usual_branching", side.shorter(usual_branching)
        yield "longer_usual_branching", other.shorter(usual_branching)
        yield "near_branching", mean_of_others(near(2, 2), 1 - going_on, weights)

        yield "usual_near_surprise", mean_of_others(other.piece, np.log(sizes(near(3, 0)) / sizes(near(3, 1))))
        yield "near_entropy", mean_of_others(near(2, 0), np.log(sizes(near(2, 0)) / sizes(near(2, 1))))
        yield "near_edge_share", mean_of_others(near(3, 0), other.length == 0)


def running_sum(values: np.ndarray) -> np.ndarray:
    """The sum before each row, and last that of all. So the sum between two places is a difference."""
    return np.concatenate([[0], np.cumsum(values, dtype=np.float64)])

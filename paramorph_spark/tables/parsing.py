"""The ways to take a word as a form in a cell, for a word that no table has."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Container, Iterator, Sequence
from typing import NamedTuple

import numpy as np

from paramorph_spark.tables.filled import NONE, Filled
from paramorph_spark.tables.patterns import COPY, Pattern
from paramorph_spark.tables.shapes import as_texts, root_log_probabilities

_BY_CHANCE = (1, 1, 0.5, 0.2, 0.06, 0.02)
"""By the length of a root: about how often one of its forms would be a word of the lexicon by chance."""
_STRAYS = 1
"""The lexemes' worth of its word class's patterns that each inflection class is given."""
_LEAST_USERS = 2
_LEAST_RATE = 0.08
"""Of an option in a class, for a word of the lexicon to be taken as its form."""


class Option(NamedTuple):
    """A pattern in a cell."""

    cell: int
    pattern: int


class Parse(NamedTuple):
    root: str
    word_class: int
    inflection_class: int
    option: Option
    log_probability: float
    relatives: dict[Option, str]
    """The words of the lexicon that would fill its cells."""


class Parser:
    """A parse is likely if its class is large and uses the pattern, has such roots, and explains other words too."""

    def __init__(self, known: Filled, words: Container[str]) -> None:
        self._patterns, self._words = known.patterns, words
        members, placed = np.flatnonzero(known.inflection_class != NONE), np.flatnonzero(known.cell != NONE)
        self._roots, self._classes = as_texts(known.roots).take(members), known.inflection_class[members]
        sizes = np.bincount(self._classes)
        self._word_class = np.zeros(len(sizes), np.int64)
        self._word_class[self._classes] = known.word_class[members]

        pairs, option = np.unique(np.stack([known.cell, known.pattern], axis=1)[placed], axis=0, return_inverse=True)
        users = np.zeros((len(pairs), len(sizes)))
        np.add.at(users, (option, known.inflection_class[known.lexeme[placed]]), 1)
        common = users.sum(axis=1) >= _LEAST_USERS
        users, self._options = users[common], [Option(*pair) for pair in pairs[common].tolist()]
        self._owner = self._word_class[users.argmax(axis=1)]
        usual = users.sum(axis=1) / np.bincount(self._word_class, sizes)[self._owner]
        users += _STRAYS * usual[:, None] * (self._owner[:, None] == self._word_class)
        self._rates = users / (sizes + _STRAYS)
        """By option and class: the share of the lexemes that show it."""
        self._priors = users / np.maximum(users.sum(axis=0), 1) * sizes
        self._by_ending = defaultdict(list)
        for row, (_, pattern) in enumerate(self._options):
            self._by_ending[self._patterns[pattern].ending.lstrip(COPY)].append(row)

    def parses(self, words: Sequence[str]) -> list[list[Parse]]:
        """For each word, every root and option that spells it, with the likeliest class. No word affects another."""
        ways = [list(self._ways(word)) for word in words]
        roots = list(dict.fromkeys(root for own in ways for root, _ in own))
        shapes = root_log_probabilities(as_texts(roots), self._roots, self._classes, len(self._word_class))
        shape_of = dict(zip(roots, shapes, strict=True))
        return [list(self._parses(word, own, shape_of)) for word, own in zip(words, ways, strict=True)]

    def _ways(self, word: str) -> Iterator[tuple[str, int]]:
        for start in range(1, len(word) + 1):
            for row in self._by_ending.get(word[start:], ()):
                yield from ((root, row) for root in self._pattern(row).roots_of(word))

    def _parses(self, word: str, ways: list[tuple[str, int]], shape_of: dict[str, np.ndarray]) -> Iterator[Parse]:
        for root, row in ways:
            owner, option = int(self._owner[row]), self._options[row]
            classes = np.flatnonzero(self._word_class == owner)
            spelled = (
                (other, self._pattern(other).spell(root)) for other in np.flatnonzero(self._owner == owner).tolist()
            )
            found = {
                other: form
                for other, form in spelled
                if form is not None
                and form in self._words
                and form != word
                and self._options[other].cell != option.cell
            }
            rates = self._rates[list(found)][:, classes]
            evidence = np.log1p(rates / _BY_CHANCE[min(len(root), len(_BY_CHANCE) - 1)]).sum(axis=0)
            merits = np.log(self._priors[row, classes]) + shape_of[root][classes] + evidence
            best = merits.argmax()
            relatives, taken = {}, set[int | str]()
            for rate, other in sorted(zip(rates[:, best], found, strict=True), reverse=True):
                if rate > _LEAST_RATE and taken.isdisjoint(claims := (self._options[other].cell, found[other])):
                    relatives[self._options[other]] = found[other]
                    taken.update(claims)
            yield Parse(root, owner, int(classes[best]), option, float(np.logaddexp.reduce(merits)), relatives)

    def _pattern(self, row: int) -> Pattern:
        return self._patterns[self._options[row].pattern]

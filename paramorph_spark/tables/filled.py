"""The cells that the text fills. It is all that predicting needs, and a dataset holds it."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from paramorph_spark.tables.patterns import Pattern

NONE = -1
"""For a class or a cell."""


@dataclass(frozen=True)
class Filled:
    """The first three have an entry for each lexeme, and the next four for each form."""

    roots: list[str]
    inflection_class: np.ndarray
    word_class: np.ndarray
    lexeme: np.ndarray
    cell: np.ndarray
    """A lexeme has at most one form in a cell."""
    pattern: np.ndarray
    """A row of `patterns`."""
    count: np.ndarray
    """In units of the lexicon's least count."""
    patterns: list[Pattern]

    @cached_property
    def sizes(self) -> np.ndarray:
        """The number of each lexeme's forms."""
        return np.bincount(self.lexeme, minlength=len(self.roots))

    @cached_property
    def totals(self) -> np.ndarray:
        return np.bincount(self.lexeme, self.count, len(self.roots))

    def of_word_class(self, number: int) -> tuple[np.ndarray, Filled]:
        """The numbers of its lexemes, and those lexemes alone."""
        members = np.flatnonzero(self.word_class == number)
        return members, self.only(members)

    def only(self, lexemes: np.ndarray) -> Filled:
        """These lexemes, which must be in order, numbered anew."""
        forms = np.flatnonzero(np.isin(self.lexeme, lexemes))
        return Filled(
            [self.roots[lexeme] for lexeme in lexemes.tolist()],
            self.inflection_class[lexemes],
            self.word_class[lexemes],
            np.searchsorted(lexemes, self.lexeme[forms]),
            self.cell[forms],
            self.pattern[forms],
            self.count[forms],
            self.patterns,
        )

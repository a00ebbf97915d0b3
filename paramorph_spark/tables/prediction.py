"""One form for each empty cell, and the probability that it is a word."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
import pyarrow as pa

from paramorph_spark.lexemes.arrays import best_rows, numbered, paired
from paramorph_spark.model.scorer import Network
from paramorph_spark.tables.analogy import Analogies
from paramorph_spark.tables.evidence import Evidence
from paramorph_spark.tables.filled import Filled
from paramorph_spark.tables.vocabulary import Vocabulary

LEAST_PROBABILITY = 0.1
"""A less likely form is not predicted, and its cell stays empty."""
MOST_PROBABILITY = 0.9999
"""Only a form that was seen has probability 1."""
_DECIMALS = 4
_SEEN_ADVANTAGE = 10
"""Among the candidates for one cell, of one that is a word of the lexicon."""
_AT_A_TIME = 10_000
"""Lexemes, so that the tables by lexeme and option stay small."""


class Guesses(NamedTuple):
    """An entry for each empty cell that has a form."""

    lexeme: np.ndarray
    cell: np.ndarray
    option: np.ndarray
    form: pa.Array
    probability: np.ndarray
    """1 for a word of the lexicon, which another lexeme has."""


class Predictor:
    """For one word class. A lexeme's forms depend on the known lexemes, and on no other that it is asked about."""

    def __init__(self, known: Filled, vocabulary: Vocabulary) -> None:
        self.analogies = Analogies(known, vocabulary)
        self.evidence = Evidence(self.analogies)

    def guesses(self, own: Filled, network: Network, *, is_known: bool) -> Iterator[Guesses]:
        """For some lexemes at a time. `is_known` says that they are among the known ones."""
        options = self.analogies.options
        for start in range(0, len(own.roots), _AT_A_TIME):
            some = own.only(np.arange(start, min(start + _AT_A_TIME, len(own.roots))))
            found = self.analogies.candidates(some)
            chances = network.probabilities(self.evidence.describe(some, found, is_known=is_known)).astype(np.float64)
            cell = options.cells[options.column[found.option]]
            merit = chances * found.choice * np.where(found.is_seen, _SEEN_ADVANTAGE, 1)
            best = best_rows(numbered(paired(found.lexeme, cell)), merit)
            probability = np.where(found.is_seen, 1, np.minimum(chances.round(_DECIMALS), MOST_PROBABILITY))
            yield Guesses(
                start + found.lexeme[best], cell[best], found.option[best], found.form.take(best), probability[best]
            )

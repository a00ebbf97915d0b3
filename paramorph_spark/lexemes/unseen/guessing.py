"""An unseen word joins the lexeme that suits it best, or else is named for its likely root."""

from functools import cache, cached_property
from importlib.resources import files
from typing import NamedTuple

import numpy as np
import pyarrow as pa

from paramorph_spark.lexemes.clitics import Clitics
from paramorph_spark.lexemes.letters import cut_after, shared_length
from paramorph_spark.lexemes.spelled import accent_table, decomposed_codes, letters_and_accents
from paramorph_spark.lexemes.unseen import FEWEST_FOR_ANALOGY
from paramorph_spark.lexemes.unseen.evidence import UNSEEN_FEATURES, weigh_families
from paramorph_spark.lexemes.unseen.index import Index, build_index
from paramorph_spark.lexemes.unseen.prefixes import Prefixes
from paramorph_spark.model.scorer import Network, RowScorer, row_log_odds
from paramorph_spark.runtime.kernels import compiled

UNSEEN_FILE = "unseen.json"
_CAUTION = 0.1
"""How far above the threshold of learning a word joins, as in the rounds."""


@cache
def read_scorer() -> Network:
    return Network.read(files("paramorph_spark.lexemes") / "scorers" / UNSEEN_FILE, UNSEEN_FEATURES)


class Guess(NamedTuple):
    lexeme: str
    relative: int | None
    """The row of the closest word of that lexeme; None where the lexeme is new."""


class Guesser:
    """Each word is analysed alone, so its lexeme depends on no other unseen word."""

    def __init__(self, words: list[str], lexemes: list[str], scorer: Network, threshold: float) -> None:
        """`words` are in the lexicon's order."""
        self._words, self._lexemes = words, lexemes
        self._threshold = threshold + _CAUTION * (1 - threshold)
        self._scorer = RowScorer.of(scorer, UNSEEN_FEATURES)
        self._rows = dict(zip(words, range(len(words)), strict=True))

    def guess(self, word: str) -> Guess:
        host = word if word.isalpha() or word in self._rows else self._clitics.host(word)
        readings = [host, *self._prefixes.rests(host)]
        for reading in readings:
            if (row := self._rows.get(reading)) is not None:
                return Guess(self._lexemes[row], row)
        weighed = [_best_family(self._index, self._scorer, decomposed_codes(one), accent_table()) for one in readings]
        probability, row, _ = max(weighed)
        if probability > self._threshold:
            return Guess(self._lexemes[row], row)
        bare = min(1, len(readings) - 1)
        root = cut_after(readings[bare], weighed[bare][2])[0]
        if len(self._words) < FEWEST_FOR_ANALOGY and (row := self._row_of_root.get(root)) is not None:
            return Guess(self._lexemes[row], row)
        return Guess(root, None)

    @cached_property
    def _row_of_root(self) -> dict[str, int]:
        """For the start that all words of a lexeme share, the lexeme's commonest word."""
        roots: dict[str, str] = {}
        for word, lexeme in zip(self._words, self._lexemes, strict=True):
            roots[lexeme] = word[: shared_length(word, roots.get(lexeme, word))]
        return {roots[lexeme]: row for row, lexeme in reversed(list(enumerate(self._lexemes)))}

    @cached_property
    def _index(self) -> Index:
        hosts = [word if word.isalpha() else self._clitics.host(word) for word in self._words]
        # A word with a clitic stands in for its host, where the lexicon lacks that.
        spellings = [word if host in self._rows else host for word, host in zip(self._words, hosts, strict=True)]
        return build_index(spellings, pa.array(self._lexemes, pa.string()).dictionary_encode().indices.to_numpy())

    @cached_property
    def _clitics(self) -> Clitics:
        # A model need not hold the counts, so Zipf's law stands in for them.
        return Clitics({word: len(self._words) * 1000 // (row + 1) for word, row in self._rows.items()})

    @cached_property
    def _prefixes(self) -> Prefixes:
        return Prefixes(dict(zip(self._words, self._lexemes, strict=True)))


@compiled
def _best_family(index: Index, scorer: RowScorer, codes: np.ndarray, is_accent: np.ndarray) -> tuple[float, int, int]:
    """The best family's probability, the row of its closest word, and the length of the word's likely root."""
    letters, accents = letters_and_accents(codes, is_accent)
    forms, figures, root = weigh_families(index, letters, accents)
    best, row = 0.0, -1
    for place, form in enumerate(forms):
        probability = 1 / (1 + np.exp(-row_log_odds(scorer, figures[place])))
        if probability > best:
            best, row = probability, index.row[form]
    return best, row, root

"""An unseen word joins the lexeme that suits it best, or else is named for its likely root."""

from functools import cached_property
from typing import NamedTuple

import numpy as np
import pyarrow as pa

from paramorph_spark.lexemes.hosts import Hosts
from paramorph_spark.lexemes.spelled import Spelled, characters_of, spelled_from
from paramorph_spark.lexemes.unseen import FEWEST_FOR_ANALOGY
from paramorph_spark.lexemes.unseen.evidence import UNSEEN, Edges, edges_of, weigh_lexemes
from paramorph_spark.lexemes.unseen.index import Index, build_index
from paramorph_spark.model.scorer import RowScorer, Scorers, row_log_odds
from paramorph_spark.runtime.kernels import compiled
from paramorph_spark.text.letters import INNER_JAMO, VOWEL_JAMO, to_jamo, to_syllables

_CAUTION = 0.22
"""How far above the threshold of learning a word joins, as in the rounds."""
_SHORTEST_ROOT = 3
_UNHEARD_OF = 0.7
"""A factor for an ending that no learned word has. It is as often the second part of a compound as a new chain."""
_ENDS, _MEAN_SUPPORT = map(list(UNSEEN.features).index, ("ends", "mean_support"))
_FIRST_INNER_JAMO, _LAST_VOWEL_JAMO, _LAST_INNER_JAMO = INNER_JAMO[0], VOWEL_JAMO[-1], INNER_JAMO[-1]


class Guess(NamedTuple):
    lexeme: str
    relative: int | None
    """The row of the closest word of that lexeme; None where the lexeme is new."""
    chance: float
    """That the word has one lemma with that relative, or with the new lexeme's name."""


class Guesser:
    """Each word is analysed alone, so its lexeme depends on no other unseen word.

    A word that joins no lexeme has the lexeme of its root, which is analysed in turn. So the name of any lexeme,
    learned or new, is in that lexeme, and segmenting a second time changes nothing.
    """

    def __init__(self, hosts: Hosts, lexemes: list[str], scorers: Scorers, threshold: float) -> None:
        """`lexemes` has the name of each word's lexeme."""
        self._hosts, self._lexemes = hosts, lexemes
        self._threshold = threshold + _CAUTION * (1 - threshold)
        self._scorer = RowScorer.of(scorers[UNSEEN], UNSEEN.features)
        self._commonest_word = hosts.commonest_word.tolist()
        self._rows = dict(zip(map(hosts.written, hosts.spellings), self._commonest_word, strict=True))
        self._rows |= {hosts.lexicon.words[row]: row for row in hosts.hosted}

    def guess(self, word: str) -> Guess:
        chance = 1.0
        while (row := self._rows.get(word)) is None:
            if not word.isalpha() and (host := self._hosts.clitics.split(word).host) != word:
                word = host
                continue
            letters = word if word.isascii() else to_jamo(word)
            probability, relative, start, end, of_root = _analysed(self.index, self._scorer, *characters_of(letters))
            if probability > self._threshold:
                row, chance = self._commonest_word[relative], chance * probability
                break
            if end - start == len(letters):
                if (row := self._row_of_root.get(letters)) is None:
                    return Guess(word, None, chance)
                break
            word = word[start:end] if letters == word else to_syllables(letters[start:end])
            chance *= of_root
        return Guess(self._lexemes[row], row, chance)

    @cached_property
    def _row_of_root(self) -> dict[str, int]:
        """In a small lexicon: for the letters that a lexeme's forms share, the row of its commonest word."""
        hosts, shared, found = self._hosts, self.index.shared, {}
        for lexeme in range(len(shared.start) if len(hosts) < FEWEST_FOR_ANALOGY else 0):
            host, start = shared.members[shared.firsts[lexeme]], shared.start[lexeme]
            first, end = hosts.spelled.offsets[[start, start + shared.length[lexeme]]]
            found[hosts.spellings[host][first:end]] = self._commonest_word[host]
        return found

    @cached_property
    def index(self) -> Index:
        names = pa.array(self._lexemes, pa.string()).take(self._hosts.commonest_word)
        return build_index(self._hosts.spelled, names.dictionary_encode().indices.to_numpy().copy())


@compiled
def _analysed(
    index: Index, scorer: RowScorer, codes: np.ndarray, characters: np.ndarray
) -> tuple[float, int, int, int, float]:
    """The best lexeme's probability and its closest host; the likely root's first and last place, and its chance."""
    word = spelled_from(codes, characters, np.full(1, len(codes)))
    edges = edges_of(index, word)
    hosts, rows = weigh_lexemes(index, word, edges)
    best, relative = 0.0, -1
    for row, host in enumerate(hosts):
        probability = 1 / (1 + np.exp(-row_log_odds(scorer, rows[row])))
        if rows[row, _ENDS] == 0 and rows[row, _MEAN_SUPPORT] == 0:
            probability *= _UNHEARD_OF
        if probability > best:
            best, relative = probability, host
    start, end = _likeliest_root(word, edges)
    return best, relative, word.offsets[start], word.offsets[end], edges.begins[start] * edges.ends[end]


@compiled
def _likeliest_root(word: Spelled, edges: Edges) -> tuple[int, int]:
    """Its first place and its last. In Hangul it is whole syllables, of which the last may lose its final consonant."""
    last = len(word.letters) - 1
    best, root = edges.begins[0] * edges.ends[last], (0, last)
    for start in range(last):
        for end in range(last, start + _SHORTEST_ROOT - 1, -1):
            starts_inside = start > 0 and _FIRST_INNER_JAMO <= word.letters[start] - 1 <= _LAST_INNER_JAMO
            ends_inside = _FIRST_INNER_JAMO <= word.letters[end] - 1 <= _LAST_VOWEL_JAMO
            if edges.begins[start] * edges.ends[end] > best and not (starts_inside or ends_inside):
                best, root = edges.begins[start] * edges.ends[end], (start, end)
    return root

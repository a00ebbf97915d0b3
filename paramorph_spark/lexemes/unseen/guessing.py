"""An unseen word joins the lexeme that suits it best, or else is named for its likely root."""

from collections.abc import Iterable, Sequence
from functools import cached_property
from itertools import chain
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
from paramorph_spark.runtime.threads import in_parallel
from paramorph_spark.text.letters import INNER_JAMO, VOWEL_JAMO, has_syllables, to_jamo, to_syllables

_CAUTION = 0.22
"""How far above the threshold of learning a word joins, as in the rounds."""
_SHORTEST_ROOT = 3
_BATCH = 128
"""Words that a thread analyses at a time."""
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


class _Step(NamedTuple):
    """What is left of the word that has this number, and the chance that it is of the same lemma."""

    number: int
    word: str
    chance: float


_Verdict = tuple[float, int, int, int, float]
"""The best lexeme's probability and its closest host; the likely root's first and last character, and its chance."""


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
        return self.guess_all([word])[0]

    def guess_all(self, words: Sequence[str]) -> list[Guess]:
        """Many words are much quicker together, since the kernel is called once for each step of them all."""
        guesses: dict[int, Guess] = {}
        waiting = [_Step(number, word, 1.0) for number, word in enumerate(words)]
        while waiting:
            new = []
            for step in map(self._without_clitics, waiting):
                if (row := self._rows.get(step.word)) is None:
                    new.append(step)
                else:
                    guesses[step.number] = Guess(self._lexemes[row], row, step.chance)
            spellings = [step.word for step in new]
            spellings = list(map(to_jamo, spellings)) if has_syllables("".join(spellings)) else spellings
            waiting = []
            for step, letters, verdict in zip(new, spellings, self._verdicts(spellings), strict=True):
                if isinstance(found := self._decided(step, letters, verdict), Guess):
                    guesses[step.number] = found
                else:
                    waiting.append(found)
        return [guesses[number] for number in range(len(words))]

    def _without_clitics(self, step: _Step) -> _Step:
        while not step.word.isalpha() and step.word not in self._rows:
            if (host := self._hosts.clitics.split(step.word).host) == step.word:
                break
            step = step._replace(word=host)
        return step

    def _decided(self, step: _Step, letters: str, verdict: _Verdict) -> Guess | _Step:
        """The word's lexeme, or else its root, which is analysed next."""
        probability, relative, start, end, of_root = verdict
        if probability > self._threshold:
            row = self._commonest_word[relative]
            return Guess(self._lexemes[row], row, step.chance * probability)
        if end - start < len(letters):
            root = letters[start:end] if letters == step.word else to_syllables(letters[start:end])
            return _Step(step.number, root, step.chance * of_root)
        known = self._row_of_root.get(letters)
        return Guess(step.word if known is None else self._lexemes[known], known, step.chance)

    def _verdicts(self, spellings: list[str]) -> Iterable[_Verdict]:
        def of_batch(start: int) -> list[_Verdict]:
            batch = spellings[start : start + _BATCH]
            return _analysed(index, self._scorer, *characters_of("".join(batch)), np.array(list(map(len, batch))))

        if not spellings:
            return []
        index, starts = self.index, range(0, len(spellings), _BATCH)
        return chain.from_iterable(in_parallel(of_batch, starts)) if starts[1:] else of_batch(0)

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
    index: Index, scorer: RowScorer, codes: np.ndarray, characters: np.ndarray, lengths: np.ndarray
) -> list[_Verdict]:
    verdicts, start = [], 0
    for word in range(len(lengths)):
        spelled = spelled_from(codes[start : start + lengths[word]], characters, lengths[word : word + 1])
        verdicts.append(_verdict(index, scorer, spelled))
        start += lengths[word]
    return verdicts


@compiled
def _verdict(index: Index, scorer: RowScorer, word: Spelled) -> _Verdict:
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

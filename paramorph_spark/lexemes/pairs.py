"""Pairs of words that could be forms of one lexeme. On reversed words, the endings are prefixes."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

LONGEST_ENDING = 8
SHORTEST_STEM = 2
LEAST_SUPPORT = 2
TELLING_STEM = 3
"""Shorter stems are shared by chance so often that they give an alternation no support."""
_MOST_ENDINGS, _PAIRS_PER_WORD, _PAIRS_ANYWAY = 80, 40, 3_000_000


@dataclass(frozen=True)
class Cuts:
    """Every way to cut a word into a stem and an ending. Stems and endings are numbered."""

    word: np.ndarray
    stem: np.ndarray
    ending: np.ndarray
    stem_length: np.ndarray
    ending_length: np.ndarray
    letter_before: np.ndarray
    letter_after: np.ndarray
    """Zero for the empty ending."""
    doubled: np.ndarray

    @classmethod
    def of(cls, words: list[str]) -> Cuts:
        lengths = np.fromiter(map(len, words), np.int64, len(words))
        letters = np.frombuffer("\0".join([*words, ""]).encode("utf-32-le"), np.int32)
        spelled = pa.array(words, pa.large_string())
        rows, stems, endings = [], [], []
        for size in range(LONGEST_ENDING + 1):
            rows.append(np.flatnonzero(lengths >= size + SHORTEST_STEM))
            chosen = spelled.take(rows[-1])
            stems.append(pc.utf8_slice_codeunits(chosen, 0, -size) if size else chosen)
            endings.append(pc.utf8_slice_codeunits(chosen, -size) if size else pc.utf8_slice_codeunits(chosen, 0, 0))
        word, sizes = np.concatenate(rows), np.repeat(np.arange(len(rows)), [len(row) for row in rows])
        stem, ending = (pa.concat_arrays(parts).dictionary_encode().indices.to_numpy() for parts in (stems, endings))
        place = np.cumsum(lengths + 1)[word] - 1 - sizes
        before, after, ending = letters[place - 1], letters[place], ending.astype(np.int64)
        # The endings of stop-ped and cut-ted are one: a doubled letter, then the ending of the next cut.
        doubled, ending_at = (before == after) & (sizes > 1), np.zeros(len(letters), np.int64)
        ending_at[place] = ending
        ending[doubled] = ending.max(initial=0) + 1 + ending_at[place[doubled] + 1]
        return cls(word, stem, ending, lengths[word] - sizes, sizes, before, after, doubled)


@dataclass(frozen=True)
class Pairs:
    """Two cuts at the end of two words' longest common prefix. The first has the commoner ending."""

    cuts: Cuts
    first: np.ndarray
    second: np.ndarray
    alternation: np.ndarray
    """The number of the two endings, as a pair."""
    support: np.ndarray
    """How many telling stems take both endings."""

    @property
    def words(self) -> tuple[np.ndarray, np.ndarray]:
        return self.cuts.word[self.first], self.cuts.word[self.second]


def find_pairs(words: list[str]) -> Pairs:
    cuts = Cuts.of(words)
    spread = np.bincount(cuts.ending)[cuts.ending]
    rows = np.flatnonzero(spread >= LEAST_SUPPORT)
    rows = rows[np.lexsort((cuts.ending[rows], -spread[rows], cuts.stem[rows]))].astype(np.int32)
    rank = np.arange(len(rows)) - np.searchsorted(cuts.stem[rows], cuts.stem[rows])
    # A stem pairs only its commonest endings, as many as keep the work linear in the lexicon.
    at_rank = np.bincount(rank, minlength=1)[:_MOST_ENDINGS]
    within_budget = np.cumsum(at_rank * np.arange(len(at_rank))) <= _PAIRS_ANYWAY + _PAIRS_PER_WORD * len(words)
    places = np.flatnonzero(rank < within_budget.sum())
    firsts, seconds = [rows[:0]], [rows[:0]]
    for gap in range(1, _MOST_ENDINGS):
        places = places[rank[places] >= gap]
        first, second = rows[places - gap], rows[places]
        parting = cuts.letter_after[first] != cuts.letter_after[second]
        firsts.append(first[parting])
        seconds.append(second[parting])
    first, second = np.concatenate(firsts), np.concatenate(seconds)
    alternation = numbered(cuts.ending[first] << 32 | cuts.ending[second])
    support = np.bincount(alternation, cuts.stem_length[first] >= TELLING_STEM)[alternation]
    kept = support >= LEAST_SUPPORT
    return Pairs(cuts, first[kept], second[kept], numbered(alternation[kept]), support[kept])


def shared_length(one: str, other: str) -> int:
    """The length of the longest common prefix."""
    length = min(len(one), len(other))
    while one[:length] != other[:length]:
        length -= 1
    return length


def numbered(keys: np.ndarray) -> np.ndarray:
    """Equal keys get equal numbers, from zero up."""
    return pa.array(keys).dictionary_encode().indices.to_numpy().astype(np.int64)

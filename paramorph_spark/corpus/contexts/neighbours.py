"""Counting the neighbours of words: one task's share of the second pass."""

import functools
from collections.abc import Iterable, Iterator, Mapping
from typing import Any

import numpy as np
import pyarrow as pa
from numba.cpython.unsafe.numbers import trailing_zeros

from paramorph_spark.corpus.chunk_words import ChunkWords
from paramorph_spark.corpus.contexts.pairs import AFTER, BEFORE, LARGEST_COUNT, NEAR, NEIGHBOURS, PLACES, packed
from paramorph_spark.corpus.contexts.sample import Sample
from paramorph_spark.corpus.counter import HELD_BYTES
from paramorph_spark.corpus.inheritance import Inheritance
from paramorph_spark.corpus.report import CountReport
from paramorph_spark.corpus.routing import Router
from paramorph_spark.inputs.records import Records, bytes_and_offsets
from paramorph_spark.runtime.kernels import compiled
from paramorph_spark.runtime.threads import in_parallel
from paramorph_spark.text.words import Tokenizer

WINDOW = 5
"""A word is `near` another of the same record at up to this distance."""
TOO_COMMON_TO_BE_NEAR = 50
"""This many of the commonest words are near everything. They still count as `before` and `after`."""
_NOBODY = NEIGHBOURS
"""In a window: beyond the record, or a word that is too rare to be a neighbour."""
_BYTES_OF_AN_OCCURRENCE = 4 + 2 * WINDOW * 2
"""Its word, and its window."""
_SHARES = 8
_ODD = np.uint64(0x9E3779B97F4A7C15)
_DRAW_BITS = 32
_HASHED_BYTES = 16
_LONGEST_LEFT_OUT = 1 << 22
"""In bytes. A corpus may have too few longer records to draw from, so they are all read."""


class NeighbourTally:
    """One language's pairs."""

    def __init__(self, tokenizer: Tokenizer, sample: Sample) -> None:
        self._seen = ChunkWords(tokenizer)
        # Numbered first, each word of the sample has its rank as its number.
        content, offsets = bytes_and_offsets(sample.words())
        self._seen.words.number(content, offsets[:-1], offsets[1:])
        self._limits = (sample.shares() * 2**_DRAW_BITS).astype(np.uint64)
        self._first_bytes = self._seen.nbytes
        self._words, self._windows = [np.empty(0, np.int32)], [np.empty((0, 2 * WINDOW), np.uint16)]

    @property
    def nbytes(self) -> int:
        """What it has taken since it was made."""
        return self._seen.nbytes - self._first_bytes + _BYTES_OF_AN_OCCURRENCE * sum(map(len, self._words))

    def add(self, texts: pa.Array) -> None:
        seen = self._seen
        chunks, text_ends = seen.number_chunks(texts)
        seen.read_new_chunks()
        ranks, ends = _ranks(chunks, text_ends, seen.bounds.values, seen.word_numbers.values, len(self._limits))
        sampled = _are_sampled(ranks, ends, self._limits)
        self._words.append(ranks[sampled])
        self._windows.append(_windows(ranks, ends, sampled, min(NEIGHBOURS, len(self._limits))))

    def result(self) -> np.ndarray:
        """Each pair once, in order. The words are shared out between a few threads."""
        words = np.concatenate(self._words)
        starts = np.concatenate([[0], np.cumsum(np.bincount(words, minlength=len(self._limits)))])
        windows = _in_order_of_words(words, np.concatenate(self._windows), starts)
        edges = np.searchsorted(starts, np.linspace(0, len(words), _SHARES + 1))
        return np.concatenate(in_parallel(functools.partial(_pairs, windows, starts), edges[:-1], edges[1:]))


class NeighbourCounter:
    """Like `WordCounter`, for the languages that have a sample. The first pass has reported all losses already."""

    def __init__(self, inheritance: Inheritance[Any], samples: Mapping[str, Sample]) -> None:
        self.report = CountReport()
        self._inheritance, self._samples = inheritance, samples
        self._router = Router(inheritance.settings, self.report)
        self._tallies: dict[tuple[str, bool], NeighbourTally] = {}

    def count(self, batches: Iterable[Records]) -> Iterator[tuple[str, np.ndarray]]:
        for batch in (batch for batch in batches if batch.counts is None):
            for language, records in self._router.by_language(batch):
                if language in self._samples:
                    texts = _drawn(records.texts, self._samples[language].share_of_records)
                    self._tally_for(language, records.is_split).add(texts)
            if sum(tally.nbytes for tally in self._tallies.values()) > HELD_BYTES:
                yield from self._hand_on()
        yield from self._hand_on()

    def _tally_for(self, language: str, is_split: bool) -> NeighbourTally:
        if (language, is_split) not in self._tallies:
            tokenizer = self._inheritance.tokenizer_of(language, is_split=is_split)
            self._tallies[language, is_split] = NeighbourTally(tokenizer, self._samples[language])
        return self._tallies[language, is_split]

    def _hand_on(self) -> Iterator[tuple[str, np.ndarray]]:
        while self._tallies:
            (language, _), tally = self._tallies.popitem()
            yield language, tally.result()


def _drawn(texts: pa.Array, share: float) -> pa.Array:
    """About this share of the texts. Each draws its lot from its own bytes, wherever it is read."""
    is_drawn = _lots(*bytes_and_offsets(texts)) < share * 2**_DRAW_BITS
    return texts if is_drawn.all() else texts.filter(is_drawn)


@compiled
def _lots(content: np.ndarray, offsets: np.ndarray) -> np.ndarray:
    """A hash of each text's length, and of some bytes along it."""
    lots = np.empty(len(offsets) - 1, np.int64)
    for text in range(len(lots)):
        start, end = offsets[text], offsets[text + 1]
        state = np.uint64(end - start)
        for place in range(start, end, 1 + (end - start) // _HASHED_BYTES):
            state = (state + np.uint64(content[place])) * _ODD
        state ^= state >> np.uint64(_DRAW_BITS)
        lots[text] = 0 if end - start > _LONGEST_LEFT_OUT else np.int64(state * _ODD >> np.uint64(_DRAW_BITS))
    return lots


@compiled
def _ranks(
    chunks: np.ndarray, text_ends: np.ndarray, bounds: np.ndarray, word_numbers: np.ndarray, unranked: int
) -> tuple[np.ndarray, np.ndarray]:
    """The texts as the ranks of their words, and where each ends. All words outside the sample are `unranked`."""
    ranks = np.empty(np.sum(bounds[chunks + 1] - bounds[chunks]), np.int32)
    ends = np.empty(len(text_ends), np.int64)
    filled = start = 0
    for text in range(len(text_ends)):
        for chunk in chunks[start : text_ends[text]]:
            for place in range(bounds[chunk], bounds[chunk + 1]):
                ranks[filled] = min(word_numbers[place], unranked)
                filled += 1
        start, ends[text] = text_ends[text], filled
    return ranks, ends


@compiled
def _are_sampled(ranks: np.ndarray, ends: np.ndarray, limits: np.ndarray) -> np.ndarray:
    """Each occurrence draws its lot from its own text, so the sample does not depend on how the work is shared.

    The lot is a hash of the text's length and of its words so far.
    """
    sampled = np.zeros(len(ranks), np.bool_)
    start = 0
    for end in ends:
        state = np.uint64(end - start)
        for place in range(start, end):
            state = (state + np.uint64(ranks[place] + 1)) * _ODD
            state ^= state >> np.uint64(_DRAW_BITS)
            lot = state * _ODD >> np.uint64(_DRAW_BITS)
            sampled[place] = ranks[place] < len(limits) and lot < limits[ranks[place]]
        start = end
    return sampled


@compiled
def _windows(ranks: np.ndarray, ends: np.ndarray, sampled: np.ndarray, neighbours: int) -> np.ndarray:
    """A row for each sampled occurrence: the ranks of the words before it, and then of those after it."""
    windows = np.full((np.sum(sampled), 2 * WINDOW), _NOBODY, np.uint16)
    row = start = 0
    for end in ends:
        for place in range(start, end):
            if sampled[place]:
                for other in range(max(start, place - WINDOW), min(end, place + WINDOW + 1)):
                    if other != place and ranks[other] < neighbours:
                        windows[row, WINDOW + other - place - (other > place)] = ranks[other]
                row += 1
        start = end
    return windows


@compiled
def _in_order_of_words(words: np.ndarray, windows: np.ndarray, starts: np.ndarray) -> np.ndarray:
    """A counting sort. `starts` has the first row of each word's windows."""
    ordered, next_row = np.empty_like(windows), starts.copy()
    for row, word in enumerate(words):
        for column in range(2 * WINDOW):
            ordered[next_row[word], column] = windows[row, column]
        next_row[word] += 1
    return ordered


@compiled
def _pairs(windows: np.ndarray, starts: np.ndarray, first_word: int, end_word: int) -> np.ndarray:
    """One word's neighbours are counted in a small table, where a bit marks each entry in use. Nothing is sorted."""
    pairs, filled = np.empty((2 * WINDOW + 2) * (starts[end_word] - starts[first_word]), np.int64), 0
    counts, marks = np.zeros(len(PLACES) * NEIGHBOURS, np.int64), np.zeros(len(PLACES) * NEIGHBOURS // 64, np.uint64)
    for word in range(first_word, end_word):
        for row in range(starts[word], starts[word + 1]):
            for place, column in ((BEFORE, WINDOW - 1), (AFTER, WINDOW)):
                if windows[row, column] != _NOBODY:
                    _count(counts, marks, place * NEIGHBOURS + windows[row, column])
            for column in range(2 * WINDOW):
                if TOO_COMMON_TO_BE_NEAR <= windows[row, column] != _NOBODY:
                    _count(counts, marks, NEAR * NEIGHBOURS + windows[row, column])
        for block in range(len(marks)):
            while marks[block]:
                entry = 64 * block + np.int64(trailing_zeros(marks[block]))
                pairs[filled] = packed(word, entry // NEIGHBOURS, entry % NEIGHBOURS, min(counts[entry], LARGEST_COUNT))
                counts[entry], filled = 0, filled + 1
                marks[block] &= marks[block] - np.uint64(1)
    return pairs[:filled]


@compiled(inline="always")
def _count(counts: np.ndarray, marks: np.ndarray, entry: int) -> None:
    counts[entry] += 1
    marks[entry >> 6] |= np.uint64(1) << np.uint64(entry & 63)

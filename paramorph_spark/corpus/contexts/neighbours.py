"""Counting the neighbours of words: one task's share of the second pass."""

from collections.abc import Iterable, Iterator, Mapping
from typing import Any

import numpy as np
import pyarrow as pa

from paramorph_spark.corpus.chunk_words import ChunkWords
from paramorph_spark.corpus.contexts.pairs import AFTER, BEFORE, NEAR, NEIGHBOURS, added_up, packed
from paramorph_spark.corpus.contexts.sample import Sample
from paramorph_spark.corpus.counter import HELD_BYTES
from paramorph_spark.corpus.inheritance import Inheritance
from paramorph_spark.corpus.report import CountReport
from paramorph_spark.corpus.routing import Router
from paramorph_spark.inputs.records import Records, bytes_and_offsets
from paramorph_spark.runtime.kernels import compiled
from paramorph_spark.text.words import Tokenizer

WINDOW = 5
"""A word is `near` another of the same record at up to this distance."""
TOO_COMMON_TO_BE_NEAR = 50
"""This many of the commonest words are near everything. They still count as `before` and `after`."""
_LEAST_WAITING = 1 << 21
"""Pairs are added up when this many wait, and more than have been added up before."""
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
        self._parts = [np.empty(0, np.int64)]

    @property
    def nbytes(self) -> int:
        """What it has taken since it was made."""
        return self._seen.nbytes - self._first_bytes + sum(part.nbytes for part in self._parts)

    def add(self, texts: pa.Array) -> None:
        seen = self._seen
        chunks, text_ends = seen.number_chunks(texts)
        seen.read_new_chunks()
        ranks, ends = _ranks(chunks, text_ends, seen.bounds.values, seen.word_numbers.values, len(self._limits))
        sampled = _are_sampled(ranks, ends, self._limits)
        self._parts.append(_pairs(ranks, ends, sampled, min(NEIGHBOURS, len(self._limits))))
        if sum(map(len, self._parts[1:])) > max(_LEAST_WAITING, len(self._parts[0])):
            self._parts = [self.result()]

    def result(self) -> np.ndarray:
        added, *waiting = self._parts
        return added_up([added, added_up(waiting)], each_in_order=True)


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
def _pairs(ranks: np.ndarray, ends: np.ndarray, sampled: np.ndarray, neighbours: int) -> np.ndarray:
    pairs = np.empty((2 * WINDOW + 2) * np.sum(sampled), np.int64)
    filled = start = 0
    for end in ends:
        for place in range(start, end):
            if not sampled[place]:
                continue
            word = np.int64(ranks[place])
            for other in range(max(start, place - WINDOW), min(end, place + WINDOW + 1)):
                neighbour = np.int64(ranks[other])
                if other == place or neighbour >= neighbours:
                    continue
                if abs(other - place) == 1:
                    pairs[filled] = packed(word, BEFORE if other < place else AFTER, neighbour, 1)
                    filled += 1
                if neighbour >= TOO_COMMON_TO_BE_NEAR:
                    pairs[filled] = packed(word, NEAR, neighbour, 1)
                    filled += 1
        start = end
    return pairs[:filled].copy()

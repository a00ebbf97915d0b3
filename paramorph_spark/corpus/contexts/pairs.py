"""Counts of pairs: a word, and a neighbour in one of three places.

A pair and its count are one integer, with these fields from the high bits down: the word's rank, the place, the
neighbour's rank, the count. So plain sorting brings equal pairs together, which is far quicker than hashing them.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from paramorph_spark.dataset.schemas import SCHEMAS
from paramorph_spark.runtime.kernels import compiled
from paramorph_spark.runtime.threads import in_parallel

PLACES = ("before", "after", "near")
BEFORE, AFTER, NEAR = range(len(PLACES))
NEIGHBOURS = 1 << 14
"""Only this many of the commonest words count as neighbours."""

_NEIGHBOUR_SHIFT, _PLACE_SHIFT, _WORD_SHIFT = 24, 38, 40
LARGEST_COUNT = (1 << _NEIGHBOUR_SHIFT) - 1


class Lists(NamedTuple):
    """Word w's neighbours and their counts are the entries from `starts[w]` up to `starts[w + 1]`."""

    starts: np.ndarray
    neighbours: np.ndarray
    counts: np.ndarray


@compiled(inline="always")
def packed(word: int, place: int, neighbour: int, count: int) -> int:
    return word << _WORD_SHIFT | place << _PLACE_SHIFT | neighbour << _NEIGHBOUR_SHIFT | count


def first_pairs_of(words: np.ndarray) -> np.ndarray:
    """For each word's rank, the least that one of its pairs can be."""
    return words.astype(np.int64) << _WORD_SHIFT


@compiled
def lists_of(pairs: np.ndarray, words: int, first_place: int, last_place: int) -> Lists:
    """Of the pairs in these places. The neighbours of each further place are numbered after those of the last."""
    starts = np.zeros(words + 1, np.int32)
    for pair in pairs:
        starts[(pair >> _WORD_SHIFT) + 1] += first_place <= (pair >> _PLACE_SHIFT & 3) <= last_place
    for word in range(words):
        starts[word + 1] += starts[word]
    neighbours, counts, filled = np.empty(starts[words], np.int32), np.empty(starts[words], np.int32), 0
    for pair in pairs:
        place = pair >> _PLACE_SHIFT & 3
        if first_place <= place <= last_place:
            neighbours[filled] = (place - first_place) * NEIGHBOURS + (pair >> _NEIGHBOUR_SHIFT & NEIGHBOURS - 1)
            counts[filled], filled = pair & LARGEST_COUNT, filled + 1
    return Lists(starts, neighbours, counts)


def added_up(parts: Sequence[np.ndarray]) -> np.ndarray:
    """Each pair once, in order, as in each of the parts. So they need only be merged, which a stable sort does."""
    if len(parts) == 1:
        return parts[0]
    pairs = np.concatenate([np.empty(0, np.int64), *parts])
    pairs.sort(kind="stable")
    return pairs[: _join_equal_pairs(pairs)]


@compiled
def _join_equal_pairs(pairs: np.ndarray) -> int:
    kept = 0
    for pair in pairs:
        if kept and pairs[kept - 1] >> _NEIGHBOUR_SHIFT == pair >> _NEIGHBOUR_SHIFT:
            pairs[kept - 1] += min(pair & LARGEST_COUNT, LARGEST_COUNT - (pairs[kept - 1] & LARGEST_COUNT))
        else:
            pairs[kept] = pair
            kept += 1
    return kept


def as_table(language: str, words: pa.Array, pairs: np.ndarray) -> pa.Table:
    """The dataset's table `contexts`. A neighbour is named by its `rank`."""
    columns = [pa.repeat(language, len(words)), words.cast(pa.string()), np.arange(len(words))]
    for starts, *entries in in_parallel(lambda place: lists_of(pairs, len(words), place, place), range(len(PLACES))):
        columns += [pa.ListArray.from_arrays(starts, values) for values in entries]
    return pa.table(columns, schema=SCHEMAS["contexts"])


def from_table(table: pa.Table, words: pa.Array) -> np.ndarray:
    """The pairs of a table `contexts`, by the ranks that its words have in `words`. Others are left out."""
    table = table.sort_by("rank")
    ranks = pc.index_in(table["word"].cast(words.type), words).fill_null(-1).to_numpy().astype(np.int64)
    parts = []
    for place, name in enumerate(PLACES):
        lists = table[name].combine_chunks()
        own, neighbours = ranks[pc.list_parent_indices(lists).to_numpy()], ranks[lists.flatten().to_numpy()]
        counts = pc.list_flatten(table[f"{name}_counts"]).to_numpy().astype(np.int64)
        usable = (own >= 0) & (neighbours >= 0) & (neighbours < NEIGHBOURS)
        parts.append(packed(own[usable], place, neighbours[usable], counts[usable]))
    return np.sort(np.concatenate(parts))

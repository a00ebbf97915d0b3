"""Counts of pairs: a word, and a neighbour in one of three places.

A pair and its count are one integer, with these fields from the high bits down: the word's rank, the place, the
neighbour's rank, the count. So plain sorting brings equal pairs together, which is far quicker than hashing them.
"""

from collections.abc import Iterable
from typing import NamedTuple

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from paramorph_spark.dataset.schemas import SCHEMAS
from paramorph_spark.runtime.kernels import compiled

PLACES = ("before", "after", "near")
BEFORE, AFTER, NEAR = range(len(PLACES))
NEIGHBOURS = 1 << 14
"""Only this many of the commonest words count as neighbours."""

_NEIGHBOUR_SHIFT, _PLACE_SHIFT, _WORD_SHIFT = 24, 38, 40
_LARGEST_COUNT = (1 << _NEIGHBOUR_SHIFT) - 1


class Fields(NamedTuple):
    words: np.ndarray
    places: np.ndarray
    neighbours: np.ndarray
    counts: np.ndarray


@compiled(inline="always")
def packed(word: int, place: int, neighbour: int, count: int) -> int:
    return word << _WORD_SHIFT | place << _PLACE_SHIFT | neighbour << _NEIGHBOUR_SHIFT | count


def unpacked(pairs: np.ndarray) -> Fields:
    return Fields(
        (pairs >> _WORD_SHIFT).astype(np.int32),
        (pairs >> _PLACE_SHIFT & 3).astype(np.int8),
        (pairs >> _NEIGHBOUR_SHIFT & NEIGHBOURS - 1).astype(np.int32),
        (pairs & _LARGEST_COUNT).astype(np.int32),
    )


def added_up(parts: Iterable[np.ndarray], *, each_in_order: bool = False) -> np.ndarray:
    """Each pair once, in order. Parts that are `each_in_order` need only be merged, which a stable sort does."""
    pairs = np.concatenate([np.empty(0, np.int64), *parts])
    pairs.sort(kind="stable" if each_in_order else None)
    return pairs[: _join_equal_pairs(pairs)].copy()


@compiled
def _join_equal_pairs(pairs: np.ndarray) -> int:
    kept = 0
    for pair in pairs:
        if kept and pairs[kept - 1] >> _NEIGHBOUR_SHIFT == pair >> _NEIGHBOUR_SHIFT:
            pairs[kept - 1] += min(pair & _LARGEST_COUNT, _LARGEST_COUNT - (pairs[kept - 1] & _LARGEST_COUNT))
        else:
            pairs[kept] = pair
            kept += 1
    return kept


def as_table(language: str, words: pa.Array, pairs: np.ndarray) -> pa.Table:
    """The dataset's table `contexts`. A neighbour is named by its `rank`."""
    fields, columns = unpacked(pairs), [pa.repeat(language, len(words)), words.cast(pa.string()), np.arange(len(words))]
    for place in range(len(PLACES)):
        own = fields.places == place
        offsets = np.concatenate([[0], np.cumsum(np.bincount(fields.words[own], minlength=len(words)))])
        columns += [pa.ListArray.from_arrays(offsets, values[own]) for values in (fields.neighbours, fields.counts)]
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
    return added_up(parts)

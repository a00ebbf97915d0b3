"""A lexicon's forms and lexemes, as arrays that a kernel can search from either end of a word."""

from __future__ import annotations

from typing import Any, NamedTuple

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from paramorph_spark.lexemes.arrays import numbered, paired
from paramorph_spark.lexemes.spelled import Spelled, hashes_of, shared_letters, spell_out
from paramorph_spark.runtime.kernels import compiled

LONGEST_TAIL = 12
_FAMILY_START = 2
MOST_SAY = 6
"""The more forms a family has, the surer its root is. Beyond this many other forms it gets no surer."""


class Index(NamedTuple):
    """Forms are numbered in alphabetical order. A family is the forms of one lexeme that start alike.

    A family's root is the start of all its forms, and a form's tail is the rest.
    """

    letters: np.ndarray
    """Each form's letters, and a zero."""
    accents: np.ndarray
    starts: np.ndarray
    """Where each form starts in `letters`, and last their length."""
    row: np.ndarray
    """Each form's row in the lexicon."""
    lexeme: np.ndarray
    family: np.ndarray
    members: np.ndarray
    """The forms, family by family."""
    member_starts: np.ndarray
    root_length: np.ndarray
    ends: np.ndarray
    """The places of the forms' zeros, in the alphabetical order of the forms read backwards."""
    form_of_end: np.ndarray
    tails: np.ndarray
    """Row n, column k: the say of those of the first n `ends` whose tail has k letters or more."""
    hashes: np.ndarray
    """For each place in `letters`, the hash of its form up to there."""
    forms_by_hash: np.ndarray
    roots_by_hash: np.ndarray
    """A hash table of the places where roots end, as `forms_by_hash` is of those where forms do."""
    form_at: np.ndarray
    """For each place in `letters`, its form."""


def build_index(spellings: list[str], lexemes: np.ndarray) -> Index:
    """`spellings` are in the lexicon's order, and `lexemes` numbers the lexeme of each."""
    unsorted = spell_out(spellings)
    row = _alphabetical(unsorted)
    lengths = np.diff(unsorted.starts)[row]
    starts = np.concatenate([[0], np.cumsum(lengths)])
    places = np.repeat(unsorted.starts[row] - starts[:-1], lengths) + np.arange(starts[-1])
    spelled = Spelled(unsorted.letters[places], unsorted.accents[places], starts)
    hashes, lexeme, zeros = hashes_of(spelled.letters), lexemes[row], starts[1:] - 1

    family = numbered(paired(lexeme, numbered(hashes[np.minimum(starts[:-1] + _FAMILY_START, zeros)])))
    members, size = np.argsort(family, kind="stable"), np.bincount(family)
    member_starts = np.concatenate([[0], np.cumsum(size)])
    first, last = starts[members[member_starts[:-1]]], starts[members[member_starts[1:] - 1]]
    root_length = _root_lengths(spelled.letters, first, last)

    form_of_end = _alphabetical(spelled, backwards=True)
    tail, say = (lengths - 1 - root_length[family])[form_of_end], np.minimum(size - 1, MOST_SAY)[family[form_of_end]]
    return Index(
        *spelled,
        row=row,
        lexeme=lexeme,
        family=family,
        members=members,
        member_starts=member_starts,
        root_length=root_length,
        ends=zeros[form_of_end],
        form_of_end=form_of_end,
        tails=_running_say(tail, say),
        hashes=hashes,
        forms_by_hash=_hash_table(hashes, zeros[np.argsort(row)]),
        roots_by_hash=_hash_table(hashes, (first + root_length)[np.argsort(-size, kind="stable")]),
        form_at=np.repeat(np.arange(len(row), dtype=np.int32), lengths),
    )


def _alphabetical(spelled: Spelled, *, backwards: bool = False) -> np.ndarray:
    # As big-endian bytes, letters sort as their code points do.
    letters, starts = spelled.letters, spelled.starts
    if backwards:
        letters, starts = np.roll(letters[::-1], -1), starts[-1] - starts[::-1]
    buffers = [None, pa.py_buffer(4 * starts), pa.py_buffer(letters.astype(">i4").view(np.uint8))]
    order = pc.sort_indices(pa.Array.from_buffers(pa.large_binary(), len(starts) - 1, buffers)).to_numpy().astype(int)
    return len(order) - 1 - order if backwards else order


@compiled
def _running_say(tail: np.ndarray, say: np.ndarray) -> np.ndarray:
    sums = np.zeros((len(tail) + 1, LONGEST_TAIL + 2), np.int32)
    for form in range(len(tail)):
        for size in range(LONGEST_TAIL + 2):
            sums[form + 1, size] = sums[form, size] + say[form] * (tail[form] >= size)
    return sums


@compiled
def _root_lengths(letters: np.ndarray, first: np.ndarray, last: np.ndarray) -> np.ndarray:
    return np.array([shared_letters(letters, first[n], letters, last[n]) for n in range(len(first))], np.int64)


@compiled
def _hash_table(hashes: np.ndarray, places: np.ndarray) -> np.ndarray:
    """Of places with one hash, the first is kept."""
    table = np.full(2 ** int(np.log2(len(places) + 1) + 2), -1, np.int32)
    for place in places:
        slot = _slot(table, hashes, hashes[place])
        if table[slot] < 0:
            table[slot] = place
    return table


@compiled(inline="always")
def _slot(table: np.ndarray, hashes: np.ndarray, code: np.uint64) -> int:
    slot: Any = np.int64(code & np.uint64(len(table) - 1))
    while table[slot] >= 0 and hashes[table[slot]] != code:
        slot = (slot + 1) & (len(table) - 1)
    return slot


@compiled(inline="always")
def form_with(table: np.ndarray, hashes: np.ndarray, form_at: np.ndarray, code: np.uint64) -> int:
    """The form that a hash table has for a hash, or -1."""
    place = table[_slot(table, hashes, code)]
    return form_at[place] if place >= 0 else -1


@compiled
def narrowed(letters: np.ndarray, places: np.ndarray, low: int, high: int, offset: int, letter: int) -> tuple[int, int]:
    """Of sorted `places[low:high]`, which agree before `offset`, the range of those with `letter` there."""
    first, last = low, high
    while first < last:
        middle = (first + last) // 2
        first, last = (middle + 1, last) if letters[places[middle] + offset] < letter else (first, middle)
    low, last = first, high
    while first < last:
        middle = (first + last) // 2
        first, last = (middle + 1, last) if letters[places[middle] + offset] <= letter else (first, middle)
    return low, first

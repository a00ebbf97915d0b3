"""The learned lexemes, laid out so that one new word can be held against them in a few microseconds."""

from typing import NamedTuple

import numpy as np

from paramorph_spark.lexemes.alignment import best_run
from paramorph_spark.lexemes.hashing import empty_table, key_of, slot_of, unordered_key_of
from paramorph_spark.lexemes.roots import NOWHERE, Shared
from paramorph_spark.lexemes.spelled import Spelled, piece
from paramorph_spark.model.kernel import kernel
from paramorph_spark.runtime.kernels import compiled

STARTS, PREFIX_PAIRS, ENDING_PAIRS = range(3)
"""What is counted under a key: hosts that start with a piece; relatives with two prefixes, or endings."""
PREFIXES, ENDINGS, ROOT_BEGINS, ROOT_ENDS = 10, 20, 30, 40
"""Among the hosts that have relatives: those that start or end with a piece, and those whose root begins or ends in it.
To the last two is added how many letters of the piece are the root's."""
SHORTEST_STEM = 2
SPEAKERS = 16
"""The commonest forms of a lexeme speak for it."""
_CONTEXT = 3
"""Letters of the root that help to tell whether it ends at a place."""
_BACKING_OFF = 3
"""What one letter less of that context says counts as this many hosts."""
_ANY_CHANGE = 2
"""A lexeme is found without so many last letters of what its forms share, and without any known ending."""
_LIKELY_PREFIX = 0.05
_PAGES, _LATER_BITS = 1 << 18, np.uint64(64 - 18)


class Tally(NamedTuple):
    """A hash table of counts."""

    keys: np.ndarray
    counts: np.ndarray


class Index(NamedTuple):
    spelled: Spelled
    shared: Shared
    tally: Tally
    stems: np.ndarray
    lexemes: np.ndarray
    """Sorted keys of possible roots, and a lexeme for each. Of equal keys, the likelier lexeme comes first."""
    directory: np.ndarray
    """For each value of a key's first bits, the first row of `stems` that has it or a greater one."""
    mean_size: float
    """The mean log number of forms in a host's lexeme."""


def build_index(spelled: Spelled, lexeme: np.ndarray) -> Index:
    """`lexeme` numbers each host's lexeme. The hosts stand with the commonest first."""
    shared = Shared.of(spelled, lexeme, np.zeros(len(lexeme)), None)
    sizes = np.diff(shared.firsts)
    pairs = np.sum(np.minimum(sizes, SPEAKERS) * (sizes - 1))
    keys = empty_table(2 * len(spelled.letters) + 4 * len(lexeme) + pairs)
    tally = Tally(keys, np.zeros(len(keys), np.float32))
    _count_affixes(tally, spelled, shared, lexeme)
    _count_alternations(tally, spelled, shared)
    stems, lexemes, dropped = _possible_roots(tally, spelled, shared)
    order = np.lexsort((dropped, stems))
    directory = np.cumsum(
        np.bincount((stems >> _LATER_BITS).astype(np.int64) + 1, minlength=_PAGES + 1), dtype=np.int32
    )
    return Index(spelled, shared, tally, stems[order], lexemes[order], directory, float(np.log(sizes[lexeme]).mean()))


@kernel
def first_row_of(index: Index, key: np.uint64) -> int:
    """As a binary search of `stems` would find it, which takes twenty reads of memory for these two or three."""
    page = np.int64(key >> _LATER_BITS)
    row = index.directory[page]
    while row < index.directory[page + 1] and index.stems[row] < key:
        row += 1
    return row


@kernel
def count_of(keys: np.ndarray, counts: np.ndarray, kind: int, key: np.uint64) -> float:
    return counts[slot_of(keys, key_of(kind, key))]


@compiled(forceinline=True)
def _add(keys: np.ndarray, counts: np.ndarray, kind: int, key: np.uint64, count: float) -> None:
    slot = slot_of(keys, key_of(kind, key))
    keys[slot] = key_of(kind, key)
    counts[slot] += count


@kernel
def edge_chance(tally: Tally, sums: np.ndarray, powers: np.ndarray, edge: int, place: int, far_edge: int) -> float:
    """The chance that a word's root stops at a place, from the hosts that have the same letters from there to `edge`.

    That is the word's first place or its last, and `far_edge` is the other. Each letter of context refines the chance.
    """
    keys, counts, chance = tally.keys, tally.counts, 0.0
    for context in range(min(_CONTEXT, abs(far_edge - place)) + 1):
        if edge < far_edge:
            key, all_kind, root_kind = piece(sums, powers, edge, place + context), PREFIXES, ROOT_BEGINS
        else:
            key, all_kind, root_kind = piece(sums, powers, place - context, edge), ENDINGS, ROOT_ENDS
        hosts, roots = count_of(keys, counts, all_kind, key), count_of(keys, counts, root_kind + context, key)
        chance = (roots + _BACKING_OFF * chance) / (hosts + _BACKING_OFF)
        if not roots and not chance:
            break
    return chance


@compiled
def _count_affixes(tally: Tally, spelled: Spelled, shared: Shared, lexeme: np.ndarray) -> None:
    (keys, counts), sums, powers = tally, spelled.sums, spelled.powers
    for host in range(len(lexeme)):
        first, last, own = spelled.starts[host], spelled.starts[host + 1] - 1, lexeme[host]
        begin, end = shared.places[host], shared.places[host] + shared.length[own]
        has_relatives = shared.firsts[own + 1] - shared.firsts[own] > 1 and begin != NOWHERE
        for place in range(first, last + 1):
            _add(keys, counts, STARTS, piece(sums, powers, first, place), 1)
            if has_relatives:
                _add(keys, counts, PREFIXES, piece(sums, powers, first, place), 1)
                _add(keys, counts, ENDINGS, piece(sums, powers, place, last), 1)
        for context in range(_CONTEXT + 1 if has_relatives else 0):
            if begin + context <= last:
                _add(keys, counts, ROOT_BEGINS + context, piece(sums, powers, first, begin + context), 1)
            if end - context >= first:
                _add(keys, counts, ROOT_ENDS + context, piece(sums, powers, end - context, last), 1)


@kernel
def alternations(
    one: Spelled, word: int, start: int, other: Spelled, other_word: int, other_start: int, length: int
) -> tuple[np.uint64, np.uint64]:
    """Keys for the prefixes of two words, and for their endings, around a core."""
    last, other_last = one.starts[word + 1] - 1, other.starts[other_word + 1] - 1
    prefix, ending = (
        piece(one.sums, one.powers, one.starts[word], start),
        piece(one.sums, one.powers, start + length, last),
    )
    other_prefix = piece(other.sums, other.powers, other.starts[other_word], other_start)
    other_ending = piece(other.sums, other.powers, other_start + length, other_last)
    return unordered_key_of(prefix, other_prefix), unordered_key_of(ending, other_ending)


@compiled
def _count_alternations(tally: Tally, spelled: Spelled, shared: Shared) -> None:
    """Each form is paired with its lexeme's commonest ones."""
    (keys, counts), letters, starts = tally, spelled.letters, spelled.starts
    for first, beyond in zip(shared.firsts[:-1], shared.firsts[1:]):  # noqa: B905
        for member in range(first + 1, beyond):
            for earlier in range(first, min(member, first + SPEAKERS)):
                one, other = shared.members[member], shared.members[earlier]
                start, other_start, length = best_run(
                    letters, starts[one], starts[one + 1] - 1, letters, starts[other], starts[other + 1] - 1, None
                )
                prefixes, endings = alternations(spelled, one, start, spelled, other, other_start, length)
                _add(keys, counts, PREFIX_PAIRS, prefixes, 1)
                _add(keys, counts, ENDING_PAIRS, endings, 1)


@compiled
def _possible_roots(tally: Tally, spelled: Spelled, shared: Shared) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """What each lexeme's forms share, whole and without what may be affixes: key, lexeme and letters dropped."""
    sums, powers = spelled.sums, spelled.powers
    stems = []
    lexemes = []
    dropped = []
    for lexeme in range(len(shared.start)):
        host, start, end = (
            shared.members[shared.firsts[lexeme]],
            shared.start[lexeme],
            shared.start[lexeme] + shared.length[lexeme],
        )
        first, last = spelled.starts[host], spelled.starts[host + 1] - 1
        for begin in range(start, end):
            if begin > start and edge_chance(tally, sums, powers, first, begin, last) < _LIKELY_PREFIX:
                continue
            for stop in range(min(begin + SHORTEST_STEM, end), end + 1):
                is_ending = count_of(tally.keys, tally.counts, ROOT_ENDS, piece(sums, powers, stop, last)) > 1
                if is_ending or end - stop <= _ANY_CHANGE:
                    stems.append(piece(sums, powers, begin, stop))
                    lexemes.append(lexeme)
                    dropped.append(begin - start + end - stop)
    return np.array(stems), np.array(lexemes), np.array(dropped)

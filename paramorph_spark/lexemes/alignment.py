"""How two hosts are spelled from what they share: what goes before it, what changes inside, and what goes after."""

from __future__ import annotations

from functools import partial
from typing import NamedTuple

import numpy as np

from paramorph_spark.lexemes.arrays import numbered, unordered
from paramorph_spark.lexemes.hashing import key_of, unordered_key_of
from paramorph_spark.lexemes.partings import Partings
from paramorph_spark.lexemes.spelled import Spelled
from paramorph_spark.runtime.kernels import compiled
from paramorph_spark.runtime.threads import in_parallel, side_by_side

_LONGEST_GAP = 2
"""Letters of each word that a change inside it may take, as the infix of `s-um-ulat` does."""


class Pairs(NamedTuple):
    """Pairs of hosts, each with its *core*: the run of letters that the two share and that is worth most.

    An *alternation* is what the two have beside it, as `ε` and `-s`. Equal alternations have equal numbers.
    """

    short: np.ndarray
    long: np.ndarray
    """The two hosts. Of two that are as long, `long` has the rarer affixes."""
    short_start: np.ndarray
    long_start: np.ndarray
    length: np.ndarray
    """The core's first place in each host, and its letters."""
    core: np.ndarray
    prefixes: np.ndarray
    endings: np.ndarray
    """The alternation before the core, and after it."""
    reduplication: np.ndarray
    """As `prefixes`, but a copy of the core's first or second letter is the same whichever letter that is."""
    changes: np.ndarray
    """The gaps beyond which the two are alike again, as `i/u` and `a/u` in `kitab` and `kutub`."""
    pattern: np.ndarray
    """Those gaps, and the alternations outside them."""
    pattern_hosts: np.ndarray
    """How many hosts would have the outer affixes of one of the two, by chance; the lesser number."""
    rejoined: np.ndarray
    """Letters that the two share beyond the gaps."""
    changed_consonants: np.ndarray
    changed_accents: np.ndarray

    def only(self, rows: np.ndarray) -> Pairs:
        return Pairs(*(column[rows] for column in self))


def align(partings: Partings, one: np.ndarray, other: np.ndarray) -> Pairs:
    """`one` and `other` are the hosts of each pair."""
    places = partings.places
    spelled, before, after = places.spelled, places.start, places.end
    start, other_start, length = find_cores(spelled, partings.worth, one, other)

    def with_affixes(start: np.ndarray, end: np.ndarray) -> np.ndarray:
        return before.hosts[start] * after.hosts[end] / len(places.hosts)

    longer_by = after.length[spelled.starts[one]] - after.length[spelled.starts[other]]
    is_rarer = with_affixes(start, start + length) < with_affixes(other_start, other_start + length)
    swapped = (longer_by > 0) | ((longer_by == 0) & is_rarer)
    short, long = np.where(swapped, other_start, start), np.where(swapped, start, other_start)

    left, right = side_by_side(
        lambda: _rejoin_all(spelled.letters, places.is_vowel, short - 1, long - 1, -1),
        lambda: _rejoin_all(spelled.letters, places.is_vowel, short + length, long + length, 1),
    )
    outer = [(left.one + 1, right.one), (left.other + 1, right.other)]
    short_affixes, long_affixes = (keys_of(before.piece[start], after.piece[end]) for start, end in outer)
    copies, changes = _prefixes_with_copies(spelled.letters), left.key + right.key
    keys = {
        "core": lambda: spelled.pieces(short, short + length),
        "prefixes": lambda: unordered(before.piece[short], before.piece[long]),
        "endings": lambda: unordered(after.piece[short + length], after.piece[long + length]),
        "reduplication": lambda: copies[short] + copies[long],
        "changes": lambda: changes,
        "pattern": lambda: short_affixes + long_affixes + changes,
    }
    numbers = in_parallel(lambda find_keys: numbered(find_keys()), keys.values())
    return Pairs(
        short=places.host[short],
        long=places.host[long],
        short_start=short,
        long_start=long,
        length=length,
        **dict(zip(keys, numbers, strict=True)),
        pattern_hosts=np.minimum(*(with_affixes(start, end) for start, end in outer)),
        rejoined=left.letters + right.letters,
        changed_consonants=left.consonants + right.consonants,
        changed_accents=_changed_accents(spelled.accents, short, long, length),
    )


@compiled
def keys_of(one: np.ndarray, other: np.ndarray) -> np.ndarray:
    """A key for each two numbers. The sum of such keys stands for their set."""
    keys = np.empty(len(one), np.uint64)
    for row in range(len(one)):
        keys[row] = key_of(one[row], other[row])
    return keys


@compiled(forceinline=True)
def best_run(
    one: np.ndarray, start: int, end: int, other: np.ndarray, other_start: int, other_end: int, worth: np.ndarray | None
) -> tuple[np.int64, np.int64, np.int64]:
    """Of the runs that two spans of letters share, the one that is worth most: its start in each, and its length.

    `worth` is a running sum over the letters, if both spans are of one array. Without it, the longest run is best.
    """
    best, found = 0.0, (np.int64(start), np.int64(other_start), np.int64(0))
    for mine in range(start, end):
        # Too near an end, no run can be longer than the longest so far.
        too_near = int(best) if worth is None else 0
        for theirs in range(other_start, other_end - too_near if end - mine > too_near else other_start):
            if one[mine] == other[theirs] and (
                mine == start or theirs == other_start or one[mine - 1] != other[theirs - 1]
            ):
                length, most = 1, min(end - mine, other_end - theirs)
                while length < most and one[mine + length] == other[theirs + length]:
                    length += 1
                total = float(length)
                if worth is not None:
                    total = worth[mine + length] - worth[mine] + worth[theirs + length] - worth[theirs]
                if total > best:
                    best, found = total, (np.int64(mine), np.int64(theirs), np.int64(length))
    return found


def find_cores(spelled: Spelled, worth: np.ndarray, one: np.ndarray, other: np.ndarray) -> np.ndarray:
    """`best_runs` of whole hosts."""
    starts = spelled.starts
    spans = starts[one], starts[one + 1] - 1, starts[other], starts[other + 1] - 1
    halves = (np.array_split(places, 2) for places in spans)
    return np.hstack(in_parallel(partial(best_runs, spelled.letters, worth), *halves))


@compiled
def best_runs(
    letters: np.ndarray, worth: np.ndarray, start: np.ndarray, end: np.ndarray, other: np.ndarray, other_end: np.ndarray
) -> np.ndarray:
    """Three rows, with a column for each two spans: `best_run`'s results."""
    runs = np.empty((3, len(start)), np.int32)
    for pair in range(len(start)):
        found = best_run(letters, start[pair], end[pair], letters, other[pair], other_end[pair], worth)
        runs[0, pair], runs[1, pair], runs[2, pair] = found
    return runs


class _Rejoined(NamedTuple):
    """For each pair, what lies on one side of its core."""

    one: np.ndarray
    other: np.ndarray
    """The first letter of each host beyond which the two share no more."""
    letters: np.ndarray
    consonants: np.ndarray
    """In the gaps."""
    key: np.ndarray
    """Of the gaps."""


@compiled
def _rejoin_all(letters: np.ndarray, is_vowel: np.ndarray, one: np.ndarray, other: np.ndarray, step: int) -> _Rejoined:
    """Walk away from the core, over each gap after which the two hosts are alike again."""
    rejoined, consonants = np.zeros(len(one), np.int32), np.zeros(len(one), np.int32)
    keys, one, other = np.zeros(len(one), np.uint64), one.copy(), other.copy()
    for pair in range(len(one)):
        while letters[one[pair]] and letters[other[pair]]:
            mine, theirs, run = _next_run(letters, is_vowel, one[pair], other[pair], step)
            if not run:
                break
            my_gap, my_consonants = _gap(letters, is_vowel, one[pair], mine, step)
            their_gap, their_consonants = _gap(letters, is_vowel, other[pair], theirs, step)
            keys[pair] += unordered_key_of(my_gap, their_gap)
            consonants[pair] += my_consonants + their_consonants
            rejoined[pair] += run
            one[pair], other[pair] = mine + step * run, theirs + step * run
    return _Rejoined(one, other, rejoined, consonants, keys)


@compiled(forceinline=True)
def _next_run(letters: np.ndarray, is_vowel: np.ndarray, one: int, other: int, step: int) -> tuple[int, int, int]:
    """The shared run after the shortest gap: its first letter in each host, and its length. A lone vowel is chance."""
    for skipped in range(1, 2 * _LONGEST_GAP + 1):
        for own in range(max(0, skipped - _LONGEST_GAP), min(skipped, _LONGEST_GAP) + 1):
            mine, theirs = one + step * own, other + step * (skipped - own)
            if (own > 1 and not letters[one + step]) or (skipped - own > 1 and not letters[other + step]):
                continue
            run = 0
            while letters[mine + step * run] and letters[mine + step * run] == letters[theirs + step * run]:
                run += 1
            if run > 1 or (run and not is_vowel[mine]):
                return mine, theirs, run
    return 0, 0, 0


@compiled(forceinline=True)
def _gap(letters: np.ndarray, is_vowel: np.ndarray, first: int, beyond: int, step: int) -> tuple[np.uint64, int]:
    """A key for the letters of a gap, and how many are consonants."""
    key, consonants = np.uint64(0), 0
    for place in range(first, beyond, step):
        key, consonants = key_of(key, letters[place]), consonants + (not is_vowel[place])
    return key, consonants


@compiled
def _prefixes_with_copies(letters: np.ndarray) -> np.ndarray:
    """For each place, a key for the letters before it, which is the same in `nagsu|sulat` and `nagba|basa`."""
    keys = np.zeros(len(letters), np.uint64)
    for place in np.flatnonzero(letters):
        earlier = place - 1
        while letters[earlier]:
            letter = letters[earlier]
            copied = 1 if letter == letters[place] else 2 if letter == letters[place + 1] else 0
            keys[place], earlier = key_of(keys[place], copied or letter + 2), earlier - 1
    return keys


@compiled
def _changed_accents(accents: np.ndarray, one: np.ndarray, other: np.ndarray, length: np.ndarray) -> np.ndarray:
    changed = np.zeros(len(one), np.int32)
    for pair in range(len(one)):
        for letter in range(length[pair]):
            changed[pair] += accents[one[pair] + letter] != accents[other[pair] + letter]
    return changed

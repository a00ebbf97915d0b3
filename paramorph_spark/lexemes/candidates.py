"""Pairs of hosts that may be related, because they have a likely root in common, wherever in the word it stands."""

from functools import partial
from typing import NamedTuple

import numpy as np

from paramorph_spark.lexemes.arrays import numbered, paired, sizes
from paramorph_spark.lexemes.hashing import key_of
from paramorph_spark.lexemes.partings import Partings
from paramorph_spark.lexemes.spelled import Spelled
from paramorph_spark.runtime.kernels import compiled
from paramorph_spark.runtime.threads import in_parallel


class Search(NamedTuple):
    """Each host offers its likeliest `roots`, and keeps the `partners` with most of them. So the work is linear."""

    roots: int
    partners: int
    consonants_only: bool


SEARCHES = (Search(roots=10, partners=12, consonants_only=False), Search(roots=3, partners=6, consonants_only=True))
"""The second finds forms whose vowels differ, as `kitab` and `kutub` do."""
_MOST_HOSTS = 30
"""Of the hosts that offer a root, only those that think it likeliest can be found by it."""
_FEWEST_CONSONANTS = 3
_TEMPERING = 0.25
"""The partings foretell a run of shared letters. For a root of consonants, their chances count only to this power."""
_UNLIKELY_ROOT = 5e-4
_LIKELY_LETTER = 0.1
"""A single letter is offered as a root only if it is this likely."""


def candidate_pairs(partings: Partings) -> tuple[np.ndarray, np.ndarray]:
    """The two hosts of each pair. No pair comes twice."""
    keys = np.sort(np.concatenate(in_parallel(partial(_pairs_by, partings), SEARCHES)))
    one, other = np.divmod(keys[np.diff(keys, prepend=-1) > 0], 1 << 32)
    return one.astype(np.int32), other.astype(np.int32)


def _pairs_by(partings: Partings, search: Search) -> np.ndarray:
    """A key for each host with each of its partners."""
    places = partings.places
    ignored, power = places.is_vowel & search.consonants_only, _TEMPERING if search.consonants_only else 1
    keys, chances = _likely_roots(places.spelled, ignored, partings.begins**power, partings.ends**power, search)
    offers = np.flatnonzero(chances)
    host, root, chance = offers // search.roots, numbered(keys[offers]), chances[offers]
    # By root and then by chance, in one sort: positive floats are in the order of their bits.
    by_root = np.argsort(paired(root, (1 / chance).view(np.int32)), kind="stable")
    host_starts = np.searchsorted(host, np.arange(len(places.hosts) + 1))
    root_starts = np.concatenate([[0], np.cumsum(np.bincount(root))])
    # A root that many hosts offer says little about any two of them.
    own_offers = _Offers(host_starts, root, chance / sizes(root))
    find = partial(_best_partners, own_offers, _Offers(root_starts, host[by_root], chance[by_root]), search.partners)
    return np.concatenate(in_parallel(find, np.array_split(np.arange(len(places.hosts)), 2)))


class _Offers(NamedTuple):
    """A list for each host of its roots, or for each root of its hosts."""

    starts: np.ndarray
    entries: np.ndarray
    chances: np.ndarray


@compiled
def _likely_roots(
    spelled: Spelled, ignored: np.ndarray, begins: np.ndarray, ends: np.ndarray, search: Search
) -> tuple[np.ndarray, np.ndarray]:
    """`search.roots` keys for each host, with their chances. A first pass finds the keys that come more than once."""
    hosts, most = len(spelled.starts) - 1, len(spelled.powers) ** 2
    own_keys, own_chances = np.empty(most, np.uint64), np.empty(most, np.float32)
    fewest = _FEWEST_CONSONANTS if search.consonants_only else 1
    # Two keys may share a counter. That only lets a few useless roots through.
    uses = np.zeros(1 << int(np.log2(12 * len(spelled.letters)) + 1), np.uint8)
    for host in range(hosts):
        for row in range(_possible_roots(spelled, ignored, begins, ends, host, fewest, own_keys, own_chances)):
            counter = _counter_of(uses, own_keys[row])
            uses[counter] = min(uses[counter] + 1, 2)

    keys, chances = np.zeros(hosts * search.roots, np.uint64), np.zeros(hosts * search.roots, np.float32)
    for host in range(hosts):
        for row in range(_possible_roots(spelled, ignored, begins, ends, host, fewest, own_keys, own_chances)):
            if uses[_counter_of(uses, own_keys[row])] > 1:
                _offer(keys, chances, host * search.roots, search.roots, own_keys[row], own_chances[row])
    return keys, chances


@compiled
def _possible_roots(
    spelled: Spelled,
    ignored: np.ndarray,
    begins: np.ndarray,
    ends: np.ndarray,
    host: int,
    fewest: int,
    keys: np.ndarray,
    chances: np.ndarray,
) -> int:
    """Fill `keys` and `chances` with the pieces of one host that may be its root, and give their number."""
    letters, last, found = spelled.letters, spelled.starts[host + 1] - 1, 0
    for start in range(spelled.starts[host], last):
        key, length = np.uint64(0), 0
        for end in range(start + 1, last + 1 if begins[start] > _UNLIKELY_ROOT else 0):
            if not ignored[end - 1]:
                key, length = key_of(key, letters[end - 1]), length + 1
            chance = begins[start] * ends[end]
            if chance > _UNLIKELY_ROOT and length >= fewest and (length > 1 or chance > _LIKELY_LETTER):
                keys[found], chances[found], found = key, chance, found + 1
    return found


@compiled(forceinline=True)
def _counter_of(uses: np.ndarray, key: np.uint64) -> np.int64:
    return np.int64(key >> np.uint64(8)) & (len(uses) - 1)


@compiled(forceinline=True)
def _offer(keys: np.ndarray, chances: np.ndarray, first: int, size: int, key: np.uint64, chance: float) -> None:
    """Add to a key's chance if the host has it, or else put it in the place of a less likely one."""
    weakest = first
    for row in range(first, first + size):
        if keys[row] == key:
            chances[row] += chance
            return
        if chances[row] < chances[weakest]:
            weakest = row
    if chance > chances[weakest]:
        keys[weakest], chances[weakest] = key, chance


@compiled
def _best_partners(roots: _Offers, hosts: _Offers, most: int, seekers: np.ndarray) -> np.ndarray:
    """For each seeker, the hosts with the greatest sum, over the roots that both offer, of the two chances' product."""
    size = len(roots.starts) - 1
    scores, pairs, found = np.zeros(size, np.float32), np.empty(len(seekers) * most, np.int64), 0
    met, best = np.empty(size, np.int64), np.empty(most + 1, np.int64)
    for host in seekers:
        count = 0
        for offer in range(roots.starts[host], roots.starts[host + 1]):
            first, last = hosts.starts[roots.entries[offer]], hosts.starts[roots.entries[offer] + 1]
            for entry in range(first, min(last, first + _MOST_HOSTS)):
                partner = hosts.entries[entry]
                if partner != host:
                    met[count] = partner
                    count += scores[partner] == 0
                    scores[partner] += roots.chances[offer] * hosts.chances[entry]
        for rank in range(count):
            # An insertion sort, which drops what falls beyond the first `most`.
            place = min(rank, most)
            while place > 0 and scores[best[place - 1]] < scores[met[rank]]:
                best[place] = best[place - 1]
                place -= 1
            best[place] = met[rank]
        for rank in range(min(count, most)):
            pairs[found] = min(host, best[rank]) << 32 | max(host, best[rank])
            found += 1
        for rank in range(count):
            scores[met[rank]] = 0
    return pairs[:found]

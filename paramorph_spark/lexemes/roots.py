"""A lexeme's root: what its forms share, wherever in the word it stands. Every stage takes it from here."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from paramorph_spark.lexemes.alignment import best_run
from paramorph_spark.lexemes.spelled import Spelled
from paramorph_spark.runtime.kernels import compiled

NOWHERE = -1
_VOTERS = 24
"""So many forms decide what a group shares. They are taken evenly, since typical ones have the same affixes."""
_MAJORITY = 0.7
"""A letter is shared if it has more than this share of the votes of the letter that has most."""
_ALIKE_BY_CHANCE = 0.7
"""The chance that one more form has the same affix as the others, so that they share more than their root."""


class Shared(NamedTuple):
    """For each group, the run of letters that most of its hosts have. A lone host shares all its letters."""

    members: np.ndarray
    """The hosts, group by group, the most typical first."""
    firsts: np.ndarray
    """Where each group starts in `members`, and last their number."""
    start: np.ndarray
    length: np.ndarray
    """The run's first place in the most typical host, and its letters."""
    places: np.ndarray
    """For each host, the place at which its group's run starts in it, or `NOWHERE`."""

    @classmethod
    def of(cls, spelled: Spelled, groups: np.ndarray, typicality: np.ndarray, worth: np.ndarray | None) -> Shared:
        """`groups` and `typicality` have a row for each host. `worth` is as for `best_run`."""
        members, firsts = np.lexsort((-typicality, groups)), np.concatenate([[0], np.cumsum(np.bincount(groups))])
        start, length = _shared_runs(spelled, worth, members, firsts)
        return cls(members, firsts, start, length, _find_runs(spelled, start[groups], length[groups]))

    def as_roots(self, spelled: Spelled, groups: np.ndarray, begins: np.ndarray, ends: np.ndarray) -> Shared:
        """Without the affixes that a few forms share by chance: `ważny` and `ważnych` have the root `ważn`.

        `begins` and `ends` give the chance that a root does so at each place.
        """
        before, length = _likeliest_parts(self, np.log(begins), np.log(ends))
        start = self.start + before
        places = np.where(
            self.places == NOWHERE, _find_runs(spelled, start[groups], length[groups]), self.places + before[groups]
        )
        return self._replace(start=start, length=length, places=places)


@compiled
def _shared_runs(
    spelled: Spelled, worth: np.ndarray | None, members: np.ndarray, firsts: np.ndarray
) -> tuple[np.ndarray, np.ndarray]:
    """Each other host votes for the letters of the most typical one that are in its core with that."""
    letters, starts = spelled.letters, spelled.starts
    start, length = np.empty(len(firsts) - 1, np.int32), np.empty(len(firsts) - 1, np.int32)
    votes = np.zeros(len(letters), np.int32)
    for group in range(len(start)):
        first, last = starts[members[firsts[group]]], starts[members[firsts[group]] + 1] - 1
        for host in members[firsts[group] + 1 : firsts[group + 1] : 1 + (firsts[group + 1] - firsts[group]) // _VOTERS]:
            core, _, core_length = best_run(letters, first, last, letters, starts[host], starts[host + 1] - 1, worth)
            votes[core : core + core_length] += 1
        begin = end = first + np.argmax(votes[first:last])
        needed = _MAJORITY * votes[begin] if votes[begin] else -1
        while begin > first and votes[begin - 1] > needed:
            begin -= 1
        while end < last and votes[end] > needed:
            end += 1
        start[group], length[group] = begin, end - begin
    return start, length


@compiled
def _find_runs(spelled: Spelled, start: np.ndarray, length: np.ndarray) -> np.ndarray:
    """Where each host first has the letters of a run. The run's own host has them where the run is."""
    letters, starts = spelled.letters, spelled.starts
    places = np.full(len(start), NOWHERE, np.int32)
    for host in range(len(start)):
        is_own = starts[host] <= start[host] < starts[host + 1]
        for place in range(start[host] if is_own else starts[host], starts[host + 1] - length[host]):
            same = 0
            while same < length[host] and letters[place + same] == letters[start[host] + same]:
                same += 1
            if same == length[host]:
                places[host] = place
                break
    return places


@compiled
def _likeliest_parts(shared: Shared, log_begins: np.ndarray, log_ends: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """For each group: how many letters of its run lie before the root, and how many are in it."""
    before, length = np.zeros_like(shared.length), shared.length.copy()
    for group in range(len(length)):
        places = shared.places[shared.members[shared.firsts[group] : shared.firsts[group + 1]]]
        places, whole = places[places != NOWHERE], shared.length[group]
        begins, ends = np.zeros(whole + 1), np.zeros(whole + 1)
        for place in places:
            for letter in range(whole + 1):
                begins[letter] += log_begins[place + letter] / len(places)
                ends[letter] += log_ends[place + letter] / len(places)
        begins[1:] += (len(places) - 1) * np.log(_ALIKE_BY_CHANCE)
        ends[:-1] += (len(places) - 1) * np.log(_ALIKE_BY_CHANCE)
        best = -np.inf
        for first in range(whole):
            for end in range(whole, first, -1):
                if begins[first] + ends[end] > best:
                    best, before[group], length[group] = begins[first] + ends[end], first, end - first
    return before, length

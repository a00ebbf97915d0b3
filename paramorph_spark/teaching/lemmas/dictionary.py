"""The hosts and the headwords, as one array of letters."""

from collections.abc import Mapping, Sequence
from functools import cached_property

import numpy as np

from paramorph_spark.lexemes.arrays import numbered, paired, sizes, sum_by
from paramorph_spark.lexemes.spelled import spell_out
from paramorph_spark.text.letters import to_jamo

NONE = -1
_HISTORY = 2
"""The letters that the model of spelling looks back."""
_BACKING_OFF = 2


class Dictionary:
    """An *entry* is a host or a headword. The hosts come first, so a host's number is that of its entry."""

    def __init__(self, hosts: Sequence[str], headwords: Sequence[str], settled: Mapping[int, str]) -> None:
        """`settled` has the headword of each host for which that is given. Both lists must have a word."""
        self.hosts = len(hosts)
        self.spelled = spell_out([*hosts, *map(to_jamo, headwords)])
        self.first, self.last = self.spelled.starts[:-1], self.spelled.starts[1:] - 1
        self.length = self.last - self.first
        entry_of = {headword: entry for entry, headword in enumerate(headwords, start=self.hosts)}
        self.settled = np.full(self.hosts, NONE)
        """For each host, the entry of its given headword."""
        self.settled[list(settled)] = [entry_of[headword] for headword in settled.values()]
        host_of = {spelling: host for host, spelling in enumerate(hosts)}
        self.as_host = np.array([NONE] * self.hosts + [host_of.get(to_jamo(headword), NONE) for headword in headwords])
        """For each headword's entry, the host that is spelled alike."""
        self._accent_sums = np.concatenate([[0], np.cumsum(self.spelled.accents, dtype=np.uint64)]).astype(np.uint64)

    def __len__(self) -> int:
        return len(self.first)

    def edge(self, entries: np.ndarray, letters: np.ndarray | int, *, at_end: bool) -> np.ndarray:
        """A key for so many first or last letters of each entry, with their accents."""
        letters = np.minimum(letters, self.length[entries])
        start = self.last[entries] - letters if at_end else self.first[entries]
        accents = self._accent_sums[start + letters] - self._accent_sums[start]
        return self.spelled.pieces(start, start + letters) + accents

    @cached_property
    def letter_costs(self) -> np.ndarray:
        """Over the hosts' places, the running sum of minus the log share of each letter."""
        return _running_costs(self._letter_chances)

    @cached_property
    def spelling_costs(self) -> np.ndarray:
        """The same, given the letters before each, by Witten and Bell's model of the other hosts."""
        chances, place = self._letter_chances, np.arange(self.first[self.hosts])
        first = np.repeat(self.first[: self.hosts], self.length[: self.hosts] + 1)
        for back in range(1, _HISTORY + 1):
            history = numbered(self.spelled.pieces(np.maximum(place - back, first), place))
            seen = sizes(numbered(paired(history, self.spelled.letters[place])))
            reserve = _BACKING_OFF * sum_by(history, 1 / seen) + 1
            chances = (seen - 1 + reserve * chances) / (sizes(history) - 1 + reserve)
        return _running_costs(chances)

    @cached_property
    def _letter_chances(self) -> np.ndarray:
        letters = self.spelled.letters[: self.first[self.hosts]]
        return sizes(letters) / len(letters)


def _running_costs(chances: np.ndarray) -> np.ndarray:
    return np.concatenate([[0], np.cumsum(-np.log(chances))])

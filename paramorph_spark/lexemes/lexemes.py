"""The one analysis that the later stages stand on: each host's lexeme, and each lexeme's root."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from paramorph_spark.lexemes.arrays import best_rows, mean_of_others
from paramorph_spark.lexemes.grouping import Grouping
from paramorph_spark.lexemes.hosts import Hosts
from paramorph_spark.lexemes.merging import Merges, joining_affinities
from paramorph_spark.lexemes.partings import Partings
from paramorph_spark.lexemes.places import Places
from paramorph_spark.lexemes.roots import NOWHERE, Shared
from paramorph_spark.lexemes.rounds import group_hosts
from paramorph_spark.model.lexicon import Lexicon
from paramorph_spark.model.scorer import Scorers

_SUREST = 0.999
"""Only the word that names a lexeme has the confidence 1."""
_SIZE_POWER = 0.15
"""A merge's affinity is a mean over all its pairs. The larger a lexeme, the more typical than that its name is."""
_RICH = 5
"""A lexeme whose forms have this many relatives shows its root, and has full weight."""
_NEW_AFFIX = 0.05
"""The chance that a root leaves an affix that no other host has."""


@dataclass(frozen=True)
class Lexemes:
    grouping: Grouping

    @classmethod
    def of(cls, lexicon: Lexicon, scorers: Scorers, threshold: float) -> Lexemes:
        """The lexicon must have a word."""
        return cls(group_hosts(Partings.of(Places(Hosts.of(lexicon)), scorers), scorers, threshold))

    @property
    def hosts(self) -> Hosts:
        return self.grouping.hosts

    @property
    def of_host(self) -> np.ndarray:
        """The number of each host's lexeme."""
        return self.grouping.groups

    @cached_property
    def of_word(self) -> np.ndarray:
        return self.of_host[self.hosts.of_word]

    @cached_property
    def roots(self) -> Shared:
        """A root's edge is likely where hosts part, and where the roots of rich lexemes leave the same affix."""
        partings, places, shared, lexeme = (
            self.grouping.partings,
            self.grouping.places,
            self.grouping.shared,
            self.of_host,
        )
        found = np.flatnonzero(shared.places != NOWHERE)
        begins, ends, relatives = np.zeros((3, len(places)), np.float32)
        begins[shared.places[found]] = ends[shared.places[found] + shared.length[lexeme[found]]] = 1
        relatives[:] = (np.minimum(self.grouping.sizes - 1, _RICH)[lexeme] * (shared.places != NOWHERE))[places.host]
        begins = np.sqrt(partings.begins) * mean_of_others(
            places.start.piece, begins, relatives / _RICH, prior=_NEW_AFFIX
        )
        ends = np.sqrt(partings.ends) * mean_of_others(places.end.piece, ends, relatives / _RICH, prior=_NEW_AFFIX)
        return shared.as_roots(self.hosts.spelled, lexeme, begins, ends)

    @cached_property
    def has_root(self) -> np.ndarray:
        """For each host, whether it has its lexeme's root as it is, but for accents."""
        return self.roots.places != NOWHERE

    @cached_property
    def from_root(self) -> tuple[np.ndarray, np.ndarray]:
        """For each place, the letters from the start of its host's root, and from the end. Before it they are negative.

        A host without its lexeme's root, as `mice` is, counts as all root.
        """
        starts, host = self.hosts.spelled.starts, self.grouping.places.host
        start = np.where(self.has_root, self.roots.places, starts[:-1])
        end = np.where(self.has_root, start + self.roots.length[self.of_host], starts[1:] - 1)
        return np.arange(len(host)) - start[host], np.arange(len(host)) - end[host]

    @cached_property
    def root_spellings(self) -> list[str]:
        """Each lexeme's root, as its most typical form spells it; Hangul in jamo."""
        start, offsets = self.roots.start, self.hosts.spelled.offsets
        forms = map(self.hosts.spellings.__getitem__, self.grouping.places.host[start].tolist())
        spans = zip(forms, offsets[start].tolist(), offsets[start + self.roots.length].tolist(), strict=True)
        return [form[begin:end] for form, begin, end in spans]

    @cached_property
    def naming_word(self) -> np.ndarray:
        """For each lexeme, the row of its commonest word; but one with a clitic or prefix gives way."""
        hosts = self.hosts
        merit = (self.grouping.shared.places == hosts.spelled.starts[:-1])[hosts.of_word].astype(np.int8)
        merit[list(hosts.hosted)] -= 2
        return best_rows(self.of_word, merit)

    @property
    def naming_host(self) -> np.ndarray:
        """For each host, that of the word which names its lexeme."""
        return self.hosts.of_word[self.naming_word][self.of_host]

    @cached_property
    def names(self) -> list[str]:
        """For each word, the name of its lexeme."""
        words = self.hosts.lexicon.words
        return [words[row] for row in self.naming_word[self.of_word].tolist()]

    @cached_property
    def confidences(self) -> np.ndarray:
        """For each word: the affinity at which its group met its lexeme's name, with odds that grow with the size."""
        host, naming_word = self.hosts.of_word, self.naming_word[self.of_word]
        merges = Merges(*map(np.concatenate, zip(*self.grouping.merges, strict=True)))
        joined = joining_affinities(merges, len(self.hosts), host, self.naming_host[host])
        favoured = joined * self.grouping.sizes[self.of_word] ** _SIZE_POWER
        chances = np.minimum(favoured / (favoured + 1 - joined), _SUREST).round(3)
        return np.where(naming_word == np.arange(len(host)), 1, chances)

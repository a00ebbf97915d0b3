"""The state of the work between two rounds, and what a round puts before its scorer."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from paramorph_spark.lexemes.alignment import Pairs, align
from paramorph_spark.lexemes.arrays import numbered
from paramorph_spark.lexemes.candidates import candidate_pairs
from paramorph_spark.lexemes.hosts import Hosts
from paramorph_spark.lexemes.merging import Merges, merge_groups
from paramorph_spark.lexemes.partings import Partings
from paramorph_spark.lexemes.places import Places
from paramorph_spark.lexemes.roots import Shared
from paramorph_spark.model.scorer import Columns

_LOST_LETTERS = 3
"""Before any scorer has spoken, a pair's affinity falls by a factor of e for so many letters of root that it loses."""


class Proposals(NamedTuple):
    """Pairs of groups that might merge, each named by a host of either, with the figures for the scorer."""

    one: np.ndarray
    other: np.ndarray
    pair: np.ndarray | None
    """The row of those hosts in `Grouping.pairs`; None where only their company proposed them."""
    columns: Columns


class Ties(NamedTuple):
    """A round's proposals, with the affinities that it gave them."""

    one: np.ndarray
    other: np.ndarray
    pair: np.ndarray | None
    affinity: np.ndarray
    by_spelling: np.ndarray
    """The affinity without context."""


@dataclass(frozen=True)
class Grouping:
    partings: Partings
    pairs: Pairs
    affinity: np.ndarray
    """Of each pair, by the last round that judged pairs."""
    groups: np.ndarray
    """Each host's group, numbered from zero."""
    richness: float = 0
    """What the language adds to the log odds that a pair is related."""
    boldness: float = 0
    """What its pairs add to the log odds that two groups are one."""
    ties: tuple[Ties, ...] = ()
    merges: tuple[Merges, ...] = ()
    """Both have an entry from each round that merged groups. A merge names a host of each group."""

    @classmethod
    def start(cls, partings: Partings) -> Grouping:
        """Each host is alone. A pair's first affinity is high if its core is no chance, and holds both roots."""
        pairs, letters, starts = (
            align(partings, *candidate_pairs(partings)),
            partings.root_letters,
            partings.places.spelled.starts,
        )
        lost = sum(
            np.diff(letters[starts])[host] - (letters[start + pairs.length] - letters[start])
            for host, start in ((pairs.short, pairs.short_start), (pairs.long, pairs.long_start))
        )
        surprise = core_surprise(partings.places, pairs.short_start, pairs.long_start, pairs.length)
        affinity = (np.exp(-lost / _LOST_LETTERS) / (1 + np.exp(-surprise))).astype(np.float32)
        return cls(partings, pairs, affinity, np.arange(len(starts) - 1, dtype=np.int32))

    def merged(self, ties: Ties, threshold: float) -> Grouping:
        """The grouping after average link over the ties."""
        into, merges = merge_groups(
            self.sizes, self.groups[ties.one], self.groups[ties.other], ties.affinity, threshold
        )
        first_host = np.unique(self.groups, return_index=True)[1]
        merges = merges._replace(kept=first_host[merges.kept], absorbed=first_host[merges.absorbed])
        return replace(self, groups=numbered(into[self.groups]), ties=(*self.ties, ties), merges=(*self.merges, merges))

    @property
    def places(self) -> Places:
        return self.partings.places

    @property
    def hosts(self) -> Hosts:
        return self.places.hosts

    @cached_property
    def sizes(self) -> np.ndarray:
        """The number of hosts in each group."""
        return np.bincount(self.groups)

    @cached_property
    def tokens(self) -> np.ndarray:
        """The sum of the counts of each group's hosts."""
        return np.bincount(self.groups, self.hosts.counts)

    @cached_property
    def is_inside(self) -> np.ndarray:
        """For each pair, whether its hosts are in one group."""
        return self.groups[self.pairs.short] == self.groups[self.pairs.long]

    @cached_property
    def shared(self) -> Shared:
        """What each group's hosts share. The one with the strongest ties to the others is the most typical."""
        pairs, inside = self.pairs, self.affinity * self.is_inside
        centrality = np.bincount(np.concatenate([pairs.short, pairs.long]), np.tile(inside, 2), len(self.groups))
        return Shared.of(self.places.spelled, self.groups, centrality, self.partings.worth)

    def of_language(self, rows: int) -> Columns:
        """A column for each of `LANGUAGE_FEATURES`."""
        figures = {"counted": self.hosts.counted, "richness": self.richness}
        return {name: np.broadcast_to(np.float32(value), rows) for name, value in figures.items()}


LANGUAGE_FEATURES = {
    "counted": "Whether the lexicon has counts.",
    "richness": "What the scorer of richness found for the language.",
}


def core_surprise(places: Places, start: np.ndarray, other_start: np.ndarray, length: np.ndarray) -> np.ndarray:
    """Minus the log of how many hosts would have the letters that two share, by chance."""
    costs = places.chance_costs
    both = costs[start + length] - costs[start] + costs[other_start + length] - costs[other_start]
    return (both / 2 - np.log(len(places.hosts))).astype(np.float32)

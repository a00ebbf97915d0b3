"""The state of the work between two rounds, and what a round puts before its scorer."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Literal, NamedTuple

import numpy as np

from paramorph_spark.lexemes.arrays import numbered
from paramorph_spark.lexemes.cuts import FormCuts, find_cuts
from paramorph_spark.lexemes.forms import Forms
from paramorph_spark.lexemes.merging import merge_groups
from paramorph_spark.lexemes.pairs import Pairs, Reach, endings_with_doubling, find_pairs
from paramorph_spark.model.scorer import Columns

_SUFFIX_REACH = Reach(longest_ending=10, pairs_anyway=1_000_000, pairs_per_form=25)
_COMPARED_ALTERNATIONS = 10
_WEAKEST_TIE = 0.02
"""Weaker ties between groups that stay apart are forgotten."""

Difference = Literal["prefixes", "endings", "roots", "stems"]
"""What alternates between two forms or groups. Groups with different `stems` are tied by their company alone."""


class Proposals(NamedTuple):
    """Pairs of groups that might merge, with the figures for the scorer. `one` and `other` are the cuts at which
    the two groups' closest forms part.
    """

    one: np.ndarray
    other: np.ndarray
    support: np.ndarray
    """How many stems show the same difference."""
    columns: Columns
    difference: Difference
    by_spelling: np.ndarray | None = None
    """Where context revises the affinities, those that spelling alone gave."""


class Ties(NamedTuple):
    """Pairs of words, and the affinity that a round gave to them or to their groups."""

    difference: Difference
    forms: Forms
    """As they were in that round."""
    one: np.ndarray
    other: np.ndarray
    support: np.ndarray
    affinity: np.ndarray
    by_spelling: np.ndarray
    """The affinity without context."""


@dataclass(frozen=True)
class Grouping:
    forms: Forms
    cuts: FormCuts
    pairs: Pairs
    affinity: np.ndarray
    """Of each pair, by the last round that judged pairs."""
    suffix_strength: float
    """The mean support of the language's commonest alternations of endings: the scale of all other supports."""
    groups: np.ndarray
    """Each form's group, numbered from zero."""
    ties: tuple[Ties, ...] = ()
    """From each round that merged groups."""

    @classmethod
    def start(cls, forms: Forms) -> Grouping:
        """Each form is alone."""
        cuts = find_cuts(forms.spellings)
        pairs = find_pairs(cuts, endings_with_doubling(cuts), _SUFFIX_REACH)
        return cls(forms, cuts, pairs, np.zeros(len(pairs.first)), strength(pairs), np.arange(len(forms)))

    def merged(self, proposals: Proposals, affinity: np.ndarray, threshold: float, silence: float) -> Grouping:
        """The grouping after average link over the proposals."""
        one, other, word = self.cuts.form[proposals.one], self.cuts.form[proposals.other], self.forms.commonest_word
        into = merge_groups(self.sizes, self.groups[one], self.groups[other], affinity, threshold, silence)
        by_spelling = affinity if proposals.by_spelling is None else proposals.by_spelling
        is_inside = into[self.groups[one]] == into[self.groups[other]]
        kept = np.flatnonzero(is_inside | (np.maximum(affinity, by_spelling) > _WEAKEST_TIE))
        ties = Ties(
            proposals.difference,
            self.forms,
            word[one[kept]],
            word[other[kept]],
            proposals.support[kept],
            affinity[kept],
            by_spelling[kept],
        )
        return replace(self, groups=numbered(into[self.groups]), ties=(*self.ties, ties))

    @cached_property
    def sizes(self) -> np.ndarray:
        """The number of forms in each group."""
        return np.bincount(self.groups)

    @cached_property
    def tokens(self) -> np.ndarray:
        """The sum of the counts of each group's forms."""
        return np.bincount(self.groups, self.forms.counts)

    @cached_property
    def log_counts(self) -> np.ndarray:
        """Each form's count, against the rarest form's."""
        return np.log(self.forms.counts / self.forms.counts.min()).astype(np.float32)

    @cached_property
    def standard_counts(self) -> np.ndarray:
        """Each form's log count, in standard deviations from the mean; zero in a list without counts."""
        return (self.log_counts - self.log_counts.mean()) / (self.log_counts.std() + 0.1)

    @cached_property
    def group_counts(self) -> np.ndarray:
        """Each group's log count, on the scale of `standard_counts`."""
        if not self.log_counts.any():
            return np.zeros(len(self.sizes))
        log_counts = np.log(self.tokens / self.forms.counts.min())
        return (log_counts - self.log_counts.mean()) / (self.log_counts.std() + 0.1)

    @cached_property
    def say(self) -> np.ndarray:
        """A weight for each form, of mean one, that grows with its count. A common form's relatives were all seen."""
        weights = np.square(self.log_counts) + 0.1
        return weights / weights.mean()

    def everywhere(self, value: float, rows: np.ndarray) -> np.ndarray:
        """A figure of the whole language, as a column beside `rows`."""
        return np.broadcast_to(np.float32(value), len(rows))


def strength(pairs: Pairs) -> float:
    """The mean support of the commonest alternations, and at least one."""
    supports = np.zeros(pairs.alternation.max(initial=0) + 1)
    supports[pairs.alternation] = pairs.support
    return max(1.0, float(np.sort(supports)[-_COMPARED_ALTERNATIONS:].mean()))

"""Pairs of groups that a pair of hosts ties, and what speaks for and against merging them."""

import numpy as np
from scipy.special import expit

from paramorph_spark.lexemes.alignment import best_runs, keys_of
from paramorph_spark.lexemes.arrays import (
    best_rows,
    greatest,
    mean_of_others,
    numbered,
    paired,
    sizes,
    sum_of_others,
)
from paramorph_spark.lexemes.grouping import LANGUAGE_FEATURES, Grouping, Proposals, core_surprise
from paramorph_spark.lexemes.pair_evidence import Figures, columns_of
from paramorph_spark.lexemes.roots import NOWHERE, Shared
from paramorph_spark.model.scorer import Scorer
from paramorph_spark.runtime.kernels import compiled

_OF_EACH_GROUP = {
    "size": "Hosts in the {group} group.",
    "count": "The {group} group's log count, against the mean.",
    "cohesion": "The mean affinity of the pairs inside the {group} group.",
    "pull": "The sum of the ties' affinities, against that of the pairs inside the {group} group.",
    "rival": "`mean_affinity`, against the best that the {group} group has.",
    "excess_before": "Letters that the {group} group shares before the joint root.",
    "excess_after": "Letters that the {group} group shares after the joint root.",
    "begins": "The mean log chance that a host of the {group} group parts from a relative where the joint root begins.",
    "prefix_uses": "The mean log number of other hosts whose group shares what follows the same prefix.",
    "near_begins": "The mean log share of places after the same three letters at which what a group shares begins.",
    "ending_uses": "As `{group}_prefix_uses`, for the ending.",
    "near_ends": "As `{group}_near_begins`, before the same three letters.",
}
GROUPS = Scorer(
    "groups",
    {
        **LANGUAGE_FEATURES,
        "mean_affinity": "The mean affinity of all pairs of the two groups' hosts. A pair that is no tie has none.",
        "tie_affinity": "The mean affinity of the ties: the pairs that passed the sieve.",
        "best_affinity": "The greatest of those affinities.",
        "tied_share": "The share of all pairs that are ties.",
        "tie_support": "The mean log number of pairs with a tie's pattern.",
        "tie_completeness": "Other pairs with a tie's endings, against the hosts with the rarer; the ties' mean.",
        "joined_pattern": "How often a tie's pattern is inside a group elsewhere, on average.",
        "root_length": "Letters in the joint root, which both groups share. The short group shares fewer of its own.",
        "root_surprise": "How unlikely it is that a host has the joint root by chance.",
        "support": "Other proposals whose groups exceed their root by these letters, if that is no chance.",
        "completeness": "Their number, against that of the groups whose shared letters end as the long one's do.",
        "usual_affinity": "Their mean `tie_affinity`.",
        **{
            f"{group}_{name}": meaning.format(group=group)
            for group in ("short", "long")
            for name, meaning in _OF_EACH_GROUP.items()
        },
    },
)
_SPEAKERS = 10
"""The most typical hosts of a group speak for it."""
_LONGEST_EXCESS = 5


def propose_groups(grouping: Grouping) -> Proposals:
    """Each two groups with a tie between them, named by their strongest tie."""
    evidence = _Evidence(grouping)
    parts = evidence.of_ties(), evidence.of_groups(), evidence.of_affixes(), evidence.of_difference()
    columns = columns_of(*parts)
    best = evidence.ties[best_rows(evidence.proposal, evidence.affinity)]
    pairs = grouping.pairs
    return Proposals(pairs.short[best], pairs.long[best], best, columns | grouping.of_language(len(best)))


class _Evidence:
    def __init__(self, grouping: Grouping) -> None:
        self.grouping, self.shared = grouping, grouping.shared
        self.ties = np.flatnonzero(~grouping.is_inside)
        self.affinity = grouping.affinity[self.ties]
        one, other = (grouping.groups[hosts[self.ties]] for hosts in (grouping.pairs.short, grouping.pairs.long))
        order = np.argsort(np.lexsort((grouping.sizes, self.shared.length)))
        short, long = np.where(order[one] < order[other], (one, other), (other, one))
        keys, self.proposal = np.unique(paired(short, long), return_inverse=True)
        self.short, self.long = np.divmod(keys, 1 << 32)
        self.tie_count, self.total = np.bincount(self.proposal), np.bincount(self.proposal, self.affinity)
        self.pair_count = grouping.sizes[self.short] * grouping.sizes[self.long]
        self.counts = grouping.hosts.standardized(grouping.tokens)

        start, end = self.shared.start, self.shared.start + self.shared.length
        spans = start[self.short], end[self.short], start[self.long], end[self.long]
        *root_starts, self.length = best_runs(grouping.places.spelled.letters, grouping.partings.worth, *spans)
        self.sides = list(zip(("short", "long"), (self.short, self.long), root_starts, strict=True))
        """For each of the two groups: its name, its number, and the joint root's first place in it."""

    def of_ties(self) -> Figures:
        pairs, inside = self.grouping.pairs, self.grouping.is_inside

        def over_ties(values: np.ndarray) -> np.ndarray:
            return np.bincount(self.proposal, values[self.ties]) / self.tie_count

        yield "mean_affinity", self.total / self.pair_count
        yield "tie_affinity", self.total / self.tie_count
        yield "best_affinity", greatest(len(self.total), self.proposal, self.affinity)
        yield "tied_share", self.tie_count / self.pair_count
        yield "tie_support", over_ties(np.log(sizes(pairs.pattern)))
        others, with_ending = sizes(pairs.endings) - 1, self.grouping.places.end.hosts
        short, long = with_ending[pairs.short_start + pairs.length], with_ending[pairs.long_start + pairs.length]
        yield "tie_completeness", over_ties(np.minimum(others / np.minimum(short, long), 1))
        yield "joined_pattern", over_ties(mean_of_others(pairs.pattern, inside, prior=0.2))

    def of_groups(self) -> Figures:
        grouping, size, mean = self.grouping, len(self.counts), self.total / self.pair_count
        own = grouping.groups[grouping.pairs.short]
        inner_total = np.bincount(own, grouping.affinity * grouping.is_inside, size)
        cohesion = inner_total / np.maximum(np.bincount(own, grouping.is_inside, size), 1)
        best = greatest(size, np.concatenate([self.short, self.long]), np.tile(mean, 2))
        for name, group, start in self.sides:
            before = start - self.shared.start[group]
            yield f"{name}_size", grouping.sizes[group]
            yield f"{name}_count", self.counts[group]
            yield f"{name}_cohesion", cohesion[group]
            yield f"{name}_pull", self.total / (inner_total[group] + 1)
            yield f"{name}_rival", mean / (best[group] + 1e-9)
            yield f"{name}_excess_before", before
            yield f"{name}_excess_after", self.shared.length[group] - before - self.length

    def of_affixes(self) -> Figures:
        """Whether the joint root would leave the hosts with affixes like those of the groups so far."""
        grouping, shared, places, partings = self.grouping, self.shared, self.grouping.places, self.grouping.partings
        grouped = np.flatnonzero((shared.places != NOWHERE) & (grouping.sizes[grouping.groups] > 1))
        begins, ends = np.zeros((2, len(places)), np.float32)
        begins[shared.places[grouped]] = ends[shared.places[grouped] + shared.length[grouping.groups[grouped]]] = 1
        at_start = {
            "begins": np.log(partings.begins + 1e-3),
            "prefix_uses": np.log1p(sum_of_others(places.start.piece, begins)),
            "near_begins": np.log(mean_of_others(places.around(3, 0), begins, prior=0) + 0.01),
        }
        at_end = {
            "ending_uses": np.log1p(sum_of_others(places.end.piece, ends)),
            "near_ends": np.log(mean_of_others(places.around(0, 3), ends, prior=0) + 0.01),
        }
        for figures, into_root in ((at_start, 0), (at_end, self.length)):
            table = np.stack(list(figures.values()), axis=1, dtype=np.float32)
            for name, group, start in self.sides:
                means = _mean_over_hosts(shared, table, group, start - shared.start[group] + into_root)
                yield from zip((f"{name}_{figure}" for figure in figures), means, strict=True)

    def of_difference(self) -> Figures:
        """What the other proposals say whose groups differ in the same way, as `walk` and `walker` do."""
        spelled, shared, (short, long) = self.grouping.places.spelled, self.shared, self.sides
        excess = [
            keys_of(
                spelled.pieces(shared.start[group], start),
                spelled.pieces(start + self.length, shared.start[group] + shared.length[group]),
            )
            for _, group, start in self.sides
        ]
        difference = numbered(keys_of(*excess))
        surprise = core_surprise(self.grouping.places, short[2], long[2], self.length)
        yield "root_length", self.length
        yield "root_surprise", surprise
        yield "support", np.maximum(sum_of_others(difference, expit(surprise)), 0)
        yield "completeness", (sizes(difference) - 1) / self._ending_alike(self.long, long[2] + self.length)
        yield "usual_affinity", mean_of_others(difference, self.total / self.tie_count)

    def _ending_alike(self, groups: np.ndarray, places: np.ndarray) -> np.ndarray:
        """For some groups, how many groups' shared letters end in those that they have from a place on."""
        pieces, start, end = (
            self.grouping.places.spelled.pieces,
            self.shared.start,
            self.shared.start + self.shared.length,
        )
        letters = np.minimum(end[groups] - places, _LONGEST_EXCESS)
        alike = [sizes(numbered(pieces(np.maximum(end - last, start), end))) for last in range(_LONGEST_EXCESS + 1)]
        return np.stack(alike)[letters, groups]


@compiled
def _mean_over_hosts(shared: Shared, table: np.ndarray, groups: np.ndarray, letters: np.ndarray) -> np.ndarray:
    """For each group, the mean of the table's rows at the place that is so many `letters` into what its hosts share."""
    means = np.zeros((table.shape[1], len(groups)), np.float32)
    members, firsts, places = shared.members, shared.firsts, shared.places
    for row, group in enumerate(groups):
        speakers = 0
        for member in range(firsts[group], min(firsts[group + 1], firsts[group] + _SPEAKERS)):
            place = places[members[member]]
            if place != NOWHERE:
                speakers += 1
                for figure in range(len(means)):
                    means[figure, row] += table[place + letters[row], figure]
        for figure in range(len(means)):
            means[figure, row] /= speakers
    return means

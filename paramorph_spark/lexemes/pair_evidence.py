"""What speaks for and against a pair of hosts, as figures that mean the same in any language and script."""

from collections.abc import Iterator

import numpy as np
from scipy.special import expit

from paramorph_spark.lexemes.arrays import (
    correlation_of_others,
    graph_of,
    greatest,
    mean_by,
    mean_of_others,
    numbered,
    overlaps,
    paired,
    sizes,
    sum_by,
    sum_of_others,
    unordered,
)
from paramorph_spark.lexemes.grouping import LANGUAGE_FEATURES, Grouping, Proposals, core_surprise
from paramorph_spark.model.scorer import Columns, Scorer
from paramorph_spark.runtime.threads import in_parallel

Figures = Iterator[tuple[str, np.ndarray]]

_SIEVE_FEATURES = {
    "counted": LANGUAGE_FEATURES["counted"],
    "short_usual_ends": "The mean chance of parting from a relative there, in other hosts with the short one's ending.",
    "long_usual_ends": "The same for the long host's ending.",
    "short_count": "The short host's log count, against the mean.",
    "long_count": "The same for the long host.",
    "long_begins": "The chance that the long host parts from a relative where the core begins.",
    "long_ends": "The same where the core ends.",
    "long_ending": "Letters of the long host after the core.",
    "long_ending_share": "The share of all hosts that have that ending.",
    "long_lost_after": "The letters of the long host's likely root that lie after the core.",
    "ending_completeness": "`ending_support`, as a share of the hosts with the short host's ending.",
    "core_length": "Letters in the core.",
    "core_surprise": "How unlikely it is that a host has the core by chance.",
    "start_crowd": "Hosts that start as one of the two does, up to the end of the core; the greater number.",
    "rejoined": "Letters that the two share outside the core, beyond a gap.",
    "changed_consonants": "Consonants in those gaps.",
    "changed_accents": "Letters of the core whose accents differ.",
    "usual_accents": "Where accents differ: how often they do in other pairs with this pattern.",
    "doubled": "Whether an ending begins by doubling the core's last letter.",
    "long_prefix_share": "The share of all hosts that have the long host's prefix.",
    "long_prefix_cost": "How unlikely the letters of its prefix are, each after the three before it.",
    "long_ending_cost": "The same for its ending.",
    "prefix_support": "The affinity of other cores that take both prefixes.",
    "ending_support": "The affinity of other cores that take both endings.",
    "reduplication_support": "The affinity of other cores with these prefixes, if copied letters count as the same.",
    "change_support": "The affinity of other pairs with the same gaps.",
    "pattern_support": "The affinity of other pairs with the same pattern.",
    "prefix_completeness": "`prefix_support`, as a share of the hosts with the long host's prefix.",
    "pattern_completeness": "`pattern_support`, against the hosts that would have the pattern's affixes by chance.",
    "prefix_cores": "How often the core is no chance, in other pairs with these prefixes.",
    "ending_cores": "The same for these endings.",
    "usual_ratio": "How much commoner the long host is than the short one, in other pairs with this pattern.",
    "ratio_spread": "How far from that the other pairs' ratios are.",
    "affinity": "The pair's affinity so far.",
    "usual_endings": "The mean affinity of other pairs with these endings.",
    "usual_core": "The same for this core.",
}
SIEVE = Scorer("sieve", _SIEVE_FEATURES)
"""A first look at every candidate. It drops the hopeless, and weighs the rest for the supports of the second."""
PAIRS = Scorer(
    "pairs",
    _SIEVE_FEATURES
    | LANGUAGE_FEATURES
    | {
        "usual_prefixes": "The mean affinity of other pairs with these prefixes.",
        "usual_pattern": "The same for this pattern.",
        "usual_letters_before": "The mean affinity of other pairs that part before the core with the same two letters.",
        "usual_letters_after": "The same for pairs that part after the core with the same two letters.",
        "long_ending_rate": "The best affinity at which other hosts with the long host's ending part there.",
        "completeness_in_context": "The completeness of the endings, among cores with this last letter.",
        "common_completeness": "The support of the endings against the hosts with the long one's, weighed by count.",
        "count_correlation": "How closely the two hosts' counts go together in other pairs with this pattern.",
        "short_partners": "The sum of the short host's affinities.",
        "long_partners": "The same for the long host.",
        "short_overlap": "The share of the short host's affinities that the long one has too.",
        "long_overlap": "The share of the long host's affinities that the short one has too.",
        "long_rival": "The pair's affinity, against the best that the long host has.",
    },
)


def propose_for_sieve(grouping: Grouping) -> Proposals:
    """All pairs, with the figures that are cheap enough for millions of them."""
    evidence = _Evidence(grouping)
    proposals = evidence.proposals(evidence.of_core(), evidence.of_hosts(), evidence.of_alternations())
    del proposals.columns["richness"]
    return proposals


def propose_pairs(grouping: Grouping) -> Proposals:
    """The pairs that passed the sieve, with all their figures."""
    evidence = _Evidence(grouping)
    cheap = evidence.of_core(), evidence.of_hosts(), evidence.of_alternations()
    return evidence.proposals(*cheap, evidence.of_similar_pairs(), evidence.of_partners())


def columns_of(*parts: Figures) -> Columns:
    """The parts are computed side by side."""
    of_parts: list[Columns] = in_parallel(dict, parts)
    return {name: values for columns in of_parts for name, values in columns.items()}


class _Evidence:
    """A pair counts towards another's support by its affinity so far, and never towards its own."""

    def __init__(self, grouping: Grouping) -> None:
        self.grouping, self.partings, self.places = grouping, grouping.partings, grouping.places
        self.pairs, self.affinity = pairs, affinity = grouping.pairs, grouping.affinity
        self.short_end, self.long_end = pairs.short_start + pairs.length, pairs.long_start + pairs.length
        before, after = self.places.start.length, self.places.end.length
        self.has_prefix = before[pairs.short_start] + before[pairs.long_start] > 0
        self.has_ending = after[self.short_end] + after[self.long_end] > 0
        self.surprise = core_surprise(self.places, pairs.short_start, pairs.long_start, pairs.length)
        self.counts = grouping.hosts.standardized(grouping.hosts.counts)
        self.core_with_prefixes, core_with_endings = in_parallel(
            lambda alternation: numbered(paired(alternation, pairs.core)), (pairs.prefixes, pairs.endings)
        )
        self.prefix_support = self.has_prefix * _support_of_cores(pairs.prefixes, affinity, self.core_with_prefixes)
        self.ending_support = self.has_ending * _support_of_cores(pairs.endings, affinity, core_with_endings)

    def proposals(self, *parts: Figures) -> Proposals:
        columns, size = columns_of(*parts), len(self.affinity)
        return Proposals(self.pairs.short, self.pairs.long, np.arange(size), columns | self.grouping.of_language(size))

    def of_core(self) -> Figures:
        pairs, letters, with_start = self.pairs, self.places.spelled.letters, self.places.start.hosts
        yield "core_length", pairs.length
        yield "core_surprise", self.surprise
        yield "start_crowd", np.maximum(with_start[self.short_end], with_start[self.long_end])
        yield "rejoined", pairs.rejoined
        yield "changed_consonants", pairs.changed_consonants
        yield "changed_accents", pairs.changed_accents
        changed = pairs.changed_accents > 0
        yield "usual_accents", changed * mean_of_others(pairs.pattern, changed, self.affinity)
        doubles = letters == np.roll(letters, 1)
        yield "doubled", doubles[self.short_end] | doubles[self.long_end]

    def of_hosts(self) -> Figures:
        pairs, places, partings, size = self.pairs, self.places, self.partings, len(self.places.hosts)
        start, end, costs = pairs.long_start, self.long_end, places.costs
        first, last = places.first[start], places.last[start]
        yield "short_usual_ends", partings.usual_ends[self.short_end]
        yield "long_usual_ends", partings.usual_ends[end]
        yield "short_count", self.counts[pairs.short]
        yield "long_count", self.counts[pairs.long]
        yield "long_begins", partings.begins[start]
        yield "long_ends", partings.ends[end]
        yield "long_ending", last - end
        yield "long_ending_share", places.end.hosts[end] / size
        yield "long_prefix_share", places.start.hosts[start] / size
        yield "long_lost_after", partings.root_letters[last] - partings.root_letters[end]
        yield "long_prefix_cost", costs[start] - costs[first]
        yield "long_ending_cost", costs[last] - costs[end]
        yield "ending_completeness", self.ending_support / places.end.hosts[self.short_end]
        yield "prefix_completeness", self.prefix_support / places.start.hosts[start]

    def of_alternations(self) -> Figures:
        pairs, affinity = self.pairs, self.affinity
        has_gap, pattern_support = pairs.rejoined > 0, _support(pairs.pattern, affinity)
        yield "prefix_support", self.prefix_support
        yield "ending_support", self.ending_support
        copied = _support_of_cores(pairs.reduplication, affinity, self.core_with_prefixes)
        yield "reduplication_support", self.has_prefix * copied
        yield "change_support", has_gap * _support(pairs.changes, affinity)
        yield "pattern_support", pattern_support
        yield "pattern_completeness", pattern_support / pairs.pattern_hosts

        no_chance = expit(self.surprise)
        yield "prefix_cores", mean_of_others(pairs.prefixes, no_chance)
        yield "ending_cores", mean_of_others(pairs.endings, no_chance)

        ratio = self.counts[pairs.long] - self.counts[pairs.short]
        usual_ratio = mean_of_others(pairs.pattern, ratio, affinity, prior=0)
        yield "usual_ratio", usual_ratio
        yield "ratio_spread", mean_of_others(pairs.pattern, np.abs(ratio - usual_ratio), affinity)

        yield "affinity", affinity
        yield "usual_endings", mean_of_others(pairs.endings, affinity)
        yield "usual_core", mean_of_others(pairs.core, affinity)

    def of_similar_pairs(self) -> Figures:
        pairs, places, affinity, letters = self.pairs, self.places, self.affinity, self.places.spelled.letters
        letters_before = numbered(unordered(letters[pairs.short_start - 1], letters[pairs.long_start - 1]))
        letters_after = numbered(unordered(letters[self.short_end], letters[self.long_end]))
        yield "usual_prefixes", mean_of_others(pairs.prefixes, affinity)
        yield "usual_pattern", mean_of_others(pairs.pattern, affinity)
        yield "usual_letters_before", mean_of_others(letters_before, affinity)
        yield "usual_letters_after", mean_of_others(letters_after, affinity)

        best_parting = greatest(len(places), np.concatenate([self.short_end, self.long_end]), np.tile(affinity, 2))
        yield "long_ending_rate", mean_of_others(places.end.piece, best_parting, prior=0)[self.long_end]

        # The core's last letter tells spelling rules and declensions apart.
        in_context = _support(numbered(paired(pairs.endings, letters[self.short_end - 1])), affinity)
        with_letter = np.minimum(places.end.hosts[self.short_end - 1], places.end.hosts[self.long_end - 1])
        yield "completeness_in_context", self.has_ending * in_context / with_letter

        # A common host's relatives were all seen, so what it lacks does not exist.
        commonness = np.square(np.log(places.hosts.counts / places.hosts.counts.min())) + 0.1
        commonness /= commonness.mean()
        found = _support(pairs.endings, affinity * commonness[pairs.long])
        possible = sum_by(places.end.piece, commonness[places.host])[self.long_end] + 1
        yield "common_completeness", self.has_ending * found / possible
        short_count, long_count = self.counts[pairs.short], self.counts[pairs.long]
        yield "count_correlation", correlation_of_others(pairs.pattern, short_count, long_count, affinity)

    def of_partners(self) -> Figures:
        """The forms of one lexeme have the same partners."""
        short, long, affinity, size = self.pairs.short, self.pairs.long, self.affinity, len(self.places.hosts)
        graph = graph_of(size, short, long, affinity)
        partners, shared = graph.sum(axis=1), overlaps(graph, short, long) + affinity
        for name, host in (("short", short), ("long", long)):
            yield f"{name}_partners", partners[host]
            yield f"{name}_overlap", shared / partners[host]
        yield "long_rival", affinity / greatest(size, np.concatenate([short, long]), np.tile(affinity, 2))[long]


def _support(alternation: np.ndarray, affinity: np.ndarray) -> np.ndarray:
    """The affinity of the other pairs with an alternation."""
    return np.maximum(sum_of_others(alternation, affinity), 0)


def _support_of_cores(alternation: np.ndarray, affinity: np.ndarray, with_core: np.ndarray) -> np.ndarray:
    """The same for other cores. The pairs of one lexeme repeat an alternation, so a core counts once, by their mean.

    `with_core` numbers each pair's core and alternation together.
    """
    return np.maximum(sum_by(alternation, affinity / sizes(with_core)) - mean_by(with_core, affinity), 0)

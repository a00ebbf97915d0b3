from collections import Counter, defaultdict
from functools import cache
from math import log, sqrt
from operator import attrgetter
from statistics import fmean

import pytest

from paramorph_spark.lexemes.pair_evidence import PAIRS, SIEVE, propose_for_sieve, propose_pairs
from tests.lexemes.features.lexicon import RICHNESS, sample
from tests.lexemes.features.oracle import (
    VOWELS,
    Cut,
    alike,
    assert_features,
    best_run,
    changed_accents,
    either_order,
    logistic,
    usual,
)

affinity, pattern, prefixes, endings = map(attrgetter, ("affinity", "pattern", "prefixes", "endings"))


def support(key, value=affinity):
    """For each pair, the sum over the others with its key."""
    values = {pair: value(pair) for pair in sample().pairs}
    return {pair: sum(map(values.get, own)) - values[pair] for pair, own in alike(values, key).items()}


def support_of_cores(key, affixes):
    """The pairs that have one core with the same affixes count as one. A pair's own core does not count."""
    repeats = alike(sample().pairs, lambda pair: (pair.short.core, affixes(pair)))
    others = support(key, lambda pair: pair.affinity / len(repeats[pair]))
    own_core = {p: sum(other.affinity for other in repeats[p] if other != p) / len(repeats[p]) for p in others}
    return {p: any(affixes(p)) * max(others[p] - own_core[p], 0) for p in others}


def reduplication(pair):
    def with_copies(cut):
        first_two = cut.begin.end[:2]
        return "".join(str(first_two.index(letter)) if letter in first_two else letter for letter in cut.prefix)

    return either_order(with_copies(pair.short), with_copies(pair.long))


@cache
def sieve_rows():
    known = sample()
    pairs, size, with_start, with_end = known.pairs, len(known.hosts), known.with_start, known.with_end
    count = {host: known.standardized(count) for host, count in known.counts.items()}
    surprise = {p: known.surprise(p.short, p.long) for p in pairs}
    accents = {p: changed_accents(p.short, p.long) for p in pairs}
    ratio = {p: count[p.long.host] - count[p.short.host] for p in pairs}
    usual_ratio = usual(pairs, pattern, ratio.get, affinity, prior=0)
    usual_accents = usual(pairs, pattern, lambda p: accents[p] > 0, affinity)
    of_gaps = support(attrgetter("gaps"))
    tables = {
        "core_surprise": surprise,
        "changed_accents": accents,
        "prefix_support": support_of_cores(prefixes, prefixes),
        "ending_support": support_of_cores(endings, endings),
        "reduplication_support": support_of_cores(reduplication, prefixes),
        "pattern_support": support(pattern),
        "prefix_cores": usual(pairs, prefixes, lambda p: logistic(surprise[p])),
        "ending_cores": usual(pairs, endings, lambda p: logistic(surprise[p])),
        "usual_ratio": usual_ratio,
        "ratio_spread": usual(pairs, pattern, lambda p: abs(ratio[p] - usual_ratio[p]), affinity),
        "usual_endings": usual(pairs, endings, affinity),
        "usual_core": usual(pairs, lambda p: p.short.core, affinity),
    }

    def row(pair):
        short, long, own = pair.short, pair.long, {name: values[pair] for name, values in tables.items()}
        prefix, ending = Cut.of(long.host, 0, len(long.prefix)), Cut.of(long.host, len(long.end.start))
        by_chance = min(with_start[start] * with_end[end] / size for start, end in pair.outer)
        return own | {
            "counted": True,
            "affinity": pair.affinity,
            "short_usual_ends": known.usual_ends[short.end],
            "long_usual_ends": known.usual_ends[long.end],
            "short_count": count[short.host],
            "long_count": count[long.host],
            "long_begins": known.begins[long.begin],
            "long_ends": known.ends[long.end],
            "long_ending": len(long.ending),
            "long_ending_share": with_end[long.ending] / size,
            "long_prefix_share": with_start[long.prefix] / size,
            "long_lost_after": known.root_letters(ending),
            "long_prefix_cost": known.cost(prefix),
            "long_ending_cost": known.cost(ending),
            "core_length": len(short.core),
            "start_crowd": max(with_start[short.end.start], with_start[long.end.start]),
            "rejoined": pair.rejoined,
            "changed_consonants": sum(letter not in VOWELS for gap in pair.gaps for letter in "".join(gap)),
            "usual_accents": usual_accents[pair] if accents[pair] else 0,
            "doubled": short.core[-1] in (short.ending[:1], long.ending[:1]),
            "change_support": of_gaps[pair] if pair.gaps else 0,
            "ending_completeness": own["ending_support"] / with_end[short.ending],
            "prefix_completeness": own["prefix_support"] / with_start[long.prefix],
            "pattern_completeness": own["pattern_support"] / by_chance,
        }

    return list(map(row, pairs))


def count_correlations():
    """The spreads count the pair itself, and 2 more."""
    known = sample()

    def deviations(side):
        count = {p: known.standardized(known.counts[getattr(p, side).host]) for p in known.pairs}
        return {p: count[p] - mean for p, mean in usual(known.pairs, pattern, count.get, affinity, prior=0).items()}

    x, y = deviations("short"), deviations("long")
    together = support(pattern, lambda p: p.affinity * x[p] * y[p])
    return {
        pair: together[pair] / sqrt(spreads[0] * spreads[1])
        for pair, own in alike(known.pairs, pattern).items()
        for spreads in [[2 + sum(p.affinity * side[p] ** 2 for p in own) for side in (x, y)]]
    }


def further_rows():
    known = sample()
    pairs, partners, best_parting = known.pairs, defaultdict(dict), Counter()
    for pair in pairs:
        for one, other in ((pair.short, pair.long), (pair.long, pair.short)):
            partners[one.host][other.host] = pair.affinity
            best_parting[one.end] = max(best_parting[one.end], pair.affinity)
    ending_rate = usual(known.places, attrgetter("end"), lambda place: best_parting[place], prior=0)
    in_context = support(lambda p: (p.endings, p.short.core[-1]))

    least = min(known.counts.values())
    weights = {host: log(count / least) ** 2 + 0.1 for host, count in known.counts.items()}
    commonness = {host: weight / fmean(weights.values()) for host, weight in weights.items()}
    found, possible = support(endings, lambda p: p.affinity * commonness[p.long.host]), Counter()
    for place in known.places:
        possible[place.end] += commonness[place.host]

    tables = {
        "usual_prefixes": usual(pairs, prefixes, affinity),
        "usual_pattern": usual(pairs, pattern, affinity),
        "usual_letters_before": usual(pairs, lambda p: either_order(*(own[-1:] for own in p.prefixes)), affinity),
        "usual_letters_after": usual(pairs, lambda p: either_order(*(own[:1] for own in p.endings)), affinity),
        "count_correlation": count_correlations(),
    }

    def row(pair):
        short, long, has_ending = partners[pair.short.host], partners[pair.long.host], any(pair.endings)
        shared = pair.affinity + sum(min(short[host], long[host]) for host in short if host in long)
        with_letter = min(known.with_end[pair.short.core[-1] + ending] for ending in pair.endings)
        return {name: values[pair] for name, values in tables.items()} | {
            "richness": RICHNESS,
            "long_ending_rate": ending_rate[pair.long.end],
            "completeness_in_context": has_ending * in_context[pair] / with_letter,
            "common_completeness": has_ending * found[pair] / (possible[pair.long.ending] + 1),
            "short_partners": sum(short.values()),
            "long_partners": sum(long.values()),
            "short_overlap": shared / sum(short.values()),
            "long_overlap": shared / sum(long.values()),
            "long_rival": pair.affinity / max(long.values()),
        }

    return list(map(row, pairs))


def test_a_core_is_the_run_worth_most_and_the_long_host_is_longer_or_has_rarer_affixes():
    known = sample()

    def order(cut):
        return len(cut.host), -known.with_start[cut.prefix] * known.with_end[cut.ending]

    for short, long, *_ in known.pairs:
        best = best_run(Cut.of(short.host), Cut.of(long.host), known.worth)
        assert short.core == long.core and order(short) <= order(long)
        assert known.worth(short) + known.worth(long) == pytest.approx(sum(map(known.worth, best)))


def test_each_feature_of_the_sieve():
    assert_features(SIEVE.features, propose_for_sieve(sample().grouping).columns, sieve_rows(), constant=["counted"])


def test_each_feature_of_a_pair():
    rows = [cheap | further for cheap, further in zip(sieve_rows(), further_rows(), strict=True)]
    assert_features(PAIRS.features, propose_pairs(sample().grouping).columns, rows, constant=["counted", "richness"])


def test_without_counts_the_features_of_counts_are_zero():
    columns = propose_pairs(sample(counted=False).grouping).columns
    for name in ("counted", "short_count", "long_count", "usual_ratio", "ratio_spread", "count_correlation"):
        assert not columns[name].any()

from collections import defaultdict
from math import log
from statistics import fmean

import numpy as np
import pytest

from paramorph_spark.lexemes.richness import RICHNESS, boldness_of, richness_columns
from paramorph_spark.text.letters import skeleton
from tests.lexemes.features.lexicon import sample
from tests.lexemes.features.oracle import VOWELS, Cut, assert_features


def row(known):
    hosts, counts = known.hosts, [known.counts[host] for host in known.hosts]
    counted, words, lengths = len(set(counts)) > 1, set(map(skeleton, hosts)), list(map(len, hosts))
    endings = [cut.ending for pair in known.pairs for cut in (pair.short, pair.long)]
    second_parts = [end for _, start, end in known.places if start in words and min(len(start), len(end)) >= 4]
    by_pattern, total = defaultdict(list), 1 + sum(pair.affinity for pair in known.pairs)
    for pair in known.pairs:
        by_pattern[pair.pattern].append(pair.affinity)
    return {
        "counted": counted,
        "hosts": log(len(hosts)),
        "token_length": counted * log(fmean(lengths, counts) / fmean(lengths) / 0.75),
        "token_cost": counted * log(fmean([known.cost(Cut.of(host)) for host in hosts], counts) / 8 + 0.001),
        "vowel_partings": sum(ending[:1] in VOWELS for ending in endings) / (len(endings) + 1),
        "compounds": sum(part in words for part in second_parts) / (len(second_parts) + 1),
        "commonest_patterns": log((sum(sorted(map(sum, by_pattern.values()))[-10:]) + 1) / total),
        "lone_patterns": sum(own[0] for own in by_pattern.values() if len(own) == 1) / total,
    }


def test_each_feature_of_a_language():
    languages = [sample(), sample(20), sample(counted=False)]
    found = [richness_columns(known.grouping) for known in languages]
    columns = {name: np.concatenate([own[name] for own in found]) for name in found[0]}
    assert_features(RICHNESS.features, columns, list(map(row, languages)))


@pytest.mark.parametrize("of_unrelated", [0.001, 0.02])
def test_boldness_grows_as_partners_differ_and_pairs_are_unsure(of_unrelated):
    known = sample()
    affinity = np.where(known.grouping.is_inside, known.grouping.affinity**0.3, of_unrelated).astype(np.float32)
    partners = defaultdict(dict)
    ties = [(pair.short.host, pair.long.host, own) for pair, own in zip(known.pairs, affinity.tolist(), strict=True)]
    for one, other, own in ties:
        partners[one][other] = partners[other][one] = own

    def overlap(one, other, own):
        shared = own + sum(min(value, partners[other].get(host, 0)) for host, value in partners[one].items())
        return shared / fmean([sum(partners[one].values()), sum(partners[other].values())])

    expected = 5 * (0.755 - fmean([overlap(*tie) for tie in ties], affinity)) + 0.52 - fmean(affinity > 0.7, affinity)
    assert -0.6 < expected < 1.2
    assert boldness_of(known.grouping, affinity) == pytest.approx(expected, abs=1e-4)

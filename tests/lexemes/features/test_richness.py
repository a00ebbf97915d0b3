from collections import defaultdict
from math import log
from statistics import fmean

import numpy as np

from paramorph_spark.lexemes.richness import RICHNESS, richness_columns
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

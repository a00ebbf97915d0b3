from collections import Counter, defaultdict
from math import log, log2, log10

import numpy as np
import pytest

from paramorph_spark.lexemes.context.meanings import group_meanings
from paramorph_spark.lexemes.context.revision import CONTEXT, context_columns
from paramorph_spark.lexemes.group_evidence import propose_groups
from tests.lexemes.features.lexicon import FRAME, TOPIC, sample
from tests.lexemes.features.oracle import ROUNDING, alike, assert_features, direction, trust, usual


def test_a_meaning_discounts_the_directions_in_which_likely_pairs_differ():
    known = sample()
    vectors, counts = known.vectors, known.counts
    mean = np.average(list(vectors.values()), axis=0, weights=[trust(counts[host]) ** 2 for host in vectors])
    likely = [(pair.short.host, pair.long.host) for pair in known.pairs if pair.affinity > 0.5]
    differences = [vectors[one] - vectors[other] for one, other in likely if min(counts[one], counts[other]) >= 20]
    covariance = sum(np.outer(difference, difference) for difference in differences)
    covariance += (0.1 * covariance.diagonal().mean() + 15) * np.identity(len(mean))
    centres = [sum(trust(counts[host]) * (vectors[host] - mean) for host in members) for members in known.members]
    inverse = np.linalg.inv(covariance)
    inverse = np.round(256 * inverse / max(map(np.linalg.norm, inverse))) / 256
    expected = [direction([direction([centre]) @ inverse]) for centre in centres]
    assert group_meanings(known.grouping) == pytest.approx(np.array(expected), abs=1.5 / 256)


def fits(weights):
    """For each cut of a proposal's closest forms, its frame's cosine to that of all cuts with its affixes."""
    vectors, best = sample().vectors, defaultdict(float)
    for pair, weight in weights.items():
        for cut in (pair.short, pair.long):
            best[cut] = max(best[cut], weight)
    return {
        cut: vectors[cut.host][FRAME] @ direction(best[other] * vectors[other.host][FRAME] for other in own)
        for cut, own in alike(best, lambda cut: cut.affixes).items()
    }


def test_each_feature_of_context():
    known, proposals = sample(), propose_groups(sample().grouping)
    pairs = [known.pairs[pair] for pair in proposals.pair]
    drawn = np.random.default_rng(0).random(len(pairs)) ** 2
    affinity = dict(zip(pairs, drawn.tolist(), strict=True))
    groups = {p: (known.group_of[p.short.host], known.group_of[p.long.host]) for p in pairs}
    counts = {p: sorted(known.tokens[group] for group in groups[p]) for p in pairs}
    as_common = alike(pairs, lambda p: (int(log2(counts[p][0])), int(log10(counts[p][1]))))

    def cosines(vectors):
        return {p: vectors[one] @ vectors[other] for p, (one, other) in groups.items()}

    def in_band(values, weight):
        return {
            p: sum(values[each] * weight(affinity[each]) for each in own)
            / (sum(weight(affinity[each]) for each in own) + 1)
            for p, own in as_common.items()
        }

    def against_likely(values):
        return {p: values[p] - likely for p, likely in in_band(values, lambda own: own**2).items()}

    def of_pattern(values):
        return usual(pairs, lambda p: p.pattern, values.get, lambda p: trust(counts[p][0]), prior=0)

    cosine = cosines(group_meanings(known.grouping))
    meaning, topic = against_likely(cosine), against_likely(cosines(known.centroids(TOPIC)))
    frame = against_likely({p: known.vectors[p.short.host][FRAME] @ known.vectors[p.long.host][FRAME] for p in pairs})
    fit = fits({p: affinity[p] * trust(counts[p][0]) for p in pairs})
    worse_fit = {p: min(fit[p.short], fit[p.long]) for p in pairs}
    tables = {
        "meaning": meaning,
        "likely_meaning": in_band(cosine, lambda own: own**2),
        "unlikely_meaning": in_band(cosine, lambda own: (1 - own) ** 4),
        "usual_meaning": of_pattern(meaning),
        "topic": topic,
        "usual_topic": of_pattern(topic),
        "frame": frame,
        "usual_frame": of_pattern(frame),
        "worse_fit": worse_fit,
        "usual_worse_fit": of_pattern(worse_fit),
    }
    with_pattern, hopeful = Counter(pair.pattern for pair in known.pairs), defaultdict(list)
    for pair in pairs:
        for group in groups[pair] if affinity[pair] > 0.1 else ():
            hopeful[group].append(meaning[pair])
    rows = [
        {name: values[p] for name, values in tables.items()}
        | {
            "spelling": log((affinity[p] + 1e-4) / (1 - affinity[p] + 1e-4)),
            "lesser_count": counts[p][0],
            "greater_count": counts[p][1],
            "lesser_size": min(len(known.members[group]) for group in groups[p]),
            "core_length": len(p.short.core),
            "support": with_pattern[p.pattern] / len(known.pairs),
            "meaning_rival": meaning[p] - max([meaning[p], *hopeful[groups[p][0]], *hopeful[groups[p][1]]]),
            "better_fit": max(fit[p.short], fit[p.long]),
        }
        for p in pairs
    ]
    assert_features(CONTEXT.features, context_columns(known.grouping, proposals, drawn), rows, tolerance=ROUNDING)

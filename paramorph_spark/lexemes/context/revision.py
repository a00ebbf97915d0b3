"""What the company that words keep says of a round's proposals. A second scorer weighs it against their spelling."""

import numpy as np
from scipy.special import expit

from paramorph_spark.lexemes.alignment import Pairs
from paramorph_spark.lexemes.arrays import greatest, mean_of_others, numbered, paired, sizes, sum_by
from paramorph_spark.lexemes.context.meanings import centroids, group_meanings, products, trust
from paramorph_spark.lexemes.grouping import Grouping, Proposals
from paramorph_spark.lexemes.places import Places
from paramorph_spark.model.scorer import Columns, Network, Scorer
from paramorph_spark.runtime.threads import side_by_side

_FEATURES = {
    "spelling": "The log odds that the round's own scorer gave.",
    "lesser_count": "How often the rarer of the two groups occurs. A rare word's vector is noise.",
    "greater_count": "How often the commoner group occurs.",
    "lesser_size": "Forms in the smaller group.",
    "core_length": "Letters in the core of the two closest forms.",
    "support": "The share of all pairs that have their pattern.",
    "meaning": "The cosine of the two groups' meanings, less that of the likely proposals that are as common.",
    "likely_meaning": "That cosine of the likely proposals. Near zero, the vectors of such words say nothing.",
    "unlikely_meaning": "The same for the unlikely proposals.",
    "usual_meaning": "The mean of `meaning` over the other proposals whose closest forms have the same pattern.",
    "meaning_rival": "`meaning`, less the best that either group has in a proposal that is not hopeless; at most 0.",
    "topic": "The cosine of the two groups' topics, less that of the likely proposals that are as common.",
    "usual_topic": "Its mean over the other proposals with the same pattern.",
    "frame": "The cosine of the closest forms' frames, less that of the likely proposals that are as common.",
    "usual_frame": "Its mean over the other proposals with the same pattern.",
    "worse_fit": "Of the two closest forms, the lesser cosine of its frame to that of all forms with its affixes.",
    "better_fit": "The greater of those cosines.",
    "usual_worse_fit": "The mean of `worse_fit` over the other proposals with the same pattern.",
}
CONTEXT = Scorer("context", _FEATURES)
_HOPELESS = 0.1
_NEWTON_STEPS = 4
_LARGEST_SHIFT = 0.25
"""In log odds. Where spelling has few doubts, more would undo all that context found."""


def revised(scorer: Network, columns: Columns) -> np.ndarray:
    """The scorer's affinities, all shifted towards the sum that spelling's had.

    Context then says which proposals are right, and spelling how many. Spelling's scorers saw far more languages.
    """
    log_odds, trusted = scorer.log_odds(columns).astype(np.float64), trust(columns["lesser_count"])
    wanted, shift = np.sum(trusted * expit(columns["spelling"])), 0.0
    for _ in range(_NEWTON_STEPS):
        affinity = expit(log_odds + shift)
        slope = np.sum(trusted * affinity * (1 - affinity)) + 1
        shift = np.clip(shift + (wanted - np.sum(trusted * affinity)) / slope, -_LARGEST_SHIFT, _LARGEST_SHIFT)
    return expit(log_odds + shift).astype(np.float32)


def context_columns(grouping: Grouping, proposals: Proposals, affinity: np.ndarray) -> Columns:
    """`affinity` is what the round's own scorer gave."""
    assert proposals.pair is not None
    hosts, pairs, groups = grouping.hosts, grouping.pairs.only(proposals.pair), grouping.groups
    form, other_form = proposals.one, proposals.other
    one, other, counts = groups[form], groups[other_form], grouping.tokens
    lesser, greater = np.minimum(counts[one], counts[other]), np.maximum(counts[one], counts[other])
    band = numbered(paired(np.log2(lesser).astype(np.int64), np.log10(greater).astype(np.int64)))
    trusted = trust(lesser)

    def in_band(values: np.ndarray, weights: np.ndarray) -> np.ndarray:
        return sum_by(band, values * weights) / (sum_by(band, weights) + 1)

    def usual(values: np.ndarray) -> np.ndarray:
        return mean_of_others(pairs.pattern, values, trusted, prior=0)

    def against_likely(cosine: np.ndarray) -> np.ndarray:
        return cosine - in_band(cosine, affinity**2)

    def of_topics_and_frames() -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        topics, frames = centroids(groups, trust(hosts.counts), hosts.topics), hosts.frames
        topic = against_likely(products(topics, one, topics, other))
        frame = against_likely(products(frames, form, frames, other_form))
        return topic, frame, _fits(grouping.places, pairs, frames, affinity * trusted)

    meanings, (topic, frame, fits) = side_by_side(lambda: group_meanings(grouping), of_topics_and_frames)
    cosine = products(meanings, one, meanings, other)
    meaning = against_likely(cosine)
    # Cosines are moved above zero, where `greatest` starts.
    best = greatest(len(counts), np.concatenate([one, other]), np.tile((2 + meaning) * (affinity > _HOPELESS), 2)) - 2
    return {
        "spelling": np.log((affinity + 1e-4) / (1 - affinity + 1e-4)),
        "lesser_count": lesser,
        "greater_count": greater,
        "lesser_size": np.minimum(grouping.sizes[one], grouping.sizes[other]),
        "core_length": pairs.length,
        "support": sizes(grouping.pairs.pattern)[proposals.pair] / len(grouping.affinity),
        "meaning": meaning,
        "likely_meaning": cosine - meaning,
        "unlikely_meaning": in_band(cosine, (1 - affinity) ** 4),
        "usual_meaning": usual(meaning),
        "meaning_rival": np.minimum(meaning - np.maximum(best[one], best[other]), 0),
        "topic": topic,
        "usual_topic": usual(topic),
        "frame": frame,
        "usual_frame": usual(frame),
        "worse_fit": fits.min(axis=0),
        "better_fit": fits.max(axis=0),
        "usual_worse_fit": usual(fits.min(axis=0)),
    }


def _fits(places: Places, pairs: Pairs, frames: np.ndarray, weights: np.ndarray) -> np.ndarray:
    """Two rows: how well each form's frame fits its affixes'. The noun evening does not stand where walking does."""
    starts = np.concatenate([pairs.short_start, pairs.long_start])
    spans, span_of = np.unique(paired(starts, starts + np.tile(pairs.length, 2)), return_inverse=True)
    start, end = np.divmod(spans, 1 << 32)
    affixes, host = numbered(paired(places.start.piece[start], places.end.piece[end])), places.host[start]
    of_affixes = centroids(affixes, greatest(len(spans), span_of, np.tile(weights, 2)), frames[host])
    return products(frames, host, of_affixes, affixes)[span_of].reshape(2, -1)

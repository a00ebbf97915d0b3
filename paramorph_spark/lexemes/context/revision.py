"""What the company that words keep says of a round's proposals. A second scorer weighs it against their spelling."""

import numpy as np
from scipy.special import expit

from paramorph_spark.lexemes.arrays import greatest, numbered, paired, sum_by
from paramorph_spark.lexemes.context.meanings import centroids, group_meanings, products, trust
from paramorph_spark.lexemes.grouping import Grouping, Proposals
from paramorph_spark.model.scorer import Columns, Network
from paramorph_spark.model.vectors import TOPIC_DIMENSIONS

CONTEXT_FEATURES = {
    "spelling": "The log odds that the round's own scorer gave.",
    "lesser_count": "How often the rarer of the two groups occurs. A rare word's vector is noise.",
    "greater_count": "How often the commoner group occurs.",
    "lesser_size": "Forms in the smaller group.",
    "stem_length": "Letters that the two closest forms share.",
    "support": "The proposal's support, against the language's commonest alternations.",
    "meaning": "The cosine of the two groups' meanings, less that of the likely proposals that are as common.",
    "likely_meaning": "That cosine of the likely proposals. Near zero, the vectors of such words say nothing.",
    "unlikely_meaning": "The same for the unlikely proposals.",
    "plain_meaning": "This proposal's cosine as it is.",
    "usual_meaning": "The mean of `meaning` over the other proposals whose closest forms have the same two endings.",
    "meaning_rival": "`meaning`, less the best that either group has in a proposal that is not hopeless.",
    "topic": "The cosine of the two groups' topics, less that of the likely proposals that are as common.",
    "usual_topic": "Its mean over the other proposals with the same two endings.",
    "frame": "The cosine of the closest forms' frames, less that of the likely proposals that are as common.",
    "usual_frame": "Its mean over the other proposals with the same two endings.",
    "worse_fit": "Of the two closest forms, the lesser cosine of its frame to that of all forms with its ending.",
    "better_fit": "The greater of those cosines.",
    "usual_worse_fit": "The mean of `worse_fit` over the other proposals with the same two endings.",
}
_HOPELESS = 0.1
_NEWTON_STEPS = 4
_LARGEST_SHIFT = 0.5
"""In log odds. Where spelling has few doubts, more would undo all that context found."""


def revised(scorer: Network, columns: Columns) -> np.ndarray:
    """The scorer's affinities, all shifted towards the sum that spelling's had.

    Context then says which proposals are right, and spelling how many. Spelling's scorers saw far more languages.
    """
    log_odds, say = scorer.log_odds(columns).astype(np.float64), trust(columns["lesser_count"])
    wanted, shift = np.sum(say * expit(columns["spelling"])), 0.0
    for _ in range(_NEWTON_STEPS):
        affinity = expit(log_odds + shift)
        slope = np.sum(say * affinity * (1 - affinity)) + 1
        shift = np.clip(shift + (wanted - np.sum(say * affinity)) / slope, -_LARGEST_SHIFT, _LARGEST_SHIFT)
    return expit(log_odds + shift)


def context_columns(grouping: Grouping, proposals: Proposals, affinity: np.ndarray) -> Columns:
    """`affinity` is what the round's own scorer gave."""
    forms, cuts, groups = grouping.forms, grouping.cuts, grouping.groups
    topics = centroids(groups, trust(forms.counts), forms.vectors[:, :TOPIC_DIMENSIONS])
    meanings, frames = group_meanings(grouping), forms.vectors[:, TOPIC_DIMENSIONS:].copy()
    form, other_form = cuts.form[proposals.one], cuts.form[proposals.other]
    one, other, counts = groups[form], groups[other_form], grouping.tokens
    lesser, greater = np.minimum(counts[one], counts[other]), np.maximum(counts[one], counts[other])
    band = numbered(paired(np.log2(lesser).astype(np.int64), np.log10(greater).astype(np.int64)))
    alternation = numbered(paired(cuts.ending[proposals.one], cuts.ending[proposals.other]))
    say = trust(lesser)

    def in_band(values: np.ndarray, weights: np.ndarray) -> np.ndarray:
        return sum_by(band, values * weights) / (sum_by(band, weights) + 1)

    def usual(values: np.ndarray) -> np.ndarray:
        return (sum_by(alternation, values * say) - values * say) / (sum_by(alternation, say) - say + 1)

    def against_likely(cosine: np.ndarray) -> np.ndarray:
        return cosine - in_band(cosine, affinity**2)

    cosine = products(meanings, one, meanings, other)
    meaning, topic = against_likely(cosine), against_likely(products(topics, one, topics, other))
    frame = against_likely(products(frames, form, frames, other_form))
    # Cosines are moved above zero, where `greatest` starts.
    best = greatest(len(counts), np.concatenate([one, other]), np.tile((2 + meaning) * (affinity > _HOPELESS), 2)) - 2
    fits = _fits(grouping, proposals, frames, affinity * say)
    return {
        "spelling": np.log((affinity + 1e-4) / (1 - affinity + 1e-4)),
        "lesser_count": lesser,
        "greater_count": greater,
        "lesser_size": np.minimum(grouping.sizes[one], grouping.sizes[other]),
        "stem_length": cuts.stem_length[proposals.one],
        "support": proposals.support / grouping.suffix_strength,
        "meaning": meaning,
        "likely_meaning": cosine - meaning,
        "unlikely_meaning": in_band(cosine, (1 - affinity) ** 4),
        "plain_meaning": cosine,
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


def _fits(grouping: Grouping, proposals: Proposals, frames: np.ndarray, weights: np.ndarray) -> np.ndarray:
    """Two rows: how well each form's frame fits its ending's. The noun evening does not stand where walking does."""
    ends = np.concatenate([proposals.one, proposals.other])
    distinct, end_of = np.unique(ends, return_inverse=True)
    ending, form = numbered(grouping.cuts.ending[distinct]), grouping.cuts.form[distinct]
    of_ending = centroids(ending, greatest(len(distinct), end_of, np.tile(weights, 2)), frames[form])
    return products(frames, form, of_ending, ending)[end_of].reshape(2, -1)

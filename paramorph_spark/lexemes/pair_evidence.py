"""What speaks for and against a pair of forms, as figures that mean the same in any language and script."""

import numpy as np
from scipy import sparse

from paramorph_spark.lexemes.arrays import (
    correlation_by,
    greatest,
    mean_by,
    mean_of_others,
    numbered,
    paired,
    sizes,
    sum_by,
)
from paramorph_spark.lexemes.cuts import FormCuts, accent_changes
from paramorph_spark.lexemes.grouping import Grouping, Proposals
from paramorph_spark.lexemes.pairs import SHORTEST_STEM
from paramorph_spark.model.scorer import Columns
from paramorph_spark.runtime.kernels import compiled

SIEVE_FEATURES = {
    "support": "Stems that take both endings.",
    "relative_support": "The same, against the language's commonest alternations.",
    "share_of_commoner": "The share of the commoner ending's stems that take the other.",
    "share_of_rarer": "The share of the rarer ending's stems that take the other.",
    "commoner_length": "Letters in the commoner ending.",
    "rarer_length": "Letters in the rarer ending.",
    "stem_length": "Letters that the two forms share.",
    "stem_surprise": "How unlikely it is that a form starts with those letters by chance.",
    "crowd": "Forms that start with the stem.",
    "usual_crowd": "The mean log of that over the alternation's stems.",
    "accent_changes": "Letters of the stem whose accents differ.",
}
PAIR_FEATURES = SIEVE_FEATURES | {
    "sieve": "The affinity that the sieve gave.",
    "usual_sieve": "Its mean over the alternation.",
    "sifted_share": "The share of the alternation's pairs that passed the sieve.",
    "share_in_context": "The share of the alternation's stems that end in this stem's last letter.",
    "commoner_in_context": "`share_of_commoner`, among stems with this last letter.",
    "rarer_in_context": "`share_of_rarer`, among stems with this last letter.",
    "last_letter_share": "The share of the alternation's stems that end in its commonest last letter.",
    "accent_support": "How often the same accent changes in other pairs.",
    "accent_twins": "Where accents differ: how many of the two forms differ from a third only in accents.",
    "accent_share": "Where accents differ: the share of the alternation's pairs in which they do.",
    "common_share_of_commoner": "`share_of_commoner`, where common forms count for more.",
    "common_share_of_rarer": "`share_of_rarer`, where common forms count for more.",
    "weaker_support": "The support, against the best that the form whose best is weaker has.",
    "stronger_support": "The support, against the best that either form has.",
    "usual_stem_surprise": "The mean of `stem_surprise` over the alternation.",
    "count_correlation": "How closely the two forms' counts go together over the alternation.",
    "doubled": "Whether an ending doubles the stem's last letter.",
    "ending_as_word": "The log count of the longer ending as a word, which marks a compound; -1 if it is none.",
    "stem_is_word": "Whether the stem is a form by itself.",
    "ratio_surprise": "How far the ratio of the two counts is from the alternation's usual one.",
    "usual_ratio_surprise": "Its mean over the alternation.",
    "ratio_excess": "How much commoner the longer form is, against the shorter, than is usual for the alternation.",
    "usual_ratio": "How much commoner the longer form usually is than the shorter.",
    "lesser_count": "The log count of the rarer form, against the mean.",
    "greater_count": "The log count of the commoner form, against the mean.",
    "shared_partners": "The affinity that both forms have to the same third forms.",
    "greater_overlap": "That, as a share of the affinities of the form with fewer partners.",
    "lesser_overlap": "That, as a share of the affinities of the form with more partners.",
    "usual_greater_overlap": "The mean of `greater_overlap` over the alternation.",
    "usual_lesser_overlap": "The mean of `lesser_overlap` over the alternation.",
    "fewer_partners": "The sum of the affinities of the form with fewer partners.",
    "more_partners": "The sum of the affinities of the form with more partners.",
    "weaker_rival": "The pair's affinity against the best one of the form whose best is weaker.",
    "stronger_rival": "The pair's affinity against the best one of either form.",
}


def propose_for_sieve(grouping: Grouping) -> Proposals:
    """All pairs, with the figures that are cheap enough for millions of them."""
    cuts, (first, second, alternation, support) = grouping.cuts, grouping.pairs
    crowd = cuts.crowd[first]
    columns = {
        "support": support,
        "relative_support": support / np.float32(grouping.suffix_strength),
        "share_of_commoner": support / (cuts.spread[first].astype(np.float32) + 1),
        "share_of_rarer": support / (cuts.spread[second].astype(np.float32) + 1),
        "commoner_length": cuts.ending_length[first],
        "rarer_length": cuts.ending_length[second],
        "stem_length": cuts.stem_length[first],
        "stem_surprise": cuts.stem_surprise[first],
        "crowd": crowd,
        "usual_crowd": mean_by(alternation, np.log(crowd, dtype=np.float32)),
        "accent_changes": accent_changes(cuts, first, second)[0],
    }
    return Proposals(first, second, support, columns, "endings")


def propose_pairs(grouping: Grouping) -> Proposals:
    """The pairs that passed the sieve, with all their figures."""
    cheap = propose_for_sieve(grouping)
    one, other = grouping.cuts.form[cheap.one], grouping.cuts.form[cheap.other]
    columns = {
        **cheap.columns,
        **_accents(grouping, one, other),
        **_completeness(grouping, one, other),
        **_in_context(grouping),
        **_counts(grouping, one, other),
        **_partners(grouping, one, other),
    }
    return cheap._replace(columns=columns)


def ending_as_word(grouping: Grouping) -> np.ndarray:
    """For each ending's number, the log count of the form that is spelled like it, or -1."""
    cuts = grouping.cuts
    return greatest(len(cuts.ending), cuts.ending[cuts.starts[:-1]], grouping.log_counts + 1) - 1


def stem_is_word(cuts: FormCuts) -> np.ndarray:
    """For each stem's number, whether a form is spelled like it."""
    return np.bincount(cuts.stem[cuts.starts[1:] - 1], minlength=len(cuts.stem)) > 0


def _in_context(grouping: Grouping) -> Columns:
    """The stem's last letter tells spelling rules and declensions."""
    cuts, (first, second, alternation, support) = grouping.cuts, grouping.pairs
    in_context = sizes(numbered(paired(alternation, cuts.letter_before[first])))
    spread_in_context = sizes(numbered(paired(cuts.ending, cuts.letter_before)))
    longer = np.where(cuts.ending_length[first] > cuts.ending_length[second], first, second)
    sifted = sizes(alternation)
    return {
        "sifted_share": sifted / support,
        "share_in_context": in_context / sifted,
        "commoner_in_context": in_context / (spread_in_context[first] + 1),
        "rarer_in_context": in_context / (spread_in_context[second] + 1),
        "last_letter_share": greatest(alternation.max(initial=0) + 1, alternation, in_context)[alternation] / sifted,
        "doubled": cuts.letter_after[longer] == cuts.letter_before[longer],
        "usual_stem_surprise": mean_by(alternation, cuts.stem_surprise[first]),
        "ending_as_word": ending_as_word(grouping)[cuts.ending[longer]],
        "stem_is_word": stem_is_word(cuts)[cuts.stem[first]],
    }


def _accents(grouping: Grouping, one: np.ndarray, other: np.ndarray) -> Columns:
    """An accent that inflection changes does so with certain endings; one that tells words apart does so with any."""
    cuts, (first, second, alternation, _) = grouping.cuts, grouping.pairs
    changes, kinds = accent_changes(cuts, first, second)
    changed, kind = changes > 0, numbered(kinds)
    has_twin = sizes(cuts.stem[cuts.starts[1:] - 1]) > 1
    return {
        "accent_support": changed * sum_by(kind, grouping.affinity) / (grouping.affinity.sum() + 1),
        "accent_twins": changed * (has_twin[one].astype(np.int8) + has_twin[other]),
        "accent_share": changed * mean_of_others(alternation, changed),
    }


def _completeness(grouping: Grouping, one: np.ndarray, other: np.ndarray) -> Columns:
    """An inflection applies to every stem of its class, which shows best among common words."""
    cuts, (first, second, alternation, support), say = grouping.cuts, grouping.pairs, grouping.say
    say_of_ending = np.bincount(cuts.ending, say[cuts.form] * (cuts.stem_length >= SHORTEST_STEM)) + 2
    best = greatest(len(say), np.concatenate([one, other]), np.tile(support, 2))
    return {
        "common_share_of_commoner": sum_by(alternation, say[one]) / say_of_ending[cuts.ending[first]],
        "common_share_of_rarer": sum_by(alternation, say[other]) / say_of_ending[cuts.ending[second]],
        "weaker_support": support / np.minimum(best[one], best[other]),
        "stronger_support": support / np.maximum(best[one], best[other]),
    }


def _counts(grouping: Grouping, one: np.ndarray, other: np.ndarray) -> Columns:
    """The forms of a lexeme keep about the same ratio of counts from stem to stem; derivations do not."""
    cuts, (first, second, alternation, _), counts = grouping.cuts, grouping.pairs, grouping.standard_counts
    direction = np.where(cuts.ending_length[first] > cuts.ending_length[second], 1, -1)
    ratio = direction * (counts[one] - counts[other])
    usual = mean_by(alternation, ratio)
    return {
        "ratio_surprise": np.abs(ratio - usual),
        "usual_ratio_surprise": mean_by(alternation, np.abs(ratio - usual)),
        "ratio_excess": ratio - usual,
        "usual_ratio": usual,
        "lesser_count": np.minimum(counts[one], counts[other]),
        "greater_count": np.maximum(counts[one], counts[other]),
        "count_correlation": correlation_by(alternation, counts[one], counts[other]),
    }


def _partners(grouping: Grouping, one: np.ndarray, other: np.ndarray) -> Columns:
    """The forms of one lexeme have the same partners."""
    affinity, alternation, size = grouping.affinity, grouping.pairs.alternation, len(grouping.forms)
    ends, twice = np.concatenate([one, other]), np.concatenate([affinity, affinity])
    graph = sparse.csr_array((twice, (ends, np.concatenate([other, one]))), shape=(size, size)).sorted_indices()
    shared = _shared_partners(graph.indptr, graph.indices, graph.data, one, other)
    degree, best = np.bincount(ends, twice, size), greatest(size, ends, twice)
    fewer, more = np.minimum(degree[one], degree[other]), np.maximum(degree[one], degree[other])
    return {
        "sieve": affinity,
        "usual_sieve": mean_by(alternation, affinity),
        "shared_partners": shared,
        "greater_overlap": (shared + affinity) / fewer,
        "lesser_overlap": (shared + affinity) / more,
        "usual_greater_overlap": mean_by(alternation, (shared + affinity) / fewer),
        "usual_lesser_overlap": mean_by(alternation, (shared + affinity) / more),
        "fewer_partners": fewer,
        "more_partners": more,
        "weaker_rival": affinity / np.minimum(best[one], best[other]),
        "stronger_rival": affinity / np.maximum(best[one], best[other]),
    }


@compiled
def _shared_partners(
    starts: np.ndarray, partners: np.ndarray, weights: np.ndarray, one: np.ndarray, other: np.ndarray
) -> np.ndarray:
    shared = np.zeros(len(one))
    for pair in range(len(one)):
        i, j = starts[one[pair]], starts[other[pair]]
        while i < starts[one[pair] + 1] and j < starts[other[pair] + 1]:
            left, right = partners[i], partners[j]
            if left == right:
                shared[pair] += min(weights[i], weights[j])
            i += left <= right
            j += right <= left
    return shared

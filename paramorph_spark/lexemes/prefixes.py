"""Pairs of groups that differ at the start, and what says whether that prefix inflects or makes a new word."""

from typing import NamedTuple

import numpy as np

from paramorph_spark.lexemes.arrays import best_rows, greatest, mean_by, numbered, paired, sizes, sum_by, unordered
from paramorph_spark.lexemes.cuts import TELLING_STEM, FormCuts
from paramorph_spark.lexemes.group_evidence import shared_tails
from paramorph_spark.lexemes.grouping import Grouping, Proposals, strength
from paramorph_spark.lexemes.letters import INNER_JAMO
from paramorph_spark.lexemes.pairs import Pairs, Reach, find_pairs
from paramorph_spark.lexemes.spelled import extended
from paramorph_spark.lexemes.tails import Members
from paramorph_spark.model.scorer import Columns
from paramorph_spark.runtime.kernels import compiled

_PREFIX_REACH = Reach(longest_ending=5, pairs_anyway=300_000, pairs_per_form=10)
_SURE_STEM = 4
"""Forms end alike by chance far more often than they start alike, so prefixes are counted before longer stems."""
_LEAST_STEMS = 3
_LEAST_SHARE = 0.02
"""Of the support of the language's commonest alternations, at either end. A rarer prefix is not worth a thought."""
_PLAIN_ENDINGS = 0.1
"""Endings that alternate on this share of as many stems are endings beyond doubt."""
_CIRCUMFIX_STARTS = 60
"""How many of the commonest alternations of prefixes are also tried together with an ending."""
_LONGEST_CIRCUMFIX_END = 4
_CLASS_LETTERS = 2

PREFIX_FEATURES = {
    "support": "Long stems that take both prefixes.",
    "against_suffixes": "The same, against the language's commonest alternations of endings.",
    "against_prefixes": "The same, against the language's commonest alternations of prefixes.",
    "prefix_strength": "The language's commonest alternations of prefixes, against those of endings.",
    "share_of_commoner": "The share of the commoner prefix's stems that take the other.",
    "share_of_rarer": "The share of the rarer prefix's stems that take the other.",
    "share_in_context": "`share_of_rarer`, among stems with this first letter.",
    "commoner_in_context": "`share_of_commoner`, among stems with this first letter.",
    "commoner_best": "The support of the commoner prefix's best alternation, against the commonest of endings.",
    "rarer_best": "The support of the rarer prefix's best alternation, against the commonest of endings.",
    "commoner_length": "Letters in the commoner prefix.",
    "rarer_length": "Letters in the rarer prefix.",
    "stem_length": "Letters that the two forms share.",
    "stem_surprise": "How unlikely it is that a form has those letters by chance.",
    "crowd": "Forms that end with the stem.",
    "usual_crowd": "The mean log of that over the alternation's stems.",
    "usual_stem_surprise": "The mean of `stem_surprise` over the alternation's stems.",
    "count_correlation": "How closely the two forms' counts go together over the alternation's stems.",
    "usual_ratio": "How much commoner the form with the rarer prefix usually is.",
    "ratio_excess": "How much commoner it is here than that.",
    "common_share_of_rarer": "`share_of_rarer`, where common forms count for more.",
    "share_in_class": "Of common forms with the commoner prefix and these last letters, the share that take the other.",
    "usual_share_in_class": "Its mean over the alternation.",
    "prefixed_share": "The share of the language's forms that are in a pair that differs at the start.",
    "usual_matched_share": "The mean of `matched_share` over the alternation.",
    "usual_matches": "The mean of `matches` over the alternation.",
    "commoner_count": "The log count of the group with the commoner prefix, against the mean.",
    "rarer_count": "The log count of the group with the rarer prefix, against the mean.",
    "commoner_size": "Forms in the group with the commoner prefix.",
    "rarer_size": "Forms in the group with the rarer prefix.",
    "usual_rarer_size": "Its mean log over the alternation, against the language's.",
    "matches": "Pairs of forms of the two groups that differ only at the start.",
    "matched_share": "The same, as a share of the smaller group.",
    "same_slots": "The share of the smaller group's tails that the other group has too.",
    "usual_same_slots": "Its mean over the alternation.",
    "root_difference": "Letters by which the groups' roots differ in length, once the prefixes are off.",
    "least_root": "Letters in the shorter of the two roots, once the prefixes are off.",
    "added_ending": "Letters of an ending that comes with the prefix, as in a circumfix.",
    "circumfix_support": "Proposals with the same two prefixes and that ending, against the prefixes' support.",
    "rival": "The support, against the best that the group with the rarer prefix has with any other.",
    "commoner_partners": "Proposals of the group with the commoner prefix.",
    "rarer_partners": "Proposals of the group with the rarer prefix.",
    "usual_partners": "The mean log of that over the alternation.",
}


class _Matches(NamedTuple):
    """FormCuts after two prefixes, of which the first is the commoner, before a stem that both forms have."""

    pairs: Pairs
    added_ending: np.ndarray
    """The cut before an ending that only one of the forms has, or -1."""


def propose_prefixed(grouping: Grouping) -> Proposals:
    """Groups with forms that differ by a recurring change at the start, alone or together with an ending."""
    cuts, members = grouping.cuts.mirrored(), Members.of(grouping)
    exact = _exact_pairs(grouping, cuts)
    around = _circumfixed(grouping, members, exact)
    pairs = Pairs(*map(np.concatenate, zip(exact, around.pairs, strict=True)))
    added = np.concatenate([np.full(len(exact.first), -1), around.added_ending])

    # Two groups are proposed once, by their best match. Exact matches come before those with an ending.
    one, other = grouping.groups[cuts.form[pairs.first]], grouping.groups[cuts.form[pairs.second]]
    apart = np.flatnonzero(one != other)
    proposal = numbered(unordered(one[apart], other[apart]))
    is_exact = added[apart] < 0
    best = apart[best_rows(proposal, pairs.support[apart] + is_exact * np.float64(len(cuts.form)))]
    chosen = _Matches(pairs.only(best), added[best])
    columns = {
        **_alternations(grouping, cuts, exact, chosen.pairs),
        **_in_class(grouping, exact, chosen.pairs),
        **_stems(cuts, chosen),
        **_groups(grouping, members, chosen.pairs, np.bincount(proposal, is_exact)),
    }
    return Proposals(chosen.pairs.first, chosen.pairs.second, chosen.pairs.support, columns, "prefixes")


def _exact_pairs(grouping: Grouping, mirrored: FormCuts) -> Pairs:
    pairs = find_pairs(mirrored, mirrored.ending, _PREFIX_REACH)
    # In Hangul a prefix is whole syllables. A letter is its code point plus one.
    next_letter = mirrored.letter_before[pairs.first] - 1
    pairs = pairs.only((next_letter < INNER_JAMO.start) | (next_letter >= INNER_JAMO.stop))
    pairs = pairs._replace(support=sum_by(pairs.alternation, mirrored.stem_length[pairs.first] >= _SURE_STEM))
    scale = max(grouping.suffix_strength, strength(pairs))
    least = max(_LEAST_STEMS, _LEAST_SHARE * scale)
    pairs = pairs.only((pairs.support >= least) & (mirrored.ending[pairs.first] != mirrored.ending[pairs.second]))

    # In a list of whole paradigms, habl- and cant- alternate before every ending. A prefix has many roots after it.
    root = _plain_roots(grouping, _PLAIN_ENDINGS * scale)[mirrored.form[pairs.second]]
    roots = sum_by(pairs.alternation, 1 / sizes(numbered(paired(pairs.alternation, root))))
    pairs = pairs.only(roots.round() >= _LEAST_STEMS)
    return pairs._replace(alternation=numbered(pairs.alternation))


def _plain_roots(grouping: Grouping, least_support: float) -> np.ndarray:
    """For each form, the number of its shortest stem that has a well-supported alternation, or of the whole form."""
    cuts, pairs = grouping.cuts, grouping.pairs.only(grouping.pairs.support >= least_support)
    shortest, ends = cuts.starts[1:] - 1, np.concatenate([pairs.first, pairs.second])
    np.minimum.at(shortest, cuts.form[ends], ends.astype(shortest.dtype))
    return cuts.stem[shortest]


def _circumfixed(grouping: Grouping, members: Members, exact: Pairs) -> _Matches:
    """Forms that become another form, or a group's root, when their prefix is changed and an ending is dropped."""
    cuts = grouping.cuts
    examples = exact.only(best_rows(exact.alternation, exact.support))
    examples = examples.only(np.argsort(-examples.support, kind="stable")[:_CIRCUMFIX_STARTS])
    root_cuts = members.root_cuts(grouping)
    uses = np.bincount(cuts.ending[root_cuts[grouping.sizes[grouping.groups] > 1]], minlength=len(cuts.ending))
    droppable = uses[cuts.ending] >= max(_LEAST_STEMS, 5 * _LEAST_SHARE * grouping.suffix_strength)
    if not droppable.any():
        nothing = np.zeros(0, np.int64)
        return _Matches(exact.only(nothing), nothing)
    targets = np.concatenate([root_cuts, cuts.starts[1:] - 1])
    found = _change_prefixes(cuts, examples.first, examples.second, droppable, targets)
    example, first, second, added = found.T
    return _Matches(Pairs(first, second, examples.alternation[example], examples.support[example]), added)


def _alternations(grouping: Grouping, cuts: FormCuts, exact: Pairs, chosen: Pairs) -> Columns:
    """How widely and how evenly the two prefixes alternate."""
    first, second, alternation, support = chosen
    prefix_strength = strength(exact)
    prefixes = cuts.ending[np.concatenate([exact.first, exact.second])]
    best = greatest(len(cuts.ending), prefixes, np.tile(exact.support, 2)) / grouping.suffix_strength

    contexts = numbered(np.concatenate([paired(p.alternation, cuts.letter_before[p.first]) for p in (chosen, exact)]))
    in_context = np.bincount(contexts[len(first) :], minlength=len(contexts))[contexts[: len(first)]]
    prefixed = np.flatnonzero(cuts.ending_length <= _PREFIX_REACH.longest_ending)
    spread_in_context = np.zeros(len(cuts.form))
    spread_in_context[prefixed] = sizes(numbered(paired(cuts.ending[prefixed], cuts.letter_before[prefixed])))

    def usual(values: np.ndarray) -> np.ndarray:
        return (np.bincount(exact.alternation, values) / np.bincount(exact.alternation))[alternation]

    scaled = grouping.standard_counts
    x, y = scaled[cuts.form[exact.first]], scaled[cuts.form[exact.second]]
    mean_x, mean_y = usual(x), usual(y)
    variances = (usual(x * x) - mean_x**2 + 0.05) * (usual(y * y) - mean_y**2 + 0.05)
    say = grouping.say
    say_of_prefix = np.bincount(cuts.ending, say[cuts.form])[cuts.ending[second]]
    in_pairs = np.unique(cuts.form[np.concatenate([exact.first, exact.second])])
    return {
        "support": support,
        "common_share_of_rarer": np.bincount(exact.alternation, say[cuts.form[exact.second]])[alternation]
        / (say_of_prefix + 1),
        "prefixed_share": grouping.everywhere(len(in_pairs) / len(say), first),
        "against_suffixes": support / grouping.suffix_strength,
        "against_prefixes": support / prefix_strength,
        "prefix_strength": grouping.everywhere(prefix_strength / grouping.suffix_strength, first),
        "share_of_commoner": support / (cuts.spread[first] + 1),
        "share_of_rarer": support / (cuts.spread[second] + 1),
        "share_in_context": in_context / (spread_in_context[second] + 2),
        "commoner_in_context": in_context / (spread_in_context[first] + 2),
        "commoner_best": best[cuts.ending[first]],
        "rarer_best": best[cuts.ending[second]],
        "commoner_length": cuts.ending_length[first],
        "rarer_length": cuts.ending_length[second],
        "usual_crowd": usual(np.log(cuts.crowd[exact.first])),
        "usual_stem_surprise": usual(cuts.stem_surprise[exact.first]),
        "count_correlation": (usual(x * y) - mean_x * mean_y) / np.sqrt(variances),
        "usual_ratio": mean_y - mean_x,
        "ratio_excess": scaled[cuts.form[second]] - scaled[cuts.form[first]] - (mean_y - mean_x),
    }


def _in_class(grouping: Grouping, exact: Pairs, chosen: Pairs) -> Columns:
    """A prefix that inflects goes with every word of its class. A form's last letters stand in for its class."""
    cuts, say = grouping.cuts, grouping.say
    word_class = cuts.ending[np.maximum(cuts.starts[1:] - 1 - _CLASS_LETTERS, cuts.starts[:-1])]
    first, alternation = (
        np.concatenate([chosen.first, exact.first]),
        np.concatenate([chosen.alternation, exact.alternation]),
    )
    is_exact = np.arange(len(first)) >= len(chosen.first)
    own = say[cuts.form[first]]
    taking = sum_by(numbered(paired(alternation, word_class[cuts.form[first]])), own * is_exact) - own
    prefixed = np.flatnonzero(np.isin(cuts.stem, cuts.stem[first], kind="table"))
    of_class = np.zeros(len(cuts.form))
    of_class[prefixed] = sum_by(
        numbered(paired(cuts.stem[prefixed], word_class[cuts.form[prefixed]])), say[cuts.form[prefixed]]
    )
    share = (np.maximum(taking, 0) / (of_class[first] - own + 3))[~is_exact]
    return {"share_in_class": share, "usual_share_in_class": mean_by(chosen.alternation, share)}


def _stems(cuts: FormCuts, chosen: _Matches) -> Columns:
    """Whether the two forms could share their stem by chance."""
    (first, second, alternation, support), added = chosen
    shorter = np.where(cuts.stem_length[first] <= cuts.stem_length[second], first, second)
    circumfix = numbered(paired(alternation, np.where(added >= 0, cuts.stem[added] + 1, 0)))
    return {
        "stem_length": cuts.stem_length[shorter],
        "stem_surprise": cuts.stem_surprise[shorter],
        "crowd": cuts.crowd[shorter],
        "added_ending": np.where(added >= 0, cuts.stem_length[added], -1),
        "circumfix_support": sizes(circumfix) / support,
    }


def _groups(grouping: Grouping, members: Members, chosen: Pairs, matches: np.ndarray) -> Columns:
    """How the two groups compare, in size and in their tails."""
    cuts, (first, second, alternation, support) = grouping.cuts, chosen
    one, other = grouping.groups[cuts.form[first]], grouping.groups[cuts.form[second]]
    counts = grouping.group_counts
    same = shared_tails(members, cuts.ending[members.root_cuts(grouping)], one, other)
    my_root = members.root_length[one] - cuts.stem_length[first]
    their_root = members.root_length[other] - cuts.stem_length[second]
    ends, log_sizes = np.concatenate([one, other]), np.log(grouping.sizes)
    partners, matched_share = np.bincount(ends), matches / np.minimum(grouping.sizes[one], grouping.sizes[other])
    return {
        "commoner_count": counts[one],
        "rarer_count": counts[other],
        "commoner_size": grouping.sizes[one],
        "rarer_size": grouping.sizes[other],
        "usual_rarer_size": mean_by(alternation, log_sizes[other]) - log_sizes.mean(),
        "matches": matches,
        "matched_share": matched_share,
        "usual_matched_share": mean_by(alternation, matched_share),
        "usual_matches": mean_by(alternation, matches),
        "same_slots": same,
        "usual_same_slots": mean_by(alternation, same),
        "root_difference": their_root - my_root,
        "least_root": np.minimum(my_root, their_root),
        "rival": support / greatest(len(log_sizes), ends, np.tile(support, 2))[other],
        "commoner_partners": partners[one],
        "rarer_partners": partners[other],
        "usual_partners": mean_by(alternation, np.log(partners[other])),
    }


@compiled
def _change_prefixes(
    cuts: FormCuts, commoner: np.ndarray, rarer: np.ndarray, droppable: np.ndarray, targets: np.ndarray
) -> np.ndarray:
    """Rows of an example's number, the cuts after the commoner and the rarer prefix, and the cut before the ending.

    `commoner` and `rarer` are the cuts after each example's prefixes. The stems of `targets` are what may be reached.
    """
    letters = cuts.letter_after
    form_with = {_stem_hash(cuts, cut): cuts.form[cut] for cut in targets}
    found = [(0, 0, 0, 0)]  # A first row, which gives the array its shape though nothing is found.
    for example in range(len(commoner)):
        for old, new in ((commoner[example], rarer[example]), (rarer[example], commoner[example])):
            if cuts.stem_length[old] == 0:
                continue
            # Forms are in alphabetical order, so those with the old prefix are consecutive.
            lowest = cuts.form[old]
            while lowest > 0 and _starts_alike(cuts, lowest - 1, old):
                lowest -= 1
            new_prefix = _stem_hash(cuts, new)
            for form in range(lowest, lowest + cuts.crowd[old]):
                start, code = cuts.starts[form] + cuts.stem_length[old], new_prefix
                for cut in range(start + 1, cuts.starts[form + 1]):
                    code = extended(code, letters[cut - 1])
                    ends = droppable[cut] and cuts.ending_length[cut] <= _LONGEST_CIRCUMFIX_END
                    if ends and cut - start >= TELLING_STEM and code in form_with:
                        reached = cuts.starts[form_with[code]] + cuts.stem_length[new]
                        first, second = (start, reached) if old == commoner[example] else (reached, start)
                        found.append((example, first, second, cut))
    return np.array(found, np.int64)[1:]


@compiled
def _stem_hash(cuts: FormCuts, cut: int) -> np.uint64:
    code = np.uint64(0)
    for row in range(cut - cuts.stem_length[cut], cut):
        code = extended(code, cuts.letter_after[row])
    return code


@compiled
def _starts_alike(cuts: FormCuts, form: int, cut: int) -> bool:
    own = cuts.starts[form] + cuts.stem_length[cut]
    return own < cuts.starts[form + 1] and cuts.stem[own] == cuts.stem[cut]

"""Pairs of groups that start alike, and what speaks for and against merging them."""

from typing import NamedTuple

import numpy as np

from paramorph_spark.lexemes.arrays import (
    best_rows,
    correlation_by,
    greatest,
    mean_by,
    mean_of_others,
    numbered,
    sizes,
    unordered,
)
from paramorph_spark.lexemes.cuts import FormCuts, accent_changes
from paramorph_spark.lexemes.grouping import Grouping, Proposals, Ties
from paramorph_spark.lexemes.pair_evidence import ending_as_word, stem_is_word
from paramorph_spark.lexemes.pairs import SHORTEST_STEM
from paramorph_spark.lexemes.spelled import extended
from paramorph_spark.lexemes.tails import TAIL_FIGURES, Members, shared_lengths, tail_figures
from paramorph_spark.model.scorer import Columns
from paramorph_spark.runtime.kernels import compiled

_NEIGHBOURS = 2
"""A form proposes the groups of this many forms after it in the alphabet."""
_ANCESTORS = 3
"""A group proposes this many groups whose roots begin its own root, the longest first."""
_FAINT = 0.05
"""A pair with less affinity proposes no groups, though it counts where they are proposed for another reason."""
_RARE_TAIL = 0.005
"""Of all grouped forms."""

GROUP_FEATURES = {
    "mean_affinity": "The mean affinity of the two groups' pairs.",
    "best_affinity": "The greatest of those affinities.",
    "tied_share": "The share of the two groups' pairs that passed the sieve.",
    "best_support": "The greatest support of those pairs, against the language's commonest alternations.",
    "joined_share": "How often those pairs' alternations are inside a group elsewhere, on average.",
    "short_rival": "`mean_affinity` against the best that the short group has. The short group has the shorter root.",
    "long_rival": "`mean_affinity` against the best that the long group has.",
    "short_size": "Forms in the short group.",
    "long_size": "Forms in the long group.",
    "short_count": "The short group's log count, against the mean.",
    "long_count": "The long group's log count, against the mean.",
    "short_lack": "How far the short group's log size is under that of groups that are as common.",
    "long_lack": "The same for the long group.",
    "last_affinity": "The greatest affinity that the last round gave to parts of the two groups.",
    "last_short_rival": "The greatest that it gave to the short group and any other.",
    "last_long_rival": "The greatest that it gave to the long group and any other.",
    "usual_last_affinity": "The mean `last_affinity` of other proposals whose roots differ in the same way.",
    "usual_ratio": "Their mean `count_ratio`.",
    "count_correlation": "How closely their two groups' counts go together.",
    "based_share": "Their number, against that of the groups whose roots end as the long one does.",
    "root_accents": "Letters of the joint root whose accents differ in the two groups' commonest forms.",
    "tail_variety": "The share of the language's grouped forms whose tails are rare.",
    "short_inner": "The mean affinity of the pairs inside the short group.",
    "long_inner": "The mean affinity of the pairs inside the long group.",
    "usual_tie": "The mean, over the two groups' pairs, of the usual affinity of their alternation.",
    "count_ratio": "The long group's log count less the short group's.",
    "root_length": "Letters that all forms of both groups share: the joint root.",
    "root_surprise": "How unlikely it is that a form starts with the joint root by chance.",
    "root_crowd": "Forms that start with the joint root.",
    "root_share": "The share of those forms that are in the two groups.",
    "root_is_word": "Whether the joint root is a form by itself.",
    "short_excess": "Letters by which the short group's root is longer than the joint root.",
    "long_excess": "Letters by which the long group's root is longer than the joint root.",
    "closest_excess": "Letters that the two closest forms share beyond the joint root.",
    "closest_share": "The two groups' forms, against all that start as the two closest forms do.",
    "short_rest": "Letters of the short group's closest form after the two part.",
    "long_rest": "Letters of the long group's closest form after the two part.",
    "rejoining": "Letters that the closest forms share again after one changed, added or dropped letter.",
    "change_affinity": "The mean affinity of other proposals whose forms part with the same two letters.",
    "accent_changes": "Letters of the closest forms' stem whose accents differ.",
    "rest_as_word": "The log count of the long form's rest as a word, which marks a compound; -1 if it is none.",
    "same_slots": "The share of the smaller group's tails that the other group has too, each from its own root.",
    "root_support": "Proposals whose two roots differ in the same way.",
    "root_affinity": "The mean affinity of those other proposals.",
    "usual_same_slots": "Their mean `same_slots`.",
    "usual_root_surprise": "Their mean `root_surprise`.",
    "long_own_opening": "The long group's tail figure `opening`, at its own root.",
    "long_own_reliability": "The long group's tail figure `reliability`, at its own root.",
    "nearer_roots": "The size of the largest group whose root is between the joint root and the long group's.",
    **{
        f"{side}_{name}": f"For the {side} group's endings after the joint root, the mean of {meaning}."
        for side in ("short", "long")
        for name, meaning in TAIL_FIGURES.items()
    },
}


class _Meeting(NamedTuple):
    """Two groups, of which `short` has the shorter root, and the cuts where their two closest forms part."""

    short: np.ndarray
    long: np.ndarray
    short_cut: np.ndarray
    long_cut: np.ndarray
    root_length: np.ndarray
    """Of the two groups together."""


def propose_groups(grouping: Grouping) -> Proposals:
    """Groups that a pair ties, that are neighbours in the alphabet, or of which one's root begins the other's."""
    members = Members.of(grouping)
    meeting = _meetings(grouping, members)
    ties = _ties(grouping, meeting)
    roots, last = _roots(grouping, members, meeting), _last_round(grouping, meeting)
    columns = {
        **ties,
        **roots,
        **last,
        **_sizes_and_counts(grouping, meeting),
        **_where_they_part(grouping, meeting, ties["mean_affinity"]),
        **_tails(grouping, members, meeting),
        **_root_alternations(grouping, members, meeting, {**ties, **roots, **last}),
    }
    return Proposals(meeting.short_cut, meeting.long_cut, columns["root_support"], columns, "roots")


def _meetings(grouping: Grouping, members: Members) -> _Meeting:
    cuts, groups, pairs = grouping.cuts, grouping.groups, grouping.pairs
    forms, tied = np.arange(len(groups)), grouping.affinity > _FAINT
    sources = [(cuts.form[pairs.first[tied]], cuts.form[pairs.second[tied]])]
    sources += [(forms[:-gap], forms[gap:]) for gap in range(1, _NEIGHBOURS + 1)]
    sources.append(_ancestors(cuts, members, _largest_with_root(grouping, members)))
    one, other = (np.concatenate(side) for side in zip(*sources, strict=True))
    apart = groups[one] != groups[other]
    one, other = one[apart], other[apart]
    alike = shared_lengths(cuts, one, other) >= SHORTEST_STEM
    keys = np.unique(unordered(groups[one[alike]], groups[other[alike]]))
    first, second = keys >> 32, keys & 0xFFFFFFFF

    # Of two roots with one length, that of the larger group counts as shorter.
    lateness = members.root_length - grouping.sizes / (len(groups) + 1)
    short, long = np.where(lateness[first] <= lateness[second], (first, second), (second, first))
    short_form, long_form = closest_forms(cuts, members, short, long)
    shared = shared_lengths(cuts, short_form, long_form)
    root_length = np.minimum(shared, members.root_length[short])
    return _Meeting(short, long, cuts.starts[short_form] + shared, cuts.starts[long_form] + shared, root_length)


def _largest_with_root(grouping: Grouping, members: Members) -> np.ndarray:
    """For each stem's number, the largest group that has it as its root, or -1."""
    cuts = grouping.cuts
    roots = cuts.stem[cuts.starts[members.forms[members.starts[:-1]]] + members.root_length]
    largest = np.full(len(cuts.stem), -1, np.int32)
    chosen = best_rows(numbered(roots), grouping.sizes)
    largest[roots[chosen]] = chosen
    return largest


def _ties(grouping: Grouping, meeting: _Meeting) -> Columns:
    """What the pairs of forms between the two groups say."""
    cuts, groups, pairs, size = grouping.cuts, grouping.groups, grouping.pairs, len(meeting.short)
    one, other = groups[cuts.form[pairs.first]], groups[cuts.form[pairs.second]]
    joined = np.bincount(pairs.alternation, one == other)[pairs.alternation] / (pairs.support + 1)
    between, proposal = _proposal_of(meeting.short, meeting.long, one, other)
    inner = np.bincount(one, grouping.affinity * (one == other), len(grouping.sizes))
    inner = inner / np.maximum(grouping.sizes * (grouping.sizes - 1) / 2, 1)

    affinity, possible = grouping.affinity[between], grouping.sizes[meeting.short] * grouping.sizes[meeting.long]
    mean = np.bincount(proposal, affinity, size) / possible
    best = greatest(len(grouping.sizes), np.concatenate([meeting.short, meeting.long]), np.tile(mean, 2)) + 0.01
    return {
        "mean_affinity": mean,
        "best_affinity": greatest(size, proposal, affinity),
        "tied_share": np.bincount(proposal, minlength=size) / possible,
        "best_support": greatest(size, proposal, pairs.support[between]) / grouping.suffix_strength,
        "joined_share": np.bincount(proposal, joined[between], size) / possible,
        "usual_tie": np.bincount(proposal, mean_by(pairs.alternation, grouping.affinity)[between], size) / possible,
        "short_inner": inner[meeting.short],
        "long_inner": inner[meeting.long],
        "short_rival": mean / best[meeting.short],
        "long_rival": mean / best[meeting.long],
    }


def _last_round(grouping: Grouping, meeting: _Meeting) -> Columns:
    ties, group_of_word = grouping.ties[-1], grouping.groups[grouping.forms.of_word]
    one, other = group_of_word[ties.one], group_of_word[ties.other]
    best = greatest(len(grouping.sizes), np.concatenate([one, other]), np.tile(ties.affinity * (one != other), 2))
    return {
        "last_affinity": strongest_tie(grouping, ties, meeting.short, meeting.long),
        "last_short_rival": best[meeting.short],
        "last_long_rival": best[meeting.long],
    }


def strongest_tie(grouping: Grouping, ties: Ties, first: np.ndarray, second: np.ndarray) -> np.ndarray:
    """For each proposed pair of groups, the greatest affinity among the `ties` between their words."""
    group_of_word = grouping.groups[grouping.forms.of_word]
    between, proposal = _proposal_of(first, second, group_of_word[ties.one], group_of_word[ties.other])
    return greatest(len(first), proposal, ties.affinity[between])


def _proposal_of(
    first: np.ndarray, second: np.ndarray, one: np.ndarray, other: np.ndarray
) -> tuple[np.ndarray, np.ndarray]:
    """The rows of the pairs of groups (`one`, `other`) that are proposed (`first`, `second`), and their proposals."""
    rows, size = np.flatnonzero(one != other), len(first)
    keys = np.concatenate([unordered(first, second), unordered(one[rows], other[rows])])
    proposal = numbered(keys)[size:]
    return rows[proposal < size], proposal[proposal < size]


def _sizes_and_counts(grouping: Grouping, meeting: _Meeting) -> Columns:
    counts, log_sizes = grouping.group_counts, np.log(grouping.sizes)
    lack = mean_by(numbered(np.round(2 * counts).astype(np.int64)), log_sizes) - log_sizes
    return {
        "short_lack": lack[meeting.short],
        "long_lack": lack[meeting.long],
        "short_size": grouping.sizes[meeting.short],
        "long_size": grouping.sizes[meeting.long],
        "short_count": counts[meeting.short],
        "long_count": counts[meeting.long],
        "count_ratio": counts[meeting.long] - counts[meeting.short],
    }


def _roots(grouping: Grouping, members: Members, meeting: _Meeting) -> Columns:
    cuts, largest = grouping.cuts, _largest_with_root(grouping, members)
    cut = cuts.starts[cuts.form[meeting.long_cut]] + meeting.root_length
    long_excess = members.root_length[meeting.long] - meeting.root_length
    start = cuts.starts[best_rows(grouping.groups, grouping.forms.counts)]
    root_ends = (start[groups] + meeting.root_length for groups in (meeting.short, meeting.long))
    return {
        "root_accents": accent_changes(cuts, *root_ends)[0],
        "root_length": meeting.root_length,
        "root_surprise": cuts.stem_surprise[cut],
        "root_crowd": cuts.crowd[cut],
        "root_share": (grouping.sizes[meeting.short] + grouping.sizes[meeting.long]) / cuts.crowd[cut],
        "root_is_word": stem_is_word(cuts)[cuts.stem[cut]],
        "short_excess": members.root_length[meeting.short] - meeting.root_length,
        "long_excess": long_excess,
        "nearer_roots": _largest_between(cuts, np.where(largest >= 0, grouping.sizes[largest], 0), cut, long_excess),
    }


def _where_they_part(grouping: Grouping, meeting: _Meeting, affinity: np.ndarray) -> Columns:
    cuts, short, long = grouping.cuts, meeting.short_cut, meeting.long_cut
    change = numbered(unordered(cuts.letter_after[short], cuts.letter_after[long]))
    return {
        "closest_excess": cuts.stem_length[short] - meeting.root_length,
        "closest_share": (grouping.sizes[meeting.short] + grouping.sizes[meeting.long]) / cuts.crowd[short],
        "short_rest": cuts.ending_length[short],
        "long_rest": cuts.ending_length[long],
        "rejoining": _rejoining(cuts, short, long),
        "change_affinity": mean_of_others(change, affinity),
        "accent_changes": accent_changes(cuts, short, long)[0],
        "rest_as_word": ending_as_word(grouping)[cuts.ending[long]],
    }


def _tails(grouping: Grouping, members: Members, meeting: _Meeting) -> Columns:
    """Whether what would be left of the forms, were the groups one, looks like the language's tails."""
    cuts, figures = grouping.cuts, tail_figures(grouping, members)
    tails = cuts.ending[members.root_cuts(grouping)[grouping.sizes[grouping.groups] > 1]]
    rare_tails = np.sum(sizes(tails) < _RARE_TAIL * len(tails)) / (len(tails) + 1)
    columns = {"tail_variety": grouping.everywhere(rare_tails, meeting.short)}
    for side, groups in (("short", meeting.short), ("long", meeting.long)):
        means = _mean_after_root(cuts, members, figures, groups, meeting.root_length)
        columns |= {f"{side}_{name}": mean for name, mean in zip(TAIL_FIGURES, means, strict=True)}
    own = _mean_after_root(cuts, members, figures, np.arange(len(grouping.sizes)), members.root_length)
    named = dict(zip(TAIL_FIGURES, own, strict=True))
    return columns | {f"long_own_{name}": named[name][meeting.long] for name in ("opening", "reliability")}


def _root_alternations(grouping: Grouping, members: Members, meeting: _Meeting, known: Columns) -> Columns:
    """A derivation makes a root that takes the same tails again; a changed stem fills the slots that were empty."""
    cuts = grouping.cuts
    alternation = numbered(_root_differences(cuts, members, meeting))
    same = shared_tails(members, cuts.ending[members.root_cuts(grouping)], meeting.short, meeting.long)
    short_count, long_count = grouping.group_counts[meeting.short], grouping.group_counts[meeting.long]
    return {
        "usual_last_affinity": mean_of_others(alternation, known["last_affinity"]),
        "usual_ratio": mean_of_others(alternation, long_count - short_count),
        "count_correlation": correlation_by(alternation, short_count, long_count),
        "based_share": (sizes(alternation) - 1) / _roots_ending_alike(grouping, members, meeting),
        "same_slots": same,
        "root_support": sizes(alternation),
        "root_affinity": mean_of_others(alternation, known["mean_affinity"]),
        "usual_same_slots": mean_of_others(alternation, same),
        "usual_root_surprise": mean_by(alternation, known["root_surprise"]),
    }


def _roots_ending_alike(grouping: Grouping, members: Members, meeting: _Meeting) -> np.ndarray:
    """How many groups' roots end in what the long root has after the joint root."""
    cuts = grouping.cuts
    root_ends = cuts.starts[members.forms[members.starts[:-1]]] + members.root_length
    excess = members.root_length[meeting.long] - meeting.root_length
    return _ending_alike(cuts, root_ends, grouping.sizes > 1, meeting.long, excess)


@compiled
def _ending_alike(
    cuts: FormCuts, root_ends: np.ndarray, grouped: np.ndarray, groups: np.ndarray, excess: np.ndarray
) -> np.ndarray:
    # Ends are counted by their hash, in a table so large that the few collisions do no harm.
    uses, slot_at = np.zeros(2 * len(cuts.form) + 65_521, np.int32), np.zeros(len(cuts.form), np.int64)
    for group, end in enumerate(root_ends):
        code = np.uint64(grouped[group])
        for cut in range(end, end - cuts.stem_length[end], -1):
            slot_at[cut] = code % np.uint64(len(uses))
            uses[slot_at[cut]] += 1
            code = extended(code, cuts.letter_after[cut - 1])
    return uses[slot_at[root_ends[groups] - excess]]


@compiled
def _ancestors(cuts: FormCuts, members: Members, largest_with_root: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """A form of each group, with a form of each group whose root begins its own."""
    groups = len(members.root_length)
    one, other, found = np.empty(groups * _ANCESTORS, np.int64), np.empty(groups * _ANCESTORS, np.int64), 0
    for group in range(groups):
        form, limit = members.forms[members.starts[group]], found + _ANCESTORS
        for length in range(members.root_length[group], SHORTEST_STEM - 1, -1):
            ancestor = largest_with_root[cuts.stem[cuts.starts[form] + length]]
            if ancestor >= 0 and ancestor != group and found < limit:
                one[found], other[found] = form, members.forms[members.starts[ancestor]]
                found += 1
    return one[:found], other[:found]


@compiled
def closest_forms(
    cuts: FormCuts, members: Members, one: np.ndarray, other: np.ndarray
) -> tuple[np.ndarray, np.ndarray]:
    """The forms of two groups that share the longest start, and of those the shortest."""
    mine, theirs, letters = np.empty_like(one), np.empty_like(one), cuts.letter_after
    for pair in range(len(one)):
        # Both lists are in alphabetical order, so the closest forms meet as the lists are merged.
        i, j, best = members.starts[one[pair]], members.starts[other[pair]], -1.0
        while i < members.starts[one[pair] + 1] and j < members.starts[other[pair] + 1]:
            left, right = cuts.starts[members.forms[i]], cuts.starts[members.forms[j]]
            while letters[left] and letters[left] == letters[right]:
                left, right = left + 1, right + 1
            closeness = cuts.stem_length[left] + 1 / (2 + cuts.ending_length[left] + cuts.ending_length[right])
            if closeness > best:
                best, mine[pair], theirs[pair] = closeness, members.forms[i], members.forms[j]
            if members.forms[i] < members.forms[j]:
                i += 1
            else:
                j += 1
    return mine, theirs


@compiled
def _largest_between(cuts: FormCuts, size_with_root: np.ndarray, cut: np.ndarray, excess: np.ndarray) -> np.ndarray:
    largest = np.zeros(len(cut), np.int32)
    for pair in range(len(cut)):
        for row in range(cut[pair] + 1, cut[pair] + excess[pair]):
            largest[pair] = max(largest[pair], size_with_root[cuts.stem[row]])
    return largest


@compiled
def _rejoining(cuts: FormCuts, one: np.ndarray, other: np.ndarray) -> np.ndarray:
    longest, letters = np.zeros(len(one), np.int32), cuts.letter_after
    for pair in range(len(one)):
        for my_skip, their_skip in ((1, 1), (1, 0), (0, 1)):
            mine, theirs, length = one[pair] + my_skip, other[pair] + their_skip, 0
            if letters[one[pair]] and letters[other[pair]]:
                while letters[mine + length] and letters[mine + length] == letters[theirs + length]:
                    length += 1
            longest[pair] = max(longest[pair], length)
    return longest


@compiled
def _mean_after_root(
    cuts: FormCuts, members: Members, figures: np.ndarray, groups: np.ndarray, root_length: np.ndarray
) -> np.ndarray:
    """A row for each figure: its mean over a group's forms, at the cut after `root_length` letters."""
    means = np.zeros((len(groups), figures.shape[1]), np.float32)
    for pair in range(len(groups)):
        forms = members.forms[members.starts[groups[pair]] : members.starts[groups[pair] + 1]]
        share = np.float32(1 / len(forms))
        for form in forms:
            cut = cuts.starts[form] + root_length[pair]
            for figure in range(figures.shape[1]):
                means[pair, figure] += share * figures[cut, figure]
    return means.T


@compiled
def _root_differences(cuts: FormCuts, members: Members, meeting: _Meeting) -> np.ndarray:
    """A hash of what each of the two roots has after the joint root."""
    codes = np.zeros(len(meeting.short), np.uint64)
    for pair in range(len(codes)):
        for group in (meeting.short[pair], meeting.long[pair]):
            start = cuts.starts[members.forms[members.starts[group]]]
            for row in range(start + meeting.root_length[pair], start + members.root_length[group]):
                codes[pair] = extended(codes[pair], cuts.letter_after[row])
            # A form that is alone has no tail, so its root is of another kind than a group's.
            codes[pair] = extended(codes[pair], -2 - (members.starts[group + 1] - members.starts[group] > 1))
    return codes


@compiled
def shared_tails(members: Members, tails: np.ndarray, one: np.ndarray, other: np.ndarray) -> np.ndarray:
    """The share of the smaller group's tails that the other has too; zero if either is a form alone."""
    shares, seen_in = np.zeros(len(one)), np.full(tails.max() + 1, -1)
    for pair in range(len(one)):
        mine = members.forms[members.starts[one[pair]] : members.starts[one[pair] + 1]]
        theirs = members.forms[members.starts[other[pair]] : members.starts[other[pair] + 1]]
        fewer = min(len(mine), len(theirs))
        if fewer > 1:
            for form in mine:
                seen_in[tails[form]] = pair
            for form in theirs:
                shares[pair] += (seen_in[tails[form]] == pair) / fewer
    return shares

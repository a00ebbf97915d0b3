"""Pairs of groups that mean the same, however they are spelled: `woman` and `women`, `geben` and `gab`."""

from difflib import SequenceMatcher
from typing import NamedTuple

import numpy as np
from scipy import sparse

from paramorph_spark.lexemes.arrays import best_rows, greatest, mean_by, mean_of_others, numbered, sizes, unordered
from paramorph_spark.lexemes.context.meanings import centroids, group_meanings, products, trust
from paramorph_spark.lexemes.group_evidence import closest_forms, shared_tails, strongest_tie
from paramorph_spark.lexemes.grouping import Grouping, Proposals
from paramorph_spark.lexemes.letters import shared_length, skeleton
from paramorph_spark.lexemes.tails import Members, shared_lengths
from paramorph_spark.model.scorer import Columns
from paramorph_spark.model.vectors import TOPIC_DIMENSIONS
from paramorph_spark.runtime.kernels import compiled

_MOST_GROUPS = 6_000
"""Only the commonest groups are compared, each with all. Irregular words are common ones."""
_LEAST_COUNT = 10
_NEAREST = 10
"""A group's mean cosine to this many nearest groups says how crowded its surroundings are."""
_PARTNERS = 2
"""A group proposes this many of the nearest groups, and as many of the nearest that start with its letter."""
_BLOCK = 1_000
"""Groups whose cosines are held at a time."""
_CELLS = 48
"""The language's commonest tails stand for the cells of its inflection tables."""

IRREGULAR_FEATURES = {
    "meaning": "The cosine of the two groups' meanings.",
    "closeness": "The same, less how crowded their surroundings are.",
    "lesser_rival": "`closeness`, less the best that the rarer group has.",
    "greater_rival": "`closeness`, less the best that the commoner group has.",
    "topic": "The cosine of the two groups' topics.",
    "frame": "The cosine of their frames. Forms in different cells have different frames, and synonyms do not.",
    "lesser_count": "How often the rarer group occurs.",
    "greater_count": "How often the commoner group occurs.",
    "lesser_rank": "The rarer group's rank by count.",
    "lesser_size": "Forms in the rarer group.",
    "greater_size": "Forms in the commoner group.",
    "lesser_lack": "How far the rarer group's log size is under that of groups that are as common.",
    "greater_lack": "The same for the commoner group.",
    "shared_cells": "The share of one group's occurrences that stand in a cell of the other, or the reverse if more.",
    "expected_cells": "How often other groups that have the one's cells also have the other's.",
    "same_slots": "The share of the smaller group's tails that the other group has too.",
    "shared_start": "Letters that the two closest forms share at the start.",
    "shared_end": "Letters that the two commonest forms share at the end.",
    "likeness": "The share of the two closest forms' letters that match, in order.",
    "root_likeness": "The share of the shorter root's letters that the other root has, in order.",
    "shorter_root": "Letters in the shorter root.",
    "length_difference": "Letters by which the two roots differ in length.",
    "change_support": "Proposals whose roots differ in the same letters.",
    "change_closeness": "The mean `closeness` of those others.",
    "change_shared_cells": "Their mean `shared_cells`.",
    "last_affinity": "The greatest affinity that the last round of groups gave to parts of the two.",
}


class _Neighbours(NamedTuple):
    """Pairs of groups, of which `greater` is the commoner."""

    greater: np.ndarray
    lesser: np.ndarray
    meaning: np.ndarray
    closeness: np.ndarray


def propose_irregulars(grouping: Grouping) -> Proposals:
    """Common groups whose meanings are each other's nearest."""
    members = Members.of(grouping)
    near = _neighbours(grouping, members)
    last_ties = [ties for ties in grouping.ties if ties.difference == "roots"][-1]
    one, other = closest_forms(grouping.cuts, members, near.greater, near.lesser)
    heads = best_rows(grouping.groups, grouping.forms.counts)
    spelling, change = _spelling(grouping, members, near, heads, one, other)
    cells = _cells(grouping, members, near)
    columns = {
        **_company(grouping, near),
        **_sizes_and_counts(grouping, near),
        **cells,
        **spelling,
        "shared_start": shared_lengths(grouping.cuts, one, other),
        "change_support": sizes(change),
        "change_closeness": mean_of_others(change, near.closeness),
        "change_shared_cells": mean_of_others(change, cells["shared_cells"]),
        "last_affinity": strongest_tie(grouping, last_ties, near.greater, near.lesser),
    }
    # The ties are between the commonest forms, whose company is best known.
    head_cuts = grouping.cuts.starts[heads]
    return Proposals(head_cuts[near.greater], head_cuts[near.lesser], sizes(change), columns, "stems")


def _neighbours(grouping: Grouping, members: Members) -> _Neighbours:
    counts = grouping.tokens
    common = np.argsort(-counts, kind="stable")[: min(_MOST_GROUPS, np.sum(counts >= _LEAST_COUNT))]
    meanings = group_meanings(grouping)[common]
    common, meanings = common[meanings.any(axis=1)], meanings[meanings.any(axis=1)]
    initials = grouping.cuts.letter_after[grouping.cuts.starts[members.forms[members.starts[common]]]]
    nearest, with_initial = np.full((2, len(common), _NEAREST), -1)
    for start in range(0, len(common), _BLOCK):
        block = slice(start, start + _BLOCK)
        _find_nearest(meanings[block] @ meanings.T, start, initials, nearest[block], with_initial[block])

    # A vague word is near to everything. So each cosine is held against those of the two groups' surroundings.
    rows = np.repeat(np.arange(len(common)), _NEAREST)
    cosines = [
        products(meanings, rows, meanings, found.ravel()).reshape(-1, _NEAREST) for found in (nearest, with_initial)
    ]
    crowding = np.sum(cosines[0] * (nearest >= 0), axis=1) / _NEAREST
    keys = []
    for found, cosine in zip((nearest, with_initial), cosines, strict=True):
        order = np.argsort(np.where(found >= 0, crowding[found] / 2 - cosine, np.inf), axis=1, kind="stable")
        partners = np.take_along_axis(found, order[:, :_PARTNERS], axis=1)
        keys.append(unordered(np.nonzero(partners >= 0)[0], partners[partners >= 0]))
    greater, lesser = np.divmod(np.unique(np.concatenate(keys)), 1 << 32)
    meaning = products(meanings, greater, meanings, lesser)
    return _Neighbours(common[greater], common[lesser], meaning, meaning - (crowding[greater] + crowding[lesser]) / 2)


@compiled
def _find_nearest(
    cosines: np.ndarray, first_row: int, initials: np.ndarray, nearest: np.ndarray, with_initial: np.ndarray
) -> None:
    """Fill each row of the last two with its greatest cosines' columns: of all, and of those that start alike."""
    for row in range(len(cosines)):
        own = first_row + row
        for column in range(len(initials)):
            if column != own:
                _keep_if_near(cosines[row], column, nearest[row])
                if initials[column] == initials[own]:
                    _keep_if_near(cosines[row], column, with_initial[row])


@compiled(inline="always")
def _keep_if_near(cosines: np.ndarray, column: int, nearest: np.ndarray) -> None:
    """Insert into a sorted list, in which -1 is an empty place. Of equal cosines, the earlier column stays ahead."""
    place = len(nearest)
    while place and (nearest[place - 1] < 0 or cosines[nearest[place - 1]] < cosines[column]):
        place -= 1
        if place + 1 < len(nearest):
            nearest[place + 1] = nearest[place]
    if place < len(nearest):
        nearest[place] = column


def _company(grouping: Grouping, near: _Neighbours) -> Columns:
    forms, ends = grouping.forms, np.concatenate([near.greater, near.lesser])
    # Cosines are moved above zero, where `greatest` starts.
    best = greatest(len(grouping.sizes), ends, np.tile(2 + near.closeness, 2)) - 2

    def cosine(vectors: np.ndarray) -> np.ndarray:
        of_groups = centroids(grouping.groups, trust(forms.counts), vectors)
        return products(of_groups, near.greater, of_groups, near.lesser)

    return {
        "meaning": near.meaning,
        "closeness": near.closeness,
        "lesser_rival": near.closeness - best[near.lesser],
        "greater_rival": near.closeness - best[near.greater],
        "topic": cosine(forms.vectors[:, :TOPIC_DIMENSIONS]),
        "frame": cosine(forms.vectors[:, TOPIC_DIMENSIONS:]),
    }


def _sizes_and_counts(grouping: Grouping, near: _Neighbours) -> Columns:
    counts, log_sizes = grouping.tokens, np.log(grouping.sizes)
    lack = mean_by(numbered(np.log2(counts).astype(np.int64)), log_sizes) - log_sizes
    return {
        "lesser_count": counts[near.lesser],
        "greater_count": counts[near.greater],
        "lesser_rank": np.searchsorted(np.sort(-counts), -counts[near.lesser]),
        "lesser_size": grouping.sizes[near.lesser],
        "greater_size": grouping.sizes[near.greater],
        "lesser_lack": lack[near.lesser],
        "greater_lack": lack[near.greater],
    }


def _cells(grouping: Grouping, members: Members, near: _Neighbours) -> Columns:
    """Whether the two groups fill each other's empty cells. `went` has no tail, but it stands where `walked` does."""
    forms, tails = grouping.forms, grouping.cuts.ending[members.root_cuts(grouping)]
    frames, weights = forms.vectors[:, TOPIC_DIMENSIONS:], trust(forms.counts) ** 2
    tail, in_tables = numbered(tails), weights * (grouping.sizes > 1)[grouping.groups]
    commonest = np.argsort(-np.bincount(tail, in_tables), kind="stable")[:_CELLS]
    cell = np.argmax(frames @ centroids(tail, in_tables, frames)[commonest].T, axis=1)

    def by_cell(values: np.ndarray) -> sparse.csr_array:
        return sparse.csr_array((values, (grouping.groups, cell)), (len(grouping.sizes), len(commonest)))

    filled = by_cell(weights).minimum(1)
    shares = by_cell(forms.counts / grouping.tokens[grouping.groups])
    together = (filled.T @ filled).toarray()
    goes_with = together / (together.diagonal()[:, None] + 1) * (1 - np.identity(len(together)))
    greater, lesser = shares[near.greater], shares[near.lesser]
    inside = [(lesser * filled[near.greater]).sum(axis=1), (greater * filled[near.lesser]).sum(axis=1)]
    return {
        "shared_cells": np.maximum(*inside),
        "expected_cells": (lesser * (greater @ goes_with)).sum(axis=1),
        "same_slots": shared_tails(members, tails, near.greater, near.lesser),
    }


def _spelling(
    grouping: Grouping, members: Members, near: _Neighbours, heads: np.ndarray, one: np.ndarray, other: np.ndarray
) -> tuple[Columns, np.ndarray]:
    """How alike the two are still spelled, and a number for the letters in which their roots differ.

    `heads` has each group's commonest form, and `one` and `other` are each proposal's closest forms.
    """
    spellings, rows, changes = grouping.forms.spellings, [], []
    for greater, lesser, form, other_form in np.column_stack([near.greater, near.lesser, one, other]).tolist():
        commonest = [skeleton(spellings[heads[group]]) for group in (greater, lesser)]
        roots = [commonest[0][: members.root_length[greater]], commonest[1][: members.root_length[lesser]]]
        closest = [skeleton(spellings[form]), skeleton(spellings[other_form])]
        start, end = _shared_ends(*roots)
        shorter, longer = sorted(map(len, roots))
        likeness = 2 * _matching(*closest) / max(len(closest[0]) + len(closest[1]), 1)
        rows.append(
            (_shared_ends(*commonest)[1], likeness, _matching(*roots) / (shorter + 1), shorter, longer - shorter)
        )
        changes.append(" ".join(sorted(root[start : len(root) - end] for root in roots)))
    names = ("shared_end", "likeness", "root_likeness", "shorter_root", "length_difference")
    columns = dict(zip(names, np.reshape(rows, (-1, len(names))).T, strict=True))
    return columns, np.unique(np.array(changes, str), return_inverse=True)[1]


def _shared_ends(one: str, other: str) -> tuple[int, int]:
    """How many letters two strings share at the start, and how many of the rest at the end."""
    start = shared_length(one, other)
    return start, shared_length(one[start:][::-1], other[start:][::-1])


def _matching(one: str, other: str) -> int:
    return sum(block.size for block in SequenceMatcher(None, one, other).get_matching_blocks())

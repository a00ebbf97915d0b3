"""Pairs of groups that mean the same, however they are spelled: `woman` and `women`, `geben` and `gab`."""

from difflib import SequenceMatcher
from typing import NamedTuple

import numpy as np
from scipy import sparse

from paramorph_spark.lexemes.arrays import (
    best_rows,
    graph_of,
    greatest,
    mean_by,
    mean_of_others,
    numbered,
    overlaps,
    paired,
    sizes,
    unordered,
)
from paramorph_spark.lexemes.context.meanings import centroids, group_meanings, products, trust
from paramorph_spark.lexemes.grouping import Grouping, Proposals
from paramorph_spark.lexemes.roots import NOWHERE
from paramorph_spark.model.scorer import Columns, Scorer
from paramorph_spark.runtime.kernels import compiled
from paramorph_spark.runtime.threads import in_parallel, side_by_side
from paramorph_spark.text.letters import shared_length, skeleton

_MOST_GROUPS = 6_000
"""Only the commonest groups are compared, each with all. Irregular words are common ones."""
_LEAST_COUNT = 10
_NEAREST = 10
"""A group's mean cosine to this many nearest groups says how crowded its surroundings are."""
_PARTNERS = 2
"""A group proposes this many of the nearest groups, and as many of the nearest whose root starts with its letter."""
_BLOCK = 1_000
"""Groups whose cosines are held at a time."""
_CELLS = 48
"""The language's commonest affixes stand for the cells of its inflection tables."""

_FEATURES = {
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
    "same_slots": "The share of the smaller group's affixes that the other group has too.",
    "shared_start": "Letters that the two commonest forms share at the start.",
    "shared_end": "Letters that the two commonest forms share at the end, beyond those.",
    "likeness": "The share of the two commonest forms' letters that match, in order.",
    "root_likeness": "The shorter root's letters that the other root has, in order, over one more than all.",
    "shorter_root": "Letters in the shorter root.",
    "length_difference": "Letters by which the two roots differ in length.",
    "change_support": "Proposals whose roots differ in the same letters, with this one.",
    "change_closeness": "The mean `closeness` of the others.",
    "change_shared_cells": "Their mean `shared_cells`.",
    "last_affinity": "The sum of the affinities that the last round of groups gave to parts of the two.",
}
IRREGULARS = Scorer("irregulars", _FEATURES)


class _Neighbours(NamedTuple):
    """Pairs of groups, of which `greater` is the commoner."""

    greater: np.ndarray
    lesser: np.ndarray
    meaning: np.ndarray
    closeness: np.ndarray


def propose_irregulars(grouping: Grouping) -> Proposals:
    """Common groups whose meanings are each other's nearest."""
    near, heads = _neighbours(grouping), best_rows(grouping.groups, grouping.hosts.counts)
    (spelling, change), cells = side_by_side(lambda: _spelling(grouping, near, heads), lambda: _cells(grouping, near))
    last = grouping.ties[-1]
    tied = graph_of(len(heads), grouping.groups[last.one], grouping.groups[last.other], last.affinity)
    columns = {
        **_company(grouping, near),
        **_sizes_and_counts(grouping, near),
        **cells,
        **spelling,
        "change_support": sizes(change),
        "change_closeness": mean_of_others(change, near.closeness, prior=0),
        "change_shared_cells": mean_of_others(change, cells["shared_cells"], prior=0),
        "last_affinity": tied[near.greater, near.lesser] if len(change) else np.zeros(0),
    }
    # The ties are between the commonest forms, whose company is best known.
    return Proposals(heads[near.greater].astype(np.int32), heads[near.lesser].astype(np.int32), None, columns)


def _neighbours(grouping: Grouping) -> _Neighbours:
    counts = grouping.tokens
    common = np.argsort(-counts, kind="stable")[: min(_MOST_GROUPS, np.sum(counts >= _LEAST_COUNT))]
    meanings = group_meanings(grouping)[common]
    common, meanings = common[meanings.any(axis=1)], meanings[meanings.any(axis=1)]
    initials = grouping.places.spelled.letters[grouping.shared.start[common]]
    nearest, with_initial = np.full((2, len(common), _NEAREST), -1)

    def search_block(start: int) -> None:
        block = slice(start, start + _BLOCK)
        _find_nearest(meanings[block] @ meanings.T, start, initials, nearest[block], with_initial[block])

    in_parallel(search_block, range(0, len(common), _BLOCK))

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
    hosts, ends = grouping.hosts, np.concatenate([near.greater, near.lesser])
    # Cosines are moved above zero, where `greatest` starts.
    best = greatest(len(grouping.sizes), ends, np.tile(2 + near.closeness, 2)) - 2

    def cosine(vectors: np.ndarray) -> np.ndarray:
        of_groups = centroids(grouping.groups, trust(hosts.counts), vectors)
        return products(of_groups, near.greater, of_groups, near.lesser)

    return {
        "meaning": near.meaning,
        "closeness": near.closeness,
        "lesser_rival": near.closeness - best[near.lesser],
        "greater_rival": near.closeness - best[near.greater],
        "topic": cosine(hosts.topics),
        "frame": cosine(hosts.frames),
    }


def _sizes_and_counts(grouping: Grouping, near: _Neighbours) -> Columns:
    counts, lack = grouping.tokens, _lack(grouping)
    return {
        "lesser_count": counts[near.lesser],
        "greater_count": counts[near.greater],
        "lesser_rank": np.searchsorted(np.sort(-counts), -counts[near.lesser]),
        "lesser_size": grouping.sizes[near.lesser],
        "greater_size": grouping.sizes[near.greater],
        "lesser_lack": lack[near.lesser],
        "greater_lack": lack[near.greater],
    }


def _cells(grouping: Grouping, near: _Neighbours) -> Columns:
    """Whether the two groups fill each other's empty cells. `went` has no affix, but it stands where `walked` does."""
    hosts, affixes = grouping.hosts, _affixes(grouping)
    frames, weights = hosts.frames, trust(hosts.counts) ** 2
    in_tables = weights * (grouping.sizes > 1)[grouping.groups]
    commonest = np.argsort(-np.bincount(affixes, in_tables), kind="stable")[:_CELLS]
    cell = np.argmax(frames @ centroids(affixes, in_tables, frames)[commonest].T, axis=1)

    def by_cell(values: np.ndarray) -> sparse.csr_array:
        return sparse.csr_array((values, (grouping.groups, cell)), (len(grouping.sizes), len(commonest)))

    filled = by_cell(weights).minimum(1)
    shares = by_cell(hosts.counts / grouping.tokens[grouping.groups])
    together = (filled.T @ filled).toarray()
    goes_with = together / (together.diagonal()[:, None] + 1) * (1 - np.identity(len(together)))
    greater, lesser = shares[near.greater], shares[near.lesser]
    inside = [(lesser * filled[near.greater]).sum(axis=1), (greater * filled[near.lesser]).sum(axis=1)]
    return {
        "shared_cells": np.maximum(*inside),
        "expected_cells": (lesser * (greater @ goes_with)).sum(axis=1),
        "same_slots": _same_slots(grouping, near.greater, near.lesser),
    }


def _same_slots(grouping: Grouping, one: np.ndarray, other: np.ndarray) -> np.ndarray:
    """For each two groups, the share of the smaller's affixes that the other has. Two lexemes fill the same slots."""
    affixes, smaller = _affixes(grouping), np.minimum(grouping.sizes[one], grouping.sizes[other])
    shape = len(grouping.sizes), affixes.max() + 1
    table = sparse.csr_array((np.ones(len(affixes)), (grouping.groups, affixes)), shape)
    return (smaller > 1) * np.minimum(overlaps(table, one, other) / smaller, 1)


def _affixes(grouping: Grouping) -> np.ndarray:
    """For each host, a number for what it has around the letters that its group shares; its own if it lacks them."""
    places, start = grouping.places, grouping.shared.places
    end = np.where(start == NOWHERE, places.spelled.starts[:-1], start + grouping.shared.length[grouping.groups])
    return numbered(paired(places.start.piece[start], places.end.piece[end]))


def _lack(grouping: Grouping) -> np.ndarray:
    """How far each group's log size is under that of groups that are as common."""
    band, log_sizes = np.floor(3 * grouping.hosts.standardized(grouping.tokens)).astype(int), np.log(grouping.sizes)
    return mean_by(numbered(band), log_sizes) - log_sizes


def _spelling(grouping: Grouping, near: _Neighbours, heads: np.ndarray) -> tuple[Columns, np.ndarray]:
    """How alike the two are still spelled, and a number for the letters in which their roots differ.

    `heads` has each group's commonest form.
    """
    spellings, shared, offsets = grouping.hosts.spellings, grouping.shared, grouping.places.spelled.offsets

    def root_of(group: int) -> str:
        start, end = shared.start[group], shared.start[group] + shared.length[group]
        return skeleton(spellings[grouping.places.host[start]][offsets[start] : offsets[end]])

    rows, changes = [], []
    for groups in np.column_stack([near.greater, near.lesser]).tolist():
        forms, roots = [skeleton(spellings[heads[group]]) for group in groups], list(map(root_of, groups))
        (start, end), (shorter, longer) = _shared_ends(*roots), sorted(map(len, roots))
        likeness = 2 * _matching(*forms) / max(len(forms[0]) + len(forms[1]), 1)
        rows.append((*_shared_ends(*forms), likeness, _matching(*roots) / (shorter + 1), shorter, longer - shorter))
        changes.append(" ".join(sorted(root[start : len(root) - end] for root in roots)))
    names = ("shared_start", "shared_end", "likeness", "root_likeness", "shorter_root", "length_difference")
    columns = dict(zip(names, np.reshape(rows, (-1, len(names))).T, strict=True))
    return columns, np.unique(np.array(changes, str), return_inverse=True)[1]


def _shared_ends(one: str, other: str) -> tuple[int, int]:
    """How many letters two strings share at the start, and how many of the rest at the end."""
    start = shared_length(one, other)
    return start, shared_length(one[start:][::-1], other[start:][::-1])


def _matching(one: str, other: str) -> int:
    return sum(block.size for block in SequenceMatcher(None, one, other).get_matching_blocks())

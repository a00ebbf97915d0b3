"""What the groups so far say about endings. A group's root is the start of all its forms, and a tail is the rest."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from paramorph_spark.lexemes.arrays import numbered
from paramorph_spark.lexemes.cuts import FormCuts
from paramorph_spark.lexemes.grouping import Grouping
from paramorph_spark.lexemes.spelled import extended
from paramorph_spark.runtime.kernels import compiled

TAIL_FIGURES = {
    "use": "the log of how many other forms have the ending as their tail",
    "reliability": "the share of other forms with the ending whose tail it is",
    "cover": "the share of other grouped forms with the ending whose tail includes it",
    "opening": "how often a tail starts at the ending's first three letters",
    "likeness": "how often each three letters of the ending are in a tail, on average",
    "weakest": "how often the least likely three letters of the ending are in a tail",
    "chain": "the log use of the rarest piece, when the ending is best cut into known pieces",
}
_LONGEST_PIECE = 8


class Members(NamedTuple):
    """The forms of each group, in alphabetical order, and the length of its root."""

    forms: np.ndarray
    starts: np.ndarray
    root_length: np.ndarray

    @classmethod
    def of(cls, grouping: Grouping) -> Members:
        forms = np.argsort(grouping.groups, kind="stable")
        starts = np.concatenate([[0], np.cumsum(grouping.sizes)])
        return cls(forms, starts, shared_lengths(grouping.cuts, forms[starts[:-1]], forms[starts[1:] - 1]))

    def root_cuts(self, grouping: Grouping) -> np.ndarray:
        """Each form's cut between its root and its tail."""
        return grouping.cuts.starts[:-1] + self.root_length[grouping.groups]


def tail_figures(grouping: Grouping, members: Members) -> np.ndarray:
    """For each cut, a row of `TAIL_FIGURES`: how much its ending is like the tails of the other forms."""
    cuts = grouping.cuts
    grouped = (grouping.sizes > 1)[grouping.groups]
    root_cuts = members.root_cuts(grouping)
    counted = grouped[cuts.form]
    past_root = np.arange(len(cuts.form)) - root_cuts[cuts.form]
    at_root, in_tail = counted & (past_root == 0), counted & (past_root >= 0)
    trigram = _trigrams(cuts)

    def others(keys: np.ndarray, marked: np.ndarray) -> np.ndarray:
        return np.bincount(keys[marked], minlength=keys.max() + 1).astype(np.float32)[keys] - marked

    use, with_trigram = others(cuts.ending, at_root), others(trigram, counted) + 1
    likeness, weakest = _over_endings(cuts, (others(trigram, in_tail) + 0.2) / with_trigram)
    figures = [
        np.log1p(use),
        use / (cuts.spread + 1),
        others(cuts.ending, in_tail) / (others(cuts.ending, counted) + 1),
        others(trigram, at_root) / with_trigram,
        likeness,
        weakest,
        np.log1p(_chains(cuts, _piece_ends(cuts, members, root_cuts))),
    ]
    return np.stack(figures, axis=1, dtype=np.float32)


def _trigrams(cuts: FormCuts) -> np.ndarray:
    """A number for the three letters after each cut, or for as many as its ending has."""
    letters = cuts.letter_after.astype(np.int64)
    second = np.where(cuts.ending_length > 1, np.roll(letters, -1), 0)
    third = np.where(cuts.ending_length > 2, np.roll(letters, -2), 0)
    return numbered(letters << 42 | second << 21 | third)


@compiled
def shared_lengths(cuts: FormCuts, one: np.ndarray, other: np.ndarray) -> np.ndarray:
    """The length of the longest common prefix of each two forms."""
    lengths, letters = np.zeros(len(one), np.int64), cuts.letter_after
    for pair in range(len(one)):
        mine, theirs, length = cuts.starts[one[pair]], cuts.starts[other[pair]], 0
        while letters[mine + length] and letters[mine + length] == letters[theirs + length]:
            length += 1
        lengths[pair] = length
    return lengths


@compiled
def _over_endings(cuts: FormCuts, values: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """The mean and the least of the values at each ending's letters; one for the empty ending."""
    mean, least = np.ones(len(values), np.float32), np.ones(len(values), np.float32)
    for row in range(len(values) - 2, -1, -1):
        length = cuts.ending_length[row]
        if length:
            mean[row] = (mean[row + 1] * (length - 1) + values[row]) / length
            least[row] = min(least[row + 1], values[row])
    return mean, least


@compiled
def _piece_ends(cuts: FormCuts, members: Members, root_cuts: np.ndarray) -> np.ndarray:
    """Marks the cuts at which a form leaves its root, or parts from a neighbour in its group, or ends."""
    marked = cuts.ending_length == 0
    marked[root_cuts] = True
    shared = shared_lengths(cuts, members.forms[:-1], members.forms[1:])
    for group in range(len(members.root_length)):
        for place in range(members.starts[group], members.starts[group + 1] - 1):
            marked[cuts.starts[members.forms[place]] + shared[place]] = True
            marked[cuts.starts[members.forms[place + 1]] + shared[place]] = True
    return marked


@compiled
def _chains(cuts: FormCuts, piece_ends: np.ndarray) -> np.ndarray:
    """For each ending, the use of its rarest piece under the best split. A piece is a tail's stretch between marks."""
    letters = cuts.letter_after
    # Pieces are counted by their hash, in a table so large that the few collisions do no harm.
    uses = np.zeros(2 * len(letters) + 65_521, np.int32)
    slots = np.uint64(len(uses))
    for mark in np.flatnonzero(piece_ends):
        code = np.uint64(0)
        for row in range(mark, mark + min(_LONGEST_PIECE, cuts.ending_length[mark])):
            code = extended(code, letters[row])
            uses[code % slots] += piece_ends[row + 1] and row > mark
    best = np.full(len(letters), len(cuts.starts), np.int32)
    for start in range(len(letters) - 2, -1, -1):
        if cuts.ending_length[start] and cuts.stem_length[start]:
            code, best[start] = np.uint64(0), 0
            for row in range(start, start + min(_LONGEST_PIECE, cuts.ending_length[start])):
                code = extended(code, letters[row])
                others = uses[code % slots] - (piece_ends[start] and piece_ends[row + 1])
                if row > start:
                    best[start] = max(best[start], min(others, best[row + 1]))
    return best

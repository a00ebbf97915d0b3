"""The roots that a lexeme might have, each with the endings that it would leave."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from scipy import sparse

from paramorph_spark.morphs.branches import Branches
from paramorph_spark.morphs.pieces import UNIQUE, Pieces

_ANY_PARTING = 0.25
"""What a form is worth to a root that begins it, beside the chance of a boundary there."""
_WORD_END = 0.7
"""The chance that a root ends where a form does. It is less than 1, because that form may have an ending too."""
_MOST_SHORTER = 6
"""A root may be this many letters shorter than the point where its forms part: `ważn`, though both have `ważny`."""
_LEAST_CHANCE = 0.15
"""A shorter root needs this chance of a boundary after it."""
LIKELY = 0.5
"""The chance above which a boundary is likely."""
UNLIKELY = 0.05
"""Below this chance of a boundary, forms that part there are taken for different words."""
_RICH = 5
"""A lexeme with this many forms shows which of its letters change."""
_MOST_CHANGED = 2
"""The forms that a lexeme may have with a changed stem, before their letters count as endings."""
_MOST_ENDINGS = 500
"""Classes are told apart by the commonest endings."""
_LEAST_LEXEMES = 3
"""An ending that fewer lexemes take is in no class."""


@dataclass(frozen=True)
class RootChoices:
    """A row for each possible root. A lexeme's rows stand together, the longest first."""

    lexeme: np.ndarray
    word: np.ndarray
    length: np.ndarray
    """The root is this many letters of that word."""
    chance: np.ndarray
    """Of a boundary after it."""
    tokens: sparse.csr_matrix
    """A column for each of `endings`, with the count of the form that has it."""
    commonness: np.ndarray
    """The count of the lexeme's commonest form, over the least count of the lexicon."""
    rare: np.ndarray
    """How many forms have an ending that is not among `endings`."""
    endings: list[str]
    """The commonest first."""

    @classmethod
    def of(
        cls, words: list[str], counts: np.ndarray, pieces: Pieces, branches: Branches, chances: np.ndarray
    ) -> RootChoices:
        chance_after = np.where(pieces.after > 1, np.roll(chances, -1), _WORD_END)
        node_chance = np.bincount(branches.node, chance_after) / np.maximum(branches.forms, 1)
        refuted = chance_after < UNLIKELY
        node_chance[branches.node[refuted]] = chance_after[refuted]
        anchor = _anchors(pieces, branches, node_chance)
        anchor_length = pieces.before[anchor] + 1

        shorter = np.arange(_MOST_SHORTER + 1)
        last_letter = np.maximum(anchor[:, None] - shorter, 0)
        chance = node_chance[branches.node[last_letter]]
        possible = (shorter < anchor_length[:, None]) & (chance > _LEAST_CHANCE)
        # A lone form ends at its anchor, which says nothing. It is as likely a root as nothing is cut from it.
        lone = branches.forms[branches.node[anchor]] == 1
        chance[lone, 0] = 1 - (chance * possible)[lone, 1:].max(axis=1)
        possible[:, 0] = True
        lexeme, dropped = np.nonzero(possible)
        row_of = np.cumsum(possible).reshape(possible.shape) - 1

        is_anchor = np.zeros(len(branches.forms), bool)
        is_anchor[branches.node[anchor]] = True
        anchored = np.flatnonzero(is_anchor[branches.node])
        owner = branches.lexeme[pieces.word[anchored]]
        form, form_dropped = np.nonzero(possible[owner])
        rows, root_end = row_of[owner[form], form_dropped], anchored[form] - form_dropped
        # A lone form is no proof of an ending.
        column, endings = _number_endings(words, pieces, root_end, telling=~lone[owner[form]])
        known = column >= 0
        cells = counts[pieces.word[root_end[known]]], (rows[known], column[known])
        return cls(
            lexeme=lexeme,
            word=pieces.word[anchor][lexeme],
            length=anchor_length[lexeme] - dropped,
            chance=chance[lexeme, dropped],
            tokens=sparse.csr_matrix(cells, shape=(len(lexeme), len(endings))),
            commonness=(counts[best_of_each(branches.lexeme, counts)] / counts.min())[lexeme],
            rare=np.bincount(rows[~known], minlength=len(lexeme)),
            endings=endings,
        )


def best_of_each(groups: np.ndarray, scores: np.ndarray) -> np.ndarray:
    """The row with the highest score in each group, in the groups' order. Of equals, the first wins."""
    best = np.full(groups.max(initial=-1) + 1, -np.inf)
    np.maximum.at(best, groups, scores.astype(np.float64))
    winners = np.flatnonzero(scores == best[groups])
    return winners[np.unique(groups[winners], return_index=True)[1]]


def _anchors(pieces: Pieces, branches: Branches, node_chance: np.ndarray) -> np.ndarray:
    """For each lexeme, the place of the last letter before most of its forms part, at a likely boundary."""
    forms = branches.forms[branches.node]
    going_on = np.zeros(len(branches.forms), bool)
    going_on[branches.node[:-1][(pieces.after[:-1] > 1) & (forms[1:] == forms[:-1])]] = True
    parting = np.flatnonzero(~going_on[branches.node] & ~_in_prefix(pieces, branches))
    lexeme, forms = branches.lexeme[pieces.word[parting]], forms[parting]
    most = forms[best_of_each(lexeme, forms)]
    worth = forms * (_ANY_PARTING + node_chance[branches.node[parting]]) * (2 * forms > most[lexeme])
    # Where forms differ in their prefixes, the shortest has none.
    shortness = 1e-6 / (1 + pieces.before[parting])
    anchor = parting[best_of_each(lexeme, worth + shortness)]
    likely = node_chance[branches.node[parting]] > LIKELY
    return _past_changing_letters(anchor, parting[likely], pieces, branches)


def _in_prefix(pieces: Pieces, branches: Branches) -> np.ndarray:
    """The places that end a start which only some of a lexeme's forms have, and which is too short to be its root.

    Arabic forms part after `و`, "and", but that is no root.
    """
    shortest = np.full(branches.lexeme.max() + 1, pieces.after.max())
    np.minimum.at(shortest, branches.lexeme, np.diff(pieces.word_starts))
    lexeme = branches.lexeme[pieces.word]
    of_some = branches.forms[branches.node] < np.bincount(branches.lexeme)[lexeme]
    return of_some & (2 * (pieces.before + 1) <= shortest[lexeme])


def _past_changing_letters(anchor: np.ndarray, parting: np.ndarray, pieces: Pieces, branches: Branches) -> np.ndarray:
    """Move each anchor past letters that all but a form or two have, in most lexemes with those letters.

    So the root is `książk`, and `książce` and `książek` have a changed stem. But it is not `czytał`, even where the
    text shows little more than the past, since richer verbs have many forms without the `ł`.
    """
    lexeme = branches.lexeme[pieces.word[parting]]
    further = pieces.before[parting] - pieces.before[anchor[lexeme]]
    all_forms, kept = branches.forms[branches.node[anchor[lexeme]]], branches.forms[branches.node[parting]]
    below_anchor = (further > 0) & (branches.node[parting - np.maximum(further, 0)] == branches.node[anchor[lexeme]])
    rows = np.flatnonzero(below_anchor & (2 * kept > all_forms))
    if not len(rows):
        return anchor
    rows = rows[best_of_each(lexeme[rows], kept[rows])]
    letters = pieces.number(parting[rows] - further[rows] + 1, further[rows])
    rich, few_lost = kept[rows] >= _RICH, all_forms[rows] - kept[rows] <= _MOST_CHANGED
    for_it, against = (np.bincount(letters, rich & votes)[letters] for votes in (few_lost, ~few_lost))
    moved = rows[(letters != UNIQUE) & (for_it >= _LEAST_LEXEMES) & (for_it > against)]
    anchor = anchor.copy()
    anchor[lexeme[moved]] = parting[moved]
    return anchor


def _number_endings(
    words: list[str], pieces: Pieces, root_end: np.ndarray, telling: np.ndarray
) -> tuple[np.ndarray, list[str]]:
    """The column of the ending that follows each place's letter, or -1 for a rare one; and the columns' endings."""
    empty = len(pieces.occurrences)
    piece = np.where(pieces.after[root_end] > 1, np.append(pieces.rests(), UNIQUE)[root_end + 1], empty)
    lexemes = np.bincount(piece[telling], minlength=empty + 1)
    lexemes[UNIQUE] = 0
    common = np.flatnonzero(lexemes >= _LEAST_LEXEMES)
    common = common[np.argsort(-lexemes[common], kind="stable")[:_MOST_ENDINGS]]
    column, example = np.full(empty + 1, -1), np.zeros(empty + 1, np.int64)
    column[common], example[piece] = np.arange(len(common)), root_end
    return column[piece], [words[pieces.word[place]][pieces.before[place] + 1 :] for place in example[common]]

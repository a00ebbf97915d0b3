"""Each lexeme's root and inflection class, and each class's endings."""

from dataclasses import dataclass

import numpy as np

from paramorph_spark.morphs.mixture import Mixture, Rows, fit_mixture, posterior, totals_by
from paramorph_spark.morphs.pieces import Pieces
from paramorph_spark.morphs.roots import RootChoices, best_of_each

NO_CLASS = -1
_RICHEST = 0.15
"""The share of a class's lexemes, those with the most forms, that show what its full table is."""
_LEAST_SHARE = 0.2
"""An ending belongs to a class if this share of those lexemes have it."""
_LEAST_FITTING = 0.5
"""A lexeme has a class only if more than this share of its endings are the class's."""
_LONE_CONFIDENCE = 0.5
"""A lone form has a class only if that is likelier than this, and a boundary before its ending is too."""
_LETTER_SMOOTHING = 5
"""The lexemes' worth of the usual last letters of roots that each class is given."""
_LEAST_LEXEMES = 3
_LEAST_ENDINGS = 2


@dataclass(frozen=True)
class Classes:
    """An entry in the first four arrays for each lexeme, and a row in the last two for each class, largest first."""

    choice: np.ndarray
    """The row of its root among the `RootChoices`."""
    number: np.ndarray
    """Its class, or `NO_CLASS`."""
    confidence: np.ndarray
    """The probability of that root and class."""
    band: np.ndarray
    """The mixture's band for its number of forms."""
    shares: np.ndarray
    """By class and ending: the share of the richest lexemes that have it, or 0 for an ending outside the class."""
    seen_chances: np.ndarray
    """By class, band and ending."""


def find_classes(choices: RootChoices, pieces: Pieces) -> Classes:
    lexemes = choices.lexeme[-1] + 1
    choice = _roots_without_class(choices)
    number, confidence, band = np.full(lexemes, NO_CLASS), np.zeros(lexemes), np.zeros(lexemes, np.int64)
    if (mixture := fit_mixture(choices)) is None:
        no_shares = np.zeros((0, len(choices.endings)))
        return Classes(choice, number, confidence, band, no_shares, no_shares[:, None])

    usable = np.flatnonzero(choices.tokens.getnnz(axis=1))
    rows = Rows.of(choices, usable)
    last_letters = pieces.letters[pieces.word_starts[choices.word[usable]] + choices.length[usable] - 1]
    chances = _chances_with_letters(mixture, rows, last_letters)
    best = best_of_each(rows.lexeme, chances.max(axis=1))
    best_class, sureness = chances[best].argmax(axis=1), chances[best].max(axis=1)

    shares = _ending_shares(rows, best, best_class, len(mixture))
    lexeme_of_form, ending_of_form = rows.seen[best].nonzero()
    fitting = np.bincount(lexeme_of_form, shares[best_class[lexeme_of_form], ending_of_form] > 0)
    belongs = fitting > _LEAST_FITTING * (rows.size[best] + choices.rare[usable[best]])
    has_ending = choices.length[usable[best]] < np.diff(pieces.word_starts)[choices.word[usable[best]]]
    sure = np.minimum(sureness, choices.chance[usable[best]]) > _LONE_CONFIDENCE
    belongs &= (rows.size[best] > 1) | (has_ending & sure)

    sizes = np.bincount(best_class[belongs], minlength=len(mixture))
    standing = (sizes >= _LEAST_LEXEMES) & (np.count_nonzero(shares, axis=1) >= _LEAST_ENDINGS)
    by_size = np.argsort(-sizes * standing, kind="stable")
    belongs &= standing[best_class]
    members = choices.lexeme[usable[best[belongs]]]
    choice[members], number[members] = usable[best[belongs]], np.argsort(by_size)[best_class[belongs]]
    confidence[members], band[members] = sureness[belongs], rows.band[best[belongs]]
    kept = by_size[: standing.sum()]
    return Classes(choice, number, confidence, band, shares[kept], mixture.seen_chances()[kept])


def _roots_without_class(choices: RootChoices) -> np.ndarray:
    """The longest root that leaves common endings after a likely boundary, or else the longest."""
    common_endings = choices.tokens.getnnz(axis=1) > choices.rare
    return best_of_each(choices.lexeme, common_endings & (choices.chance > _LONE_CONFIDENCE))


def _chances_with_letters(mixture: Mixture, rows: Rows, last_letters: np.ndarray) -> np.ndarray:
    """The probability of each root and class, given also the letters in which each class's roots tend to end.

    The fitting leaves these letters out, or it would split a class by them where the endings are the same.
    """
    joint = mixture.log_joint(rows)
    several = rows.size > 1
    counts = totals_by(last_letters[several], last_letters.max() + 1, posterior(joint, rows.lexeme)[several])
    usual = (counts.sum(axis=1, keepdims=True) + 1) / (counts.sum() + len(counts))
    in_class = (counts + _LETTER_SMOOTHING * usual) / (counts.sum(axis=0) + _LETTER_SMOOTHING)
    joint += np.log(in_class / usual)[last_letters]
    return posterior(joint, rows.lexeme)


def _ending_shares(rows: Rows, best: np.ndarray, best_class: np.ndarray, classes: int) -> np.ndarray:
    shares = np.zeros((classes, rows.seen.shape[1]))
    for number in range(classes):
        members = best[(best_class == number) & (rows.size[best] > 1)]
        if len(members):
            # A few lexemes alone would make their accidents the rule, so a small class shows more of its members.
            shown = round(_RICHEST * len(members) + 2 * np.sqrt(len(members)))
            richest = members[np.argsort(-rows.size[members], kind="stable")[:shown]]
            having = rows.seen[richest].getnnz(axis=0)
            shares[number] = np.where(having > max(1, _LEAST_SHARE * len(richest)), having / len(richest), 0)
    return shares

"""Each lexeme's root and inflection class, and each class's endings."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from paramorph_spark.morphs.mixture import Mixture, Rows, fit_mixture, posterior, totals_by
from paramorph_spark.morphs.pieces import Pieces
from paramorph_spark.morphs.roots import LIKELY, UNLIKELY, RootChoices, best_of_each

NO_CLASS = -1
TELLING_ROOT = 4
"""Shorter roots often take a class's endings by chance."""
_RICH = 0.15
_LEAST_AMONG_RICH = 0.15
"""A class may have an ending if this share of its rich lexemes do. Those are the `_RICH` share with most tokens."""
_RICHEST = 0.01
_LEAST_AMONG_RICHEST = 0.2
"""The same, for endings so rare that only the very richest show them."""
_LEAST_BARE_SHARE = 0.3
"""The empty ending needs more, since a bare root is often another word: `plan` beside `plan+e`."""
_MORE_SHOWN = 4
"""A few lexemes alone would make their accidents the rule, so n of them are joined by this many times √n."""
_LEAST_FITTING = 0.5
"""A lexeme has a class only if more than this share of its endings are the class's."""
_LONE_CONFIDENCE = 0.3
"""A lone form has a class only if that is likelier than this, and a boundary before its ending is too."""
_LETTER_SMOOTHING = 5
"""The lexemes' worth of the usual last letters of roots that each class is given."""
_LEAST_LEXEMES = 3
_LEAST_ENDINGS = 2
"""With fewer lexemes or endings than these, it is no class."""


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


class _Verdicts(NamedTuple):
    """The mixture's likeliest root and class, for each lexeme that has a common ending."""

    choice: np.ndarray
    number: np.ndarray
    confidence: np.ndarray
    band: np.ndarray


def find_classes(choices: RootChoices, pieces: Pieces) -> Classes:
    """Fit the mixture, read each class's endings off its lexemes, and keep in it the lexemes that fit them."""
    choice = _roots_without_class(choices)
    number, confidence, band = np.full(len(choice), NO_CLASS), np.zeros(len(choice)), np.zeros(len(choice), np.int64)
    if (mixture := fit_mixture(choices)) is None:
        no_shares = np.zeros((0, len(choices.endings)))
        return Classes(choice, number, confidence, band, no_shares, no_shares[:, None])

    verdicts = _verdicts(mixture, choices, pieces)
    shares = _ending_shares(choices, verdicts, len(mixture))
    belongs = _fits_its_class(verdicts, shares, choices, pieces)
    sizes = np.bincount(verdicts.number[belongs], minlength=len(mixture))
    standing = (sizes >= _LEAST_LEXEMES) & (np.count_nonzero(shares, axis=1) >= _LEAST_ENDINGS)
    belongs &= standing[verdicts.number]

    largest_first = np.argsort(-sizes * standing, kind="stable")
    members = choices.lexeme[verdicts.choice[belongs]]
    choice[members], number[members] = verdicts.choice[belongs], np.argsort(largest_first)[verdicts.number[belongs]]
    confidence[members], band[members] = verdicts.confidence[belongs], verdicts.band[belongs]
    kept = largest_first[: standing.sum()]
    return Classes(choice, number, confidence, band, shares[kept], mixture.seen_chances()[kept])


def _verdicts(mixture: Mixture, choices: RootChoices, pieces: Pieces) -> _Verdicts:
    usable = np.flatnonzero(choices.tokens.getnnz(axis=1))
    rows = Rows.of(choices, usable)
    last_letters = pieces.letters[pieces.word_starts[choices.word[usable]] + choices.length[usable] - 1]
    chances = _chances_with_letters(mixture, rows, last_letters)
    best = best_of_each(rows.lexeme, chances.max(axis=1))
    return _Verdicts(usable[best], chances[best].argmax(axis=1), chances[best].max(axis=1), rows.band[best])


def _fits_its_class(verdicts: _Verdicts, shares: np.ndarray, choices: RootChoices, pieces: Pieces) -> np.ndarray:
    choice, boundary_chance = verdicts.choice, choices.chance[verdicts.choice]
    lexeme, ending = choices.tokens[choice].nonzero()
    forms, fitting = np.bincount(lexeme), np.bincount(lexeme, shares[verdicts.number[lexeme], ending] > 0)
    mostly_fitting = fitting > _LEAST_FITTING * (forms + choices.rare[choice])
    has_ending = choices.length[choice] < np.diff(pieces.word_starts)[choices.word[choice]]
    sure_alone = has_ending & (np.minimum(verdicts.confidence, boundary_chance) > _LONE_CONFIDENCE)
    return mostly_fitting & (boundary_chance >= UNLIKELY) & ((forms > 1) | sure_alone)


def _roots_without_class(choices: RootChoices) -> np.ndarray:
    """The longest root that leaves common endings after a likely boundary, or else the longest."""
    common_endings = choices.tokens.getnnz(axis=1) > choices.rare
    return best_of_each(choices.lexeme, common_endings & (choices.chance > LIKELY))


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


def _ending_shares(choices: RootChoices, verdicts: _Verdicts, classes: int) -> np.ndarray:
    """By class and ending: the share of the richest lexemes that have it, or 0 where that is too small.

    A rare ending of the class shows in many of its very richest lexemes. One that strayed in from other words does not.
    """
    tokens = choices.tokens[verdicts.choice]
    shares, forms = np.zeros((classes, tokens.shape[1])), tokens.getnnz(axis=1)
    is_bare = np.array([not ending for ending in choices.endings])
    richness = np.asarray(tokens.log1p().sum(axis=1)).ravel()
    richest_first = np.lexsort((-richness, choices.length[verdicts.choice] < TELLING_ROOT))
    richest_first = richest_first[forms[richest_first] > 1]
    for number in np.unique(verdicts.number[richest_first]):
        members = richest_first[verdicts.number[richest_first] == number]
        for part, least_share in ((_RICH, _LEAST_AMONG_RICH), (_RICHEST, _LEAST_AMONG_RICHEST)):
            shown = part * len(members)
            richest = members[: _LEAST_LEXEMES + round(shown + _MORE_SHOWN * np.sqrt(shown))]
            having = tokens[richest].getnnz(axis=0)
            least = np.where(is_bare, _LEAST_BARE_SHARE, least_share) * len(richest)
            is_new = (shares[number] == 0) & (having > np.maximum(1, least))
            shares[number, is_new] = having[is_new] / len(richest)
    return shares

"""Each lexeme's inflection class, and each class's endings."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from paramorph_spark.morphs.endings import Endings
from paramorph_spark.morphs.mixture import Mixture, Rows, fit_mixture, posterior, totals_by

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
_UNLIKELY = 0.05
"""Below this chance of a boundary after the root, forms that part there are taken for different words."""
_LETTER_SMOOTHING = 5
"""The lexemes' worth of the usual last letters of roots that each class is given."""
_LEAST_LEXEMES = 3
_LEAST_ENDINGS = 2
"""With fewer lexemes or endings than these, it is no class."""


@dataclass(frozen=True)
class Classes:
    """An entry in the first three arrays for each lexeme, and a row in the last two for each class, largest first."""

    endings: Endings
    number: np.ndarray
    """Its class, or `NO_CLASS`."""
    confidence: np.ndarray
    """The probability of that class."""
    band: np.ndarray
    """The mixture's band for its number of forms."""
    shares: np.ndarray
    """By class and ending: the share of the richest lexemes that have it, or 0 for an ending outside the class."""
    seen_chances: np.ndarray
    """By class, band and ending."""


class _Verdicts(NamedTuple):
    """The mixture's likeliest class, for each lexeme that has a common ending."""

    lexeme: np.ndarray
    number: np.ndarray
    confidence: np.ndarray
    band: np.ndarray


def find_classes(endings: Endings) -> Classes:
    """Fit the mixture, read each class's endings off its lexemes, and keep in it the lexemes that fit them."""
    size = len(endings.rare)
    number, confidence, band = np.full(size, NO_CLASS), np.zeros(size), np.zeros(size, np.int64)
    if (mixture := fit_mixture(endings)) is None:
        no_shares = np.zeros((0, len(endings.common)))
        return Classes(endings, number, confidence, band, no_shares, no_shares[:, None])

    verdicts = _verdicts(mixture, endings)
    shares = _ending_shares(endings, verdicts, len(mixture))
    belongs = _fits_its_class(verdicts, shares, endings)
    sizes = np.bincount(verdicts.number[belongs], minlength=len(mixture))
    standing = (sizes >= _LEAST_LEXEMES) & (np.count_nonzero(shares, axis=1) >= _LEAST_ENDINGS)
    belongs &= standing[verdicts.number]

    largest_first = np.argsort(-sizes * standing, kind="stable")
    members = verdicts.lexeme[belongs]
    number[members] = np.argsort(largest_first)[verdicts.number[belongs]]
    confidence[members], band[members] = verdicts.confidence[belongs], verdicts.band[belongs]
    kept = largest_first[: standing.sum()]
    return Classes(endings, number, confidence, band, shares[kept], mixture.seen_chances()[kept])


def _verdicts(mixture: Mixture, endings: Endings) -> _Verdicts:
    usable = np.flatnonzero(endings.tokens.getnnz(axis=1))
    rows, roots = Rows.of(endings, usable), endings.lexemes.roots
    last_letters = endings.lexemes.grouping.places.around(1, 0)[(roots.start + roots.length)[usable]]
    chances = _chances_with_letters(mixture, rows, last_letters)
    return _Verdicts(usable, chances.argmax(axis=1), chances.max(axis=1), rows.band)


def _fits_its_class(verdicts: _Verdicts, shares: np.ndarray, endings: Endings) -> np.ndarray:
    boundary_chance, (row, ending) = endings.chance[verdicts.lexeme], endings.tokens[verdicts.lexeme].nonzero()
    forms, fitting = np.bincount(row), np.bincount(row, shares[verdicts.number[row], ending] > 0)
    mostly_fitting = fitting > _LEAST_FITTING * (forms + endings.rare[verdicts.lexeme])
    has_ending = np.bincount(row, np.array(list(map(bool, endings.common)))[ending]) > 0
    sure_alone = has_ending & (np.minimum(verdicts.confidence, boundary_chance) > _LONE_CONFIDENCE)
    return mostly_fitting & (boundary_chance >= _UNLIKELY) & ((forms > 1) | sure_alone)


def _chances_with_letters(mixture: Mixture, rows: Rows, last_letters: np.ndarray) -> np.ndarray:
    """The probability of each class, given also the letters in which each class's roots tend to end.

    The fitting leaves these letters out, or it would split a class by them where the endings are the same.
    """
    joint = mixture.log_joint(rows)
    several = rows.size > 1
    counts = totals_by(last_letters[several], last_letters.max() + 1, posterior(joint)[several])
    usual = (counts.sum(axis=1, keepdims=True) + 1) / (counts.sum() + len(counts))
    in_class = (counts + _LETTER_SMOOTHING * usual) / (counts.sum(axis=0) + _LETTER_SMOOTHING)
    joint += np.log(in_class / usual)[last_letters]
    return posterior(joint)


def _ending_shares(endings: Endings, verdicts: _Verdicts, classes: int) -> np.ndarray:
    """By class and ending: the share of the richest lexemes that have it, or 0 where that is too small.

    A rare ending of the class shows in many of its very richest lexemes. One that strayed in from other words does not.
    """
    tokens = endings.tokens[verdicts.lexeme]
    shares, forms = np.zeros((classes, tokens.shape[1])), tokens.getnnz(axis=1)
    is_bare = np.array([not ending for ending in endings.common])
    richness = np.asarray(tokens.log1p().sum(axis=1)).ravel()
    richest_first = np.lexsort((-richness, endings.lexemes.roots.length[verdicts.lexeme] < TELLING_ROOT))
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

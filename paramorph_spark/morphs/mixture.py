"""Inflection classes as a mixture, fitted to one language by expectation maximization.

A class gives each ending a weight, and a lexeme has a *reach*: how much of its table the text shows. The odds that a
form was seen are weight times reach, as in the Rasch model of tests. So a rare lexeme with three forms and a common one
with twelve can share a class. The reach follows from the number of forms, so it needs no counts. Where there are
counts, a class also says how many forms a lexeme that common should have.

    P(the endings seen | class c, band b) ∝ ∏ₑ odds^[e was seen] / (1 + odds),  where odds = weight[c, e] · reach[c, b]
"""

from __future__ import annotations

from collections import Counter
from dataclasses import dataclass

import numpy as np
from scipy import sparse

from paramorph_spark.morphs.endings import Endings

_SIZES = np.array([1, 2, 3, 4, 5, 7, 9, 12, 16, 22, 30, 45, 70])
"""Lexemes whose numbers of forms lie between two of these share a *band*, and one reach in each class."""
_LEVELS = 6
_LEVEL_STEP = 3.0
"""Lexemes are on one *level* if their commonest forms' counts lie within this factor."""
_SIZE_POWER = 0.5
"""The power to which the chance of a number of forms is raised. More would split classes by how full they are."""
_USUAL_SIZES = 10
"""The lexemes' worth of the language's usual numbers of forms that each class is given on each level."""
_MOST_LEXEMES = 10_000
"""The classes are fitted on an even sample of this many."""
_MOST_CLASSES = 120
_MOST_OVERLAP = 0.5
"""A set of endings starts a class unless it shares more than this with an earlier start (Jaccard's index)."""
_ROUNDS = 20
_FIRST_PRUNING = 3
"""The round from which classes are dropped. Before it, they have not settled."""
_LEAST_GAIN = 2.0
"""A class stays if its lexemes' endings are this much likelier in it than in the others: nats for each lexeme."""
_LEAST_LEXEMES = 2.5
"""A class needs three lexemes, which belong to it nearly but not wholly."""
_STRAY = 0.5
"""The lexemes' worth of the language's usual endings that each class is given, so that no ending is impossible."""
_NOISE = 0.1
"""So many more for each of its lexemes, since a lexeme may hold a form that is not its own."""
_SMALLEST = np.float32(1e-30)


@dataclass(frozen=True)
class Rows:
    """Lexemes, as the mixture sees them."""

    seen: sparse.csr_matrix
    size: np.ndarray
    band: np.ndarray
    level: np.ndarray

    @classmethod
    def of(cls, endings: Endings, rows: np.ndarray) -> Rows:
        """Each of `rows` must have a known ending."""
        seen = (endings.tokens[rows] > 0).astype(np.float32)
        size = seen.getnnz(axis=1)
        level = np.minimum(np.log(endings.commonness[rows]) / np.log(_LEVEL_STEP), _LEVELS - 1).astype(np.int64)
        band = np.searchsorted(_SIZES, size, side="right") - 1
        return cls(seen, size, band, level)


@dataclass(frozen=True)
class Mixture:
    weight: np.ndarray
    """By class and ending."""
    reach: np.ndarray
    """By class and band."""
    lexemes: np.ndarray
    """How many each class has. It is not kept by band, or a class's rare lexemes would form a class of their own."""
    size_fit: np.ndarray
    """By class, level and band: how much likelier that many forms are than in the language, in the log."""

    def __len__(self) -> int:
        return len(self.weight)

    def seen_chances(self) -> np.ndarray:
        """The chance that a form was seen, by class, band and ending."""
        odds = self.reach[:, :, None] * self.weight[:, None, :]
        return odds / (1 + odds)

    def log_joint(self, rows: Rows) -> np.ndarray:
        """The log probability of each row and class together."""
        chances = self.seen_chances()
        none_seen = -np.log1p(self.reach[:, :, None] * self.weight[:, None, :]).sum(axis=2)
        # The band already accounts for the number of forms, whose chance is taken from a normal curve.
        size_known = 0.5 * np.log1p(2 * np.pi * (chances * (1 - chances)).sum(axis=2))
        sizes = np.arange(rows.size.max() + 1)
        bands = np.maximum(np.searchsorted(_SIZES, sizes, side="right") - 1, 0)
        by_size = (np.log(self.lexemes)[:, None] + none_seen + size_known)[:, bands] + sizes * np.log(self.reach)[
            :, bands
        ]
        joint = rows.seen @ np.log(self.weight).T
        joint += by_size.T.astype(np.float32)[rows.size]
        joint += self.size_fit.transpose(1, 2, 0)[rows.level, rows.band]
        return joint


def fit_mixture(endings: Endings) -> Mixture | None:
    """The classes of the lexemes that have two known endings or more; None where they make no class."""
    lexemes = np.flatnonzero(endings.tokens.getnnz(axis=1) > 1)
    if len(lexemes) < _LEAST_LEXEMES:
        return None
    sample = lexemes[np.linspace(0, len(lexemes) - 1, min(len(lexemes), _MOST_LEXEMES)).astype(int)]
    rows = Rows.of(endings, sample)
    usual = np.asarray(rows.seen.mean(axis=0), np.float32).ravel() + np.float32(1 / len(rows.size))
    band_sizes = _band_sizes(rows)
    mixture = _first_mixture(rows, usual, band_sizes)
    for round_ in range(_ROUNDS):
        joint = mixture.log_joint(rows)
        shares = posterior(joint)
        kept = _worth_keeping(shares) if round_ >= _FIRST_PRUNING else np.ones(len(mixture), bool)
        if not kept.any():
            return None
        if not kept.all():
            mixture = Mixture(mixture.weight[kept], mixture.reach[kept], mixture.lexemes[kept], mixture.size_fit[kept])
            shares = posterior(joint[:, kept])
        mixture = _refit(mixture, rows, shares, usual, band_sizes)
    return mixture


def posterior(log_joint: np.ndarray) -> np.ndarray:
    """The probability of each class, for each lexeme."""
    shares = log_joint - log_joint.max(axis=1, keepdims=True)
    # Far smaller numbers would be subnormal, which processors are slow at.
    np.exp(np.maximum(shares, -40, out=shares), out=shares)
    shares /= shares.sum(axis=1, keepdims=True)
    return shares


def totals_by(groups: np.ndarray, size: int, shares: np.ndarray) -> np.ndarray:
    """The sums of the rows of each group."""
    members = np.ones(len(groups), np.float32), (groups, np.arange(len(groups)))
    return sparse.csr_matrix(members, shape=(size, len(groups))) @ shares


def _band_sizes(rows: Rows) -> np.ndarray:
    """The mean number of forms in each band."""
    forms = np.bincount(rows.band, rows.size, len(_SIZES)) + _SIZES
    return (forms / (np.bincount(rows.band, minlength=len(_SIZES)) + 1)).astype(np.float32)


def _first_mixture(rows: Rows, usual: np.ndarray, band_sizes: np.ndarray) -> Mixture:
    """A class for each of the sets of endings that hold the most forms, if it is unlike those before it."""
    sets = Counter(map(frozenset, rows.seen.tolil().rows))
    starts: list[frozenset[int]] = []
    for endings in sorted(sets, key=lambda endings: -sets[endings] * len(endings)):
        if all(len(endings & start) <= _MOST_OVERLAP * len(endings | start) for start in starts):
            starts.append(endings)
            if len(starts) == _MOST_CLASSES:
                break
    weight = np.tile(0.1 * usual, (len(starts), 1))
    for row, endings in zip(weight, starts, strict=True):
        row[list(endings)] = 1
    reach = band_sizes / weight.sum(axis=1, keepdims=True)
    return Mixture(
        weight,
        _fit_reach(weight, reach, band_sizes),
        np.ones(len(starts), np.float32),
        np.zeros((len(starts), _LEVELS, len(_SIZES)), np.float32),
    )


def _refit(mixture: Mixture, rows: Rows, shares: np.ndarray, usual: np.ndarray, band_sizes: np.ndarray) -> Mixture:
    """Scale each weight by how often its ending was seen, against how often the mixture expected it."""
    lexemes = totals_by(rows.band, len(_SIZES), shares).T
    seen = (rows.seen.T @ shares).T + (_STRAY + _NOISE * lexemes.sum(axis=1, keepdims=True)) * usual
    expected = (lexemes[:, :, None] * mixture.seen_chances()).sum(axis=1)
    weight = mixture.weight * seen / np.maximum(expected, _SMALLEST)
    weight = np.maximum(weight / weight.max(axis=1, keepdims=True), np.float32(1e-9))
    return Mixture(weight, _fit_reach(weight, mixture.reach, band_sizes), lexemes.sum(axis=1), _size_fit(rows, shares))


def _size_fit(rows: Rows, shares: np.ndarray) -> np.ndarray:
    """A common lexeme with few forms has missed none by chance, so `door` is no verb. The rarest say nothing."""
    counts = totals_by(rows.level * len(_SIZES) + rows.band, _LEVELS * len(_SIZES), shares)
    counts = counts.T.reshape(-1, _LEVELS, len(_SIZES))
    usual = (counts.sum(axis=0) + 1) / (counts.sum(axis=(0, 2))[:, None] + len(_SIZES))
    in_class = (counts + _USUAL_SIZES * usual) / (counts.sum(axis=2, keepdims=True) + _USUAL_SIZES)
    fit = _SIZE_POWER * np.log(in_class / usual)
    fit[:, 0], fit[:, :, 0] = 0, 0
    return fit.astype(np.float32)


def _fit_reach(weight: np.ndarray, reach: np.ndarray, band_sizes: np.ndarray) -> np.ndarray:
    """Two of Newton's steps toward the reach at which each class expects as many forms as each band has."""
    for _ in range(2):
        odds = reach[:, :, None] * weight[:, None, :]
        chances = odds / (1 + odds)
        step = (band_sizes - chances.sum(axis=2)) / ((chances * (1 - chances)).sum(axis=2) + np.float32(0.01))
        reach = np.minimum(reach * np.exp(step.clip(-2, 2)), np.float32(1e9))
    return reach


def _worth_keeping(shares: np.ndarray) -> np.ndarray:
    """Which classes stay. Of two that stand in for each other, only the smaller goes in one round."""
    members = shares.sum(axis=0)
    gain = -np.log(np.maximum(1 - shares, 1e-6)).sum(axis=0)
    overlap = totals_by(shares.argmax(axis=1), len(members), shares)
    np.fill_diagonal(overlap, -1)
    kept, needed = members >= _LEAST_LEXEMES, np.zeros(len(members), bool)
    for weak in np.argsort(members, kind="stable"):
        stand_in = overlap[weak].argmax()
        if kept[weak] and gain[weak] < _LEAST_GAIN * members[weak] and kept[stand_in] and not needed[weak]:
            kept[weak], needed[stand_in] = False, True
    return kept

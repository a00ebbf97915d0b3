"""Finding a language's inflection classes: start with too many, and drop those that are not needed."""

import numpy as np

from paramorph_spark.lexemes.arrays import best_rows
from paramorph_spark.tables.forms import Forms
from paramorph_spark.tables.mixture import BANDS, Mixture, Rows, posterior
from paramorph_spark.tables.readings import Readings

_COMMON_LEXEMES, _RARER_LEXEMES = 5500, 1500
"""The fitting takes the commonest, whose tables are the fullest, and a sample of the rest for the lower bands."""
_SEEDS, _SEED_CANDIDATES = 64, 400
_ROUNDS, _STEPS = 7, 2
"""Classes are dropped after each round of so many steps."""
_FIRST_WEIGHT = 0.01
_LEAST_MEMBERS = 3
_GAIN_FOR_FORM, _GAIN_FOR_LEXEME, _GAIN_FOR_PATTERN = 0.4, 1.5, 6
"""In nats: what a class must gain over the others for each of its forms, its lexemes, and a usual lexeme's patterns."""
_MANY_MEMBERS = 400
"""Further lexemes need no gain. English verbs gain little each over the nouns, but they are too many for chance."""
_CHIEF_HEIR = 0.3
"""A class that takes this share of the lexemes of a dropped one stays for another round."""


def telling_lexemes(forms: Forms, readings: Readings) -> np.ndarray:
    """Whether each lexeme is fitted on. It must have two common patterns."""
    usable = np.flatnonzero(np.bincount(readings.lexeme, readings.sizes > 1))
    common, rarer = np.split(usable[np.argsort(-forms.totals[usable], kind="stable")], [_COMMON_LEXEMES])
    chosen = np.zeros(len(forms.roots), bool)
    chosen[common] = chosen[rarer[:: 1 + len(rarer) // _RARER_LEXEMES]] = True
    return chosen


def fit_mixture(rows: Rows) -> Mixture:
    chances = _seeded(rows)
    ones = np.ones((BANDS, chances.shape[1]), np.float32)
    mixture = Mixture(np.full((rows.uses.shape[1], chances.shape[1]), _FIRST_WEIGHT, np.float32), ones[:, 0], ones)
    mixture = mixture.refitted(rows, chances)
    for _ in range(_ROUNDS):
        for _ in range(_STEPS - 1):
            mixture = mixture.refitted(rows, posterior(mixture.log_joint(rows), rows))
        joint = mixture.log_joint(rows)
        kept = _needed_classes(_over_readings(joint, rows), mixture, rows)
        mixture = mixture.only(kept).refitted(rows, posterior(np.ascontiguousarray(joint[:, kept]), rows))
    return mixture


def _over_readings(joint: np.ndarray, rows: Rows) -> np.ndarray:
    """By lexeme and class: the best of the lexeme's readings."""
    firsts = rows.firsts
    best, place = joint[firsts], np.arange(len(joint)) - firsts[rows.lexeme]
    for later in (np.flatnonzero(place == each) for each in range(1, place.max() + 1)):
        best[rows.lexeme[later]] = np.maximum(best[rows.lexeme[later]], joint[later])
    return best


def _seeded(rows: Rows) -> np.ndarray:
    """Each seed is the lexeme that brings most others nearer to one. Every lexeme starts with its nearest seed."""
    plainest = best_rows(rows.lexeme, -rows.cost)
    uses = rows.uses[plainest]
    sizes = np.maximum(np.diff(uses.indptr), 1).astype(np.float32)
    candidates = np.argsort(-sizes, kind="stable")[:: 1 + len(sizes) // _SEED_CANDIDATES]
    # By lexeme and candidate: the squared cosine of their patterns, and more for a lexeme that has many.
    nearness = (uses @ uses[candidates].T.toarray()) ** 2 / (np.sqrt(sizes)[:, None] * sizes[candidates])
    seeds, nearest, gains = list[int](), np.zeros(len(sizes), np.float32), nearness.sum(axis=0)
    while not seeds or (len(seeds) < _SEEDS and gains.max() > 1):
        seeds.append(int(gains.argmax()))
        moved = np.flatnonzero(nearness[:, seeds[-1]] > nearest)
        before, now = nearest[moved, None], nearness[moved, seeds[-1], None]
        gains -= (nearness[moved].clip(before, now) - before).sum(axis=0)
        nearest[moved] = now[:, 0]
    chances = np.zeros((len(rows.band), len(seeds)), np.float32)
    chances[plainest, nearness[:, seeds].argmax(axis=1)] = 1
    return chances


def _needed_classes(joint: np.ndarray, mixture: Mixture, rows: Rows) -> np.ndarray:
    """Whether each class gains enough over its lexemes' next best classes. `joint` is by lexeme and class."""
    size, lexemes, band = len(mixture), np.arange(len(joint)), rows.band[rows.firsts]
    best = joint.argmax(axis=1)
    heir = np.where(np.arange(size) == best[:, None], -np.inf, joint).argmax(axis=1)
    # An heir would also inherit the class's share.
    margin = (
        joint[lexemes, best] - joint[lexemes, heir] - np.log(mixture.shares[band, best] / mixture.shares[band, heir])
    )
    members, forms = np.bincount(best, minlength=size), np.bincount(best, np.diff(rows.uses.indptr)[rows.firsts], size)
    needed = forms * (_GAIN_FOR_FORM + _GAIN_FOR_PATTERN / np.maximum(members, 1))
    needed += _GAIN_FOR_LEXEME * np.minimum(members, _MANY_MEMBERS)
    merit = np.where(members < _LEAST_MEMBERS, 0, np.bincount(best, margin, size) / np.maximum(needed, 1))

    kept, spared = np.ones(size, bool), np.zeros(size, bool)
    for number in np.argsort(merit, kind="stable"):
        heirs = np.bincount(heir[best == number], minlength=size)
        has_heir = kept[heirs.argmax()] or not members[number]
        if merit[number] < 1 and has_heir and not spared[number] and kept.sum() > 1:
            kept[number] = False
            spared |= heirs > _CHIEF_HEIR * members[number]
    return kept

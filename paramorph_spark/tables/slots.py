"""A *slot* is a pattern in an inflection class. Cells are made of slots, so `-a` may be in two cells of Portuguese."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from scipy.linalg import block_diag

from paramorph_spark.model.vectors import rounded, unit_rows
from paramorph_spark.tables.forms import Forms
from paramorph_spark.tables.likeness import consonant_numbers, likenesses
from paramorph_spark.tables.mixture import BANDS, Members, Mixture
from paramorph_spark.tables.readings import Readings

_LEAST_USERS = 2
_LEAST_RICH_RATE = 0.03
"""A slot's pattern is used by so many lexemes of its class, and by this share of the rich ones."""
_RICH, _USUAL = 0.95, 0.75
"""The quantiles of the bands at which a class's rich lexemes stand, and at which all classes are compared."""
_MOST_SLOTS = 2000
"""Every two are compared."""
_LEAST_LIKENESS = 0.1
"""Patterns with nothing in common may still be one cell, as Polish `-em` and `-ą` are."""
_SPREAD = 1.2
"""How far the frequencies of one cell differ between classes, as a standard deviation of their logs."""
_EXCUSE = 0.93
"""How much of a difference in frequency is forgiven where two patterns are the same."""
_FRAME_WEIGHT = 1.0
_USUAL_FRAME_LIKENESS = 0.7


class Slots(NamedTuple):
    """An entry for each slot, class by class; in the last two, for each two slots."""

    number: np.ndarray
    """Of its inflection class."""
    pattern: np.ndarray
    """A row of the common patterns."""
    letters: np.ndarray
    """In its prefix and ending."""
    consonants: np.ndarray
    """A number that patterns with the same consonants share, as `-ban` and `-ben` do; 0 for those with none."""
    users: np.ndarray
    part: np.ndarray
    """Its usual share of a lexeme's count."""
    class_size: np.ndarray
    regularity: np.ndarray
    """The share of its class's forms that have a common pattern."""
    rate: np.ndarray
    rich_rate: np.ndarray
    """The share of the class's lexemes that show it, if they are of usual frequency, and if they are rich."""
    affinity: np.ndarray
    """From 0 to 1: how well two slots would make one cell."""
    overlap: np.ndarray
    """The lexemes that have both, over those that chance would give both. It is 0 between classes."""

    @classmethod
    def of(cls, forms: Forms, readings: Readings, mixture: Mixture, members: Members) -> Slots | None:
        """None if no class has two."""
        rates, parts = mixture.rates(), readings.hosts[members.reading]
        parts.data = (forms.counts / forms.counts.min() / forms.totals[forms.lexeme])[parts.data - 1]
        sizes = np.bincount(members.number, minlength=len(mixture))
        users, rich_rates = np.zeros((2, len(mixture), len(readings.common)))
        for own in np.flatnonzero(sizes):
            rows = np.flatnonzero(members.number == own)
            users[own] = (parts[rows] > 0).sum(axis=0)
            rich_rates[own] = rates[int(np.quantile(members.band[rows], _RICH)), :, own]
        is_slot = (users >= _LEAST_USERS) & (rich_rates >= _LEAST_RICH_RATE)
        is_slot &= users > np.sort(users * is_slot, axis=None)[::-1][_MOST_SLOTS:].max(initial=0)
        number, pattern = np.nonzero(is_slot & (is_slot.sum(axis=1, keepdims=True) > 1))
        if not len(number):
            return None

        frequencies, overlaps = [], []
        for own in np.unique(number):
            rows, columns = np.flatnonzero(members.number == own), pattern[number == own]
            table = parts[rows][:, columns]
            seen, own_rates = (table > 0).astype(np.float32), rates[:, columns, own]
            # Lexemes that show more of their table know its proportions better.
            frequencies.append(table.T @ seen.sum(axis=1) / seen.sum())
            expected = np.einsum("b,bp,bq->pq", np.bincount(members.band[rows], minlength=BANDS), own_rates, own_rates)
            overlaps.append(((seen.T @ seen).toarray() + 1) / (expected + 1))

        part = np.concatenate(frequencies).astype(np.float32)
        regularity = np.diff(parts.indptr) / forms.sizes[readings.lexeme[members.reading]]
        affinity = _affinities(readings, pattern, np.log(part), forms.vowels)
        if forms.frames is not None:
            affinity *= _frame_factors(forms.frames, readings, members, number, pattern)
        return cls(
            number,
            pattern,
            letters=np.array([each.letters for each in readings.common])[pattern],
            consonants=consonant_numbers(readings.common, forms.vowels)[pattern],
            users=users[number, pattern],
            part=part,
            class_size=sizes[number],
            regularity=np.bincount(members.number, regularity)[number] / sizes[number],
            rate=rates[int(np.quantile(members.band, _USUAL)), pattern, number],
            rich_rate=rich_rates[number, pattern],
            affinity=np.minimum(affinity, 1),
            overlap=block_diag(*overlaps),
        )


def _affinities(readings: Readings, pattern: np.ndarray, frequency: np.ndarray, vowels: frozenset[str]) -> np.ndarray:
    """The likeness of the spellings, times a bell curve of the difference in log frequency."""
    distinct, row = np.unique(pattern, return_inverse=True)
    likeness = likenesses([readings.common[each] for each in distinct], vowels)[row][:, row]
    difference = (frequency[:, None] - frequency) / np.float32(_SPREAD)
    return (_LEAST_LIKENESS + (1 - _LEAST_LIKENESS) * likeness) * np.exp(difference**2 * (_EXCUSE * likeness - 1) / 2)


def _frame_factors(
    frames: np.ndarray, readings: Readings, members: Members, number: np.ndarray, pattern: np.ndarray
) -> np.ndarray:
    """Above 1 for two slots whose forms stand in like places, and 1 where the places are not known."""
    slot = np.full((members.number.max() + 1, len(readings.common)), len(number))
    slot[number, pattern] = np.arange(len(number))
    hosts, centres = readings.hosts[members.reading].tocoo(), np.zeros((len(number) + 1, frames.shape[1]))
    np.add.at(centres, slot[members.number[hosts.row], hosts.col], frames[hosts.data - 1])
    centres = rounded(unit_rows(centres[:-1]))
    is_known = centres.any(axis=1)
    return np.exp(_FRAME_WEIGHT * (centres @ centres.T - _USUAL_FRAME_LIKENESS) * np.outer(is_known, is_known))

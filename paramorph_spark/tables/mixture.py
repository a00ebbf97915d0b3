"""Inflection classes as a mixture, fitted by expectation maximization with no labels.

A *band* is the lexemes of about one frequency. Class k gives each pattern p a weight w[p, k], and band b has a scale
s[b]. The odds that a lexeme shows p are o = s[b] w[p, k], so a class and a reading with the patterns S have the chance

    share[b, k] × ∏(p in S) o / (1 + o) × ∏(p not in S) 1 / (1 + o).

A rare lexeme with three forms can thus share a class with a common one that has twelve, while a common one with three
cannot. The last product leaves out the patterns whose forms other lexemes have, so a verb that was split stays a verb.
"""

from __future__ import annotations

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from scipy import sparse

from paramorph_spark.lexemes.arrays import best_rows
from paramorph_spark.tables.forms import Forms
from paramorph_spark.tables.readings import Readings

BANDS = 9
_LEAST_TOTALS = np.array([3, 6, 12, 30, 80, 250, 1000, 5000])
_LEAST_SIZES = np.array([2, 3, 4, 6, 9, 14, 22, 40])
"""Where each band but the first begins: by a lexeme's count, or in a lexicon without counts by its forms."""
_STRAYS, _STRAY_SHARE = 1.0, 0.003
"""Each class is given so many lexemes, and this share more, that use the patterns as the whole language does."""
_RARE_ODDS = 0.01
"""Of an uncommon pattern, against one that a single lexeme of the language has."""
_CHANGE_COST = 2.5
"""In nats, for each change in a root. So `sub` with `-ir` and `-e` is preferred to `subi` with `-r` and `i>ε -e`."""
_LEAST_LOG_CHANCE = -30


class Rows(NamedTuple):
    """Readings, as the mixture sees them."""

    reading: np.ndarray
    lexeme: np.ndarray
    """Numbered from 0, in order."""
    band: np.ndarray
    uses: sparse.csr_array
    """By pattern."""
    shown: sparse.csr_array
    """The same, with a column for each band and pattern."""
    elsewhere: sparse.csr_array
    """Like that, for the patterns whose forms other lexemes have."""
    cost: np.ndarray
    """In nats, for its changes and its uncommon patterns."""

    @classmethod
    def of(cls, forms: Forms, readings: Readings, chosen: np.ndarray) -> Rows:
        """`chosen` says of each lexeme whether it is wanted."""
        rows = np.flatnonzero(chosen[readings.lexeme])
        lexeme, uses = readings.lexeme[rows], readings.uses(rows)
        band, changes = bands_of(forms.totals, forms.counted)[lexeme], [len(each.changes) for each in readings.common]
        rare_cost = np.log(np.count_nonzero(forms.sizes > 1) / _RARE_ODDS)
        cost = rare_cost * (forms.sizes[lexeme] - readings.sizes[rows]) + _CHANGE_COST * (uses @ np.array(changes))

        def by_band(table: sparse.csr_array) -> sparse.csr_array:
            columns = table.indices + np.repeat(band, np.diff(table.indptr)) * table.shape[1]
            return sparse.csr_array((table.data, columns, table.indptr), (len(band), BANDS * table.shape[1]))

        tables = uses, by_band(uses), by_band(readings.elsewhere[rows])
        return cls(rows, (np.cumsum(chosen) - 1)[lexeme], band, *tables, cost.astype(np.float32))

    @property
    def firsts(self) -> np.ndarray:
        """The row of each lexeme's first reading."""
        return np.flatnonzero(np.diff(self.lexeme, prepend=-1))


def bands_of(totals: np.ndarray, counted: bool) -> np.ndarray:
    """`totals` are lexemes' counts, in units of the lexicon's least count."""
    return np.searchsorted(_LEAST_TOTALS if counted else _LEAST_SIZES, totals, side="right")


def membership(numbers: np.ndarray, size: int) -> sparse.csc_array:
    """By group and row: 1 where the row has the group's number. Times a table, it sums each group's rows."""
    entries = np.ones(len(numbers), np.float32), numbers, np.arange(len(numbers) + 1)
    return sparse.csc_array(entries, (size, len(numbers)))


@dataclass(frozen=True)
class Mixture:
    weights: np.ndarray
    """By pattern and class."""
    scales: np.ndarray
    """By band."""
    shares: np.ndarray
    """By band and class."""

    def __len__(self) -> int:
        return self.weights.shape[1]

    def only(self, kept: np.ndarray) -> Mixture:
        return Mixture(np.ascontiguousarray(self.weights[:, kept]), self.scales, self.shares[:, kept])

    def odds(self) -> np.ndarray:
        """By band, pattern and class."""
        return self.scales[:, None, None] * self.weights

    def rates(self) -> np.ndarray:
        """The same as probabilities."""
        odds = self.odds()
        return odds / (1 + odds)

    def log_joint(self, rows: Rows) -> np.ndarray:
        """By reading and class."""
        odds = self.odds()
        lacking = np.log(1 + odds)
        joint = rows.shown @ np.log(odds).reshape(-1, len(self))
        joint += rows.elsewhere @ lacking.reshape(-1, len(self))
        joint += (np.log(self.shares) - lacking.sum(axis=1))[rows.band]
        joint -= rows.cost[:, None]
        return joint

    def refitted(self, rows: Rows, chances: np.ndarray) -> Mixture:
        """The maximization step, by two rounds of proportional fitting. `chances` are by reading and class."""
        members, shape = membership(rows.band, BANDS) @ chances, (BANDS, -1, len(self))
        shown = (rows.shown.T @ chances).reshape(shape)
        trials = np.maximum(members[:, None] - (rows.elsewhere.T @ chances).reshape(shape), shown)
        usual = (shown.sum(axis=2, keepdims=True) + 0.03) / (trials.sum(axis=2, keepdims=True) + 1)
        strays = _STRAYS * members.sum(axis=1, keepdims=True) / members.sum() + _STRAY_SHARE * members + 1e-3
        shown += strays[:, None] * usual
        trials += strays[:, None]

        mixture, shares = self, (members + 0.02) / members.sum()
        found, tried, in_band = shown.sum(axis=0), trials.sum(axis=0) + 0.5, shown.sum(axis=(1, 2))
        for _ in range(2):
            expected = (trials * mixture.rates()).sum(axis=0)
            weights = mixture.weights * (found / (tried - found)) / (expected / (tried - expected))
            expected = (trials * Mixture(weights, mixture.scales, shares).rates()).sum(axis=(1, 2))
            mixture = Mixture(weights, mixture.scales * in_band / expected, shares)
        return mixture


class Members(NamedTuple):
    """For each lexeme of the fitting: its likeliest reading and class, and its band."""

    reading: np.ndarray
    number: np.ndarray
    band: np.ndarray

    @classmethod
    def of(cls, mixture: Mixture, rows: Rows) -> Members:
        joint = mixture.log_joint(rows)
        best = best_rows(rows.lexeme, joint.max(axis=1))
        return cls(rows.reading[best], joint[best].argmax(axis=1), rows.band[best])


def posterior(joint: np.ndarray, rows: Rows) -> np.ndarray:
    """The expectation step. The chances of all readings and classes of a lexeme sum to 1."""
    starts = rows.firsts * joint.shape[1]
    chances = joint - np.maximum.reduceat(joint.ravel(), starts)[rows.lexeme, None]
    np.exp(np.maximum(chances, _LEAST_LOG_CHANCE, out=chances), out=chances)
    chances /= np.add.reduceat(chances.ravel(), starts)[rows.lexeme, None]
    return chances

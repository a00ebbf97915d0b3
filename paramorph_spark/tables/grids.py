"""Lining up the slots of inflection classes, so that each cell is one column in them all."""

from __future__ import annotations

from functools import cached_property
from typing import NamedTuple

import numpy as np
from scipy import sparse
from scipy.optimize import linear_sum_assignment

from paramorph_spark.tables.slots import Slots

_MOST_OVERLAP = 0.35
_LEAST_AFFINITY_IN_CLASS = 0.42
"""Two patterns of one class are one cell if they exclude each other, and are this alike."""
_LEAST_AFFINITY = 0.12
"""Of two cells that are lined up."""
_DOUBT = 0.2
"""Added to that as they get rarer. Two classes have the same chief cells, but each has strays of its own."""
_RARE_RATE = 0.05
"""Added to a cell's rate, so that rare cells are lined up too."""


class Lines(NamedTuple):
    """An entry for each two cells that are lined up."""

    ours: np.ndarray
    theirs: np.ndarray
    affinity: np.ndarray


class Grid:
    """Some inflection classes, and the slots of each of their cells."""

    def __init__(self, slots: Slots, cells: list[list[int]]) -> None:
        self._slots, self.cells = slots, cells
        self._own, self._cell = np.concatenate(cells), np.repeat(np.arange(len(cells)), list(map(len, cells)))
        self.classes, firsts = np.unique(slots.number[self._own], return_index=True)
        self.size = slots.class_size[self._own[firsts]].sum()

    @classmethod
    def of_class(cls, slots: Slots, number: int) -> Grid:
        """Each slot, from the most used, joins the cell that suits it best among those that it excludes."""
        own, cells = np.flatnonzero(slots.number == number), list[list[int]]()
        for slot in own[np.argsort(-slots.users[own], kind="stable")].tolist():
            best, chosen = _LEAST_AFFINITY_IN_CLASS, None
            for cell in (cell for cell in cells if slots.overlap[slot, cell[0]] < _MOST_OVERLAP):
                weights = slots.users[cell] / slots.users[cell].sum()
                overlap, affinity = ((table[slot, cell] * weights).sum() for table in (slots.overlap, slots.affinity))
                if overlap < _MOST_OVERLAP and affinity > best:
                    best, chosen = affinity, cell
            if chosen is None:
                cells.append(chosen := [])
            chosen.append(slot)
        return cls(slots, cells)

    @cached_property
    def _weights(self) -> sparse.csr_array:
        """By cell and slot: the slot's share of the cell's users."""
        users = self._slots.users[self._own]
        shares = (users / np.bincount(self._cell, users)[self._cell]).astype(np.float32)
        return sparse.csr_array((shares, (self._cell, self._own)), (len(self.cells), len(self._slots.number)))

    @cached_property
    def _affinities(self) -> np.ndarray:
        """By slot and cell."""
        return np.ascontiguousarray((self._weights @ self._slots.affinity).T)

    @cached_property
    def rates(self) -> np.ndarray:
        return self.shares(self._slots.rate)

    @cached_property
    def letters(self) -> np.ndarray:
        return self._weights @ self._slots.letters

    def shares(self, rates: np.ndarray) -> np.ndarray:
        """Of the lexemes, in each cell. `rates` are those of each slot in its class."""
        return np.minimum(np.bincount(self._cell, (rates * self._slots.class_size)[self._own]) / self.size, 1)

    def lined_up(self, other: Grid) -> Lines:
        """The best way to give each cell at most one partner among the other's."""
        affinity, both = self._weights @ other._affinities, np.minimum(self.rates[:, None], other.rates)
        # By the square, one pair of twins is worth more than two pairs that are half alike.
        worth = np.maximum(affinity - _LEAST_AFFINITY - _DOUBT * (1 - both), 0) ** 2 * np.sqrt(both + _RARE_RATE)
        ours, theirs = linear_sum_assignment(worth, maximize=True)
        ours, theirs = ours[worth[ours, theirs] > 0], theirs[worth[ours, theirs] > 0]
        return Lines(ours, theirs, affinity[ours, theirs])

    @cached_property
    def _consonant_shares(self) -> np.ndarray:
        """Of the forms whose patterns have consonants, the share with each string of them."""
        strings, users = self._slots.consonants, self._slots.users
        forms = np.bincount(strings[self._own], users[self._own], strings.max() + 1)[1:]
        return forms / max(forms.sum(), 1)

    def same_consonants(self, other: Grid) -> float:
        """From 0 to 1. It is near 1 for grids that differ only by vowel harmony, or by a theme vowel."""
        return float(np.minimum(self._consonant_shares, other._consonant_shares).sum())

    def joined(self, other: Grid) -> Grid:
        cells, (ours, theirs, _) = list(self.cells), self.lined_up(other)
        for own, partner in zip(ours, theirs, strict=True):
            cells[own] = cells[own] + other.cells[partner]
        return Grid(self._slots, cells + [cell for row, cell in enumerate(other.cells) if row not in theirs])

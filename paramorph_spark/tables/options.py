"""An *option* is a pattern in a cell: Turkish `-de`, `-da`, `-te` and `-ta` are the four options of one cell."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
from scipy import sparse

from paramorph_spark.lexemes.arrays import paired
from paramorph_spark.tables.filled import NONE, Filled
from paramorph_spark.tables.shapes import as_texts

_MOST_IN_CELL = 16
_LEAST_USERS = 2
"""A cell's commonest pattern is an option whatever its users."""


class Shown(NamedTuple):
    """What the text shows of some lexemes' tables, with a row for each lexeme."""

    uses: sparse.csr_array
    """A column for each option, with 1 where a form has it."""
    counts: np.ndarray
    """A column for each cell, with the count of its form, or 0."""

    @property
    def filled(self) -> np.ndarray:
        return (self.counts > 0).astype(np.float32)


class Options:
    """Those of one word class, cell by cell.

    Attributes:
        cells: The numbers of its cells.
        column: For each option, the place of its cell in `cells`.
        users: For each option, the lexemes that show it.
        shares: For each option, its share of the cell's forms.
    """

    def __init__(self, known: Filled) -> None:
        """`known` are the lexemes of the word class."""
        placed = known.cell != NONE
        keys, first, users = np.unique(_keys(known)[placed], return_index=True, return_counts=True)
        self.cells, column = np.unique(known.cell[placed][first], return_inverse=True)
        patterns = [known.patterns[number] for number in known.pattern[placed][first].tolist()]
        rank = np.argsort(np.lexsort((-users, column))) - np.searchsorted(column, column)
        is_general = (users >= _LEAST_USERS) & ~np.array([pattern.replaces_root for pattern in patterns])
        kept = np.flatnonzero((rank == 0) | ((rank < _MOST_IN_CELL) & is_general))

        self.patterns, self.column, self.users = [patterns[row] for row in kept], column[kept], users[kept]
        self.shares = (self.users / np.bincount(column, users)[self.column]).astype(np.float32)
        self._keys, self._starts = keys[kept], np.searchsorted(self.column, np.arange(len(self.cells)))

    def shown(self, own: Filled) -> Shown:
        placed = np.flatnonzero(own.cell != NONE)
        counts = np.zeros((len(own.roots), len(self.cells)), np.float32)
        counts[own.lexeme[placed], np.searchsorted(self.cells, own.cell[placed])] = own.count[placed]
        listed = np.flatnonzero(np.isin(keys := _keys(own), self._keys))
        entries = own.lexeme[listed], np.searchsorted(self._keys, keys[listed])
        uses = sparse.csr_array((np.ones(len(listed), np.float32), entries), (len(own.roots), len(self._keys)))
        return Shown(uses, counts)

    def over_cell(self, operation: np.ufunc, table: np.ndarray) -> np.ndarray:
        """For a table with a column for each option: the sum, or the greatest, of the options of the same cell."""
        return operation.reduceat(table, self._starts, axis=1)[:, self.column]

    def spell(self, roots: list[str], lexeme: np.ndarray, option: np.ndarray) -> pa.Array:
        """A form for each lexeme and option, or null where the root lacks the letters that should change."""
        prefixes, _, endings = zip(*self.patterns, strict=True)
        parts = as_texts(prefixes).take(option), as_texts(roots).take(lexeme), as_texts(endings).take(option)
        is_changed = np.array([not pattern.is_plain for pattern in self.patterns])[option]
        changed = zip(lexeme[is_changed].tolist(), option[is_changed].tolist(), strict=True)
        spelled = as_texts([self.patterns[number].spell(roots[row]) for row, number in changed])
        return pc.replace_with_mask(pc.binary_join_element_wise(*parts, ""), pa.array(is_changed), spelled)


def _keys(own: Filled) -> np.ndarray:
    return paired(own.cell, own.pattern)

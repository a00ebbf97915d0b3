"""The ways to read each lexeme as a root and patterns. They differ in where the root ends.

The forms `obriga` and `obrigado` share `obriga`, and only their inflection class can say that the root is `obrig`.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
from scipy import sparse

from paramorph_spark.lexemes.arrays import paired
from paramorph_spark.tables.forms import Rooted, Text
from paramorph_spark.tables.patterns import Pattern

_MOST_PATTERNS = 1500
"""Classes are told apart by the commonest patterns."""
_LEAST_LEXEMES = 3
"""A pattern that fewer lexemes take is not common."""
_MOST_GIVEN_UP = 5
"""Letters at the end of a root that may turn out to belong to its endings."""
_MOST_TAKEN_ON = 5
"""Letters with which all its endings begin, that may turn out to belong to the root."""
_SHORTEST_ROOT = 2


@dataclass(frozen=True)
class Readings:
    """All but `common` have a row for each reading. Those of a lexeme stand together, with its given root first."""

    lexeme: np.ndarray
    length: np.ndarray
    """Of the root."""
    hosts: sparse.csr_array
    """A column for each common pattern, with one more than the number of the host that has it."""
    elsewhere: sparse.csr_array
    """The same, with 1 where the pattern spells a word of another lexeme."""
    common: list[Pattern]

    @classmethod
    def of(cls, rooted: Rooted) -> Readings:
        forms = rooted.forms
        # A lone form is no proof of a pattern.
        users = np.bincount(rooted.given, forms.sizes[forms.lexeme] > 1)
        common = np.argsort(-users, kind="stable")[: min(_MOST_PATTERNS, np.count_nonzero(users >= _LEAST_LEXEMES))]
        affixes = _Affixes(rooted, common)

        everyone, hosts = np.arange(len(forms.roots)), forms.hosts_of(np.arange(len(forms.roots)))
        parts = [(everyone, rooted.lengths, hosts, rooted.given[hosts])]
        for lexemes, lengths in _other_lengths(rooted, affixes):
            hosts = forms.hosts_of(lexemes)
            parts.append((lexemes, lengths[lexemes], hosts, rooted.numbers(hosts, lengths)))
        lexeme, length, hosts, numbers = map(np.concatenate, zip(*parts, strict=True))

        patterns = rooted.patterns
        column = np.full(len(patterns), len(common))
        column[common] = np.arange(len(common))
        columns = _with_doubling_set_aside(
            column[numbers], [patterns[number] for number in common], forms.sizes[lexeme]
        )
        entries = hosts + 1, columns, np.concatenate([[0], np.cumsum(forms.sizes[lexeme])])
        order = np.argsort(lexeme, kind="stable")
        table, lexeme, length = (
            sparse.csr_array(entries, (len(lexeme), len(common) + 1))[order][:, :-1],
            lexeme[order],
            length[order],
        )
        found = affixes.spelled_words(lexeme, length)
        return cls(lexeme, length, table, found - found.multiply(table > 0), [patterns[number] for number in common])

    @property
    def sizes(self) -> np.ndarray:
        """The number of each reading's common patterns."""
        return np.diff(self.hosts.indptr)

    def uses(self, rows: np.ndarray) -> sparse.csr_array:
        """For these readings, 1 in the column of each common pattern that a form has."""
        return (self.hosts[rows] > 0).astype(np.float32)


class _Affixes:
    """The common patterns that only put fixed letters around a root."""

    def __init__(self, rooted: Rooted, common: np.ndarray) -> None:
        self._rooted, self._width, patterns = rooted, len(common), rooted.patterns
        self._columns = np.flatnonzero([patterns[number].is_plain for number in common])
        plain = [patterns[number] for number in common[self._columns]]
        self._lengths = sorted({(len(pattern.prefix), len(pattern.ending)) for pattern in plain})
        text = Text(["", *(pattern.prefix + pattern.ending for pattern in plain)])
        words, middle = np.arange(len(plain)) + 1, text.starts[1:] + [len(pattern.prefix) for pattern in plain]
        self._keys = pa.array(text.affix_keys(words, middle.astype(np.int64), middle.astype(np.int64)))

    def rows(self, hosts: np.ndarray, start: np.ndarray, end: np.ndarray) -> np.ndarray:
        """Which of them each host has around a piece; -1 for none."""
        return _rows_in(self._rooted.text.affix_keys(hosts, start, end), self._keys)

    def spelled_words(self, lexeme: np.ndarray, length: np.ndarray) -> sparse.csr_array:
        """By reading and common pattern: 1 where one of them spells a host."""
        text, start = self._rooted.text, self._rooted.start[self._rooted.chief[lexeme]]
        roots, inner, columns = pa.array(text.keys(start, start + length)).dictionary_encode(), [], []
        for before, after in self._lengths:
            hosts = np.flatnonzero(text.ends - text.starts > before + after)
            start, end = text.starts[hosts] + before, text.ends[hosts] - after
            has = (rows := self.rows(hosts, start, end)) >= 0
            inner.append(text.keys(start[has], end[has]))
            columns.append(self._columns[rows[has]])
        if not inner:
            return sparse.csr_array((len(lexeme), self._width), dtype=np.float32)
        row = _rows_in(np.concatenate(inner), roots.dictionary)
        entries = np.ones(np.count_nonzero(row >= 0), np.float32), (row[row >= 0], np.concatenate(columns)[row >= 0])
        return sparse.csr_array(entries, (len(roots.dictionary), self._width))[roots.indices.to_numpy()]


def _with_doubling_set_aside(columns: np.ndarray, common: list[Pattern], sizes: np.ndarray) -> np.ndarray:
    """`stopped` shows the class of `walked`, unless its reading has that ending too. `sizes` count each one's forms."""
    column_of = {pattern: column for column, pattern in enumerate(common)}
    plainer = np.array(
        [*(min(column_of.get(each.undoubled, own), own) for each, own in column_of.items()), len(common)]
    )
    reading = np.repeat(np.arange(len(sizes)), sizes)
    moved = np.flatnonzero(plainer[columns] != columns)
    moved = moved[~np.isin(paired(reading[moved], plainer[columns[moved]]), paired(reading, columns))]
    columns[moved] = plainer[columns[moved]]
    return columns


def _rows_in(keys: np.ndarray, known: pa.Array) -> np.ndarray:
    return pc.index_in(pa.array(keys), known).fill_null(-1).to_numpy()


def _other_lengths(rooted: Rooted, affixes: _Affixes) -> Iterator[tuple[np.ndarray, np.ndarray]]:
    """Each move of the roots' ends: the lexemes whose chief form then has a common pattern, and all the lengths."""
    text, lexeme, chief = rooted.text, rooted.forms.lexeme, rooted.chief
    whole = np.flatnonzero(rooted.is_whole)
    is_shared = np.ones(len(chief), bool)
    for move in (*range(1, _MOST_TAKEN_ON + 1), *range(-1, -_MOST_GIVEN_UP - 1, -1)):
        lengths = rooted.lengths + move
        if move > 0:
            whole = whole[is_shared[lexeme[whole]]]
            own, chiefs = (
                np.minimum(rooted.start[hosts] + lengths[lexeme[whole]], text.ends[hosts] + 1) - 1
                for hosts in (whole, chief[lexeme[whole]])
            )
            is_shared[lexeme[whole[(own == text.ends[whole]) | (text.letters[own] != text.letters[chiefs])]]] = False
        lexemes = np.flatnonzero(is_shared if move > 0 else lengths >= _SHORTEST_ROOT)
        start = rooted.start[chief[lexemes]]
        yield lexemes[affixes.rows(chief[lexemes], start, start + lengths[lexemes]) >= 0], lengths

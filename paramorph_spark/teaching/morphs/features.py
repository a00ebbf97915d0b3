"""What the field sees: the letters around each place, each piece as a morph, and what was learned unaided."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from scipy import sparse
from scipy.special import logit

from paramorph_spark.lexemes.spelled import Spelled
from paramorph_spark.model.scorer import Columns
from paramorph_spark.teaching.morphs.field import Lattice
from paramorph_spark.text.letters import INNER_JAMO

_WINDOWS = (
    *((letters, 0) for letters in range(1, 6)),
    *((0, letters) for letters in range(1, 6)),
    *((1, 1), (2, 1), (1, 2), (2, 2), (3, 1), (1, 3)),
)
"""The letters before a place and after it."""
_BIAS, _OF_FIGURES, _OF_PLACED_MORPH, _OF_LENGTH, _OF_USE = 2, 0.3, 0.7, 0.7, 0.5
"""The sizes of features, and so the deviations of their weights. The others have the size 1."""
_TRUST = 0.7
"""The share of our own log odds that is the offset."""
_EVEN_CHANCE, _SUREST = 0.32, 0.998
_CLEARANCE = 0.3
"""The offset is at least so far on the side of our own decision, which stands unless the corrections move it."""
CUT_ABOVE = 0.4
_LONG, _LONG_IF_KNOWN, _LONG_IF_USED = 9, 4, 5
"""Longer morphs are not told apart by these three kinds of feature."""
_HALF_TRUST = 20
"""Corrections. With so many the weights have half their variance, so that one or two change little else."""
_FOR_SCALING = 20_000


class Unaided(NamedTuple):
    """What was learned without the corrections, for the places of the hosts."""

    is_cut: np.ndarray
    chances: np.ndarray
    figures: Columns


class _Counts:
    def __init__(self, keys: np.ndarray) -> None:
        self.keys, self._counts = np.unique(keys, return_counts=True)

    def places(self, keys: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """Where each key stands among ours, and whether it does."""
        places = np.searchsorted(self.keys, keys).clip(max=len(self.keys) - 1)
        return places, self.keys[places] == keys

    def __getitem__(self, keys: np.ndarray) -> np.ndarray:
        places, is_there = self.places(keys)
        return self._counts[places] * is_there


class Features:
    """The words are the hosts, and after them any corrected words that the lexicon lacks, which have only letters."""

    def __init__(self, spelled: Spelled, unaided: Unaided, corrected: np.ndarray, is_cut: np.ndarray) -> None:
        """`corrected` are the numbers of the corrected words, and `is_cut` has their cuts among all the places."""
        self._spelled, self._unaided, self._corrected, self._is_cut = spelled, unaided, corrected, is_cut
        self._size = len(corrected) / np.hypot(len(corrected), _HALF_TRUST)
        hosts = np.arange(np.searchsorted(spelled.starts, len(unaided.is_cut)))
        self._words = _Counts(spelled.pieces(spelled.starts[hosts], spelled.starts[hosts + 1] - 1))
        self._our_morphs = _Counts(self._morphs(self._places(hosts)[0], unaided.is_cut))
        self._their_morphs = _Counts(self._morphs(self._places(corrected)[0], is_cut))
        sample = self._figures(np.arange(0, len(unaided.is_cut), 1 + len(unaided.is_cut) // _FOR_SCALING))
        self._mean, self._deviation = sample.mean(axis=0), sample.std(axis=0) + 0.01
        self._known: dict[tuple[str, int], _Counts] = {}
        self.of_corrections, self.is_morph = self._lattice(corrected, is_fitting=True)

    def lattice(self, words: np.ndarray) -> tuple[Lattice, np.ndarray]:
        """With the places that its own stand for."""
        return self._lattice(words, is_fitting=False)[0], self._places(words)[0]

    def _lattice(self, words: np.ndarray, *, is_fitting: bool) -> tuple[Lattice, np.ndarray]:
        places, first, last = self._places(words)
        letters, own = self._spelled.letters[places] - 1, np.arange(len(places))
        ahead = last - places
        start = np.repeat(own, ahead)
        end = start + 1 + np.arange(len(start)) - np.repeat(np.cumsum(ahead) - ahead, ahead)
        can_cut = (places == first) | (letters < INNER_JAMO.start) | (letters >= INNER_JAMO.stop)
        start, end = (each[can_cut[start] & can_cut[end]] for each in (start, end))

        is_cut = self._is_cut[places] | (places == first) | (places == last)
        cuts = np.cumsum(is_cut)
        is_morph = is_cut[start] & is_cut[end] & (cuts[end] - cuts[start] == 1) & is_fitting
        edges = 2 * (places == first)[start] + (places == last)[end]
        of_pieces = self._of_pieces(places[start], places[end], edges, is_morph)
        of_places, offsets = self._of_places(places, first, last)
        return Lattice(start, end, self._size * of_pieces, self._size * of_places, offsets, own + ahead), is_morph

    def _of_pieces(
        self, start: np.ndarray, end: np.ndarray, edges: np.ndarray, is_morph: np.ndarray
    ) -> sparse.csr_array:
        """`edges` has a bit for a piece that starts its word, and one for a piece that ends it."""
        piece, length = self._spelled.pieces(start, end), end - start
        uses, is_word = self._our_morphs[piece], (self._words[piece] > 0) & (edges != 3)
        in_other_corrections = self._their_morphs[piece] > is_morph
        short = np.minimum(length, _LONG_IF_USED)
        morphs = [(piece, 1), (4 * piece + edges.astype(np.uint64), _OF_PLACED_MORPH)]
        shapes = [
            (np.minimum(length, _LONG), _OF_LENGTH),
            (4 * np.minimum(length, _LONG) + edges, _OF_LENGTH),
            (np.log2(1 + uses).astype(int) // 2 * _LONG + short, _OF_USE),
            (is_word * _LONG + short, _OF_USE),
            (in_other_corrections * np.minimum(length, _LONG_IF_KNOWN), 1),
        ]
        parts = [self._indicators("morph", morphs, is_morph), self._indicators("shape", shapes, slice(None))]
        return sparse.hstack([*parts, sparse.csr_array(_OF_FIGURES * _OF_USE * np.log1p(uses)[:, None])], "csr")

    def _of_places(
        self, places: np.ndarray, first: np.ndarray, last: np.ndarray
    ) -> tuple[sparse.csr_array, np.ndarray]:
        windows = []
        for back, ahead in _WINDOWS:
            start, end = np.maximum(places - back, first), np.minimum(places + ahead, last)
            shape = 4 * (places - start) + 2 * (places - back < first) + (places + ahead > last)
            windows.append((64 * self._spelled.pieces(start, end) + shape.astype(np.uint64), 1))

        is_inner, is_of_host = (places > first) & (places < last), places < len(self._unaided.is_cut)
        of_host = places * is_of_host
        is_ours = self._unaided.is_cut[of_host]
        log_odds = logit(self._unaided.chances[of_host].clip(1 - _SUREST, _SUREST)) - logit(_EVEN_CHANCE)
        figures = np.column_stack([log_odds, (self._figures(of_host) - self._mean) / self._deviation])
        unaided = np.column_stack([is_ours - 0.5, _OF_FIGURES * figures]) * is_of_host[:, None]
        dense = sparse.csr_array(np.column_stack([_BIAS * is_of_host, _BIAS * ~is_of_host, unaided]))
        features = sparse.hstack([self._indicators("window", windows, slice(None)), dense], "csr")

        leaning = np.where(
            is_ours, np.maximum(_TRUST * log_odds, _CLEARANCE), np.minimum(_TRUST * log_odds, -_CLEARANCE)
        )
        return sparse.diags_array(is_inner * 1.0) @ features, (leaning + logit(CUT_ABOVE)) * is_inner * is_of_host

    def _indicators(
        self, name: str, kinds: Sequence[tuple[np.ndarray, float]], rows: np.ndarray | slice
    ) -> sparse.csr_array:
        """A column for each key that `rows` had among the corrections, whose lattice is the first to be built."""
        columns, values, width = [], [], 0
        for number, (keys, size) in enumerate(kinds):
            if (name, number) not in self._known:
                self._known[name, number] = _Counts(keys[rows])
            places, is_there = self._known[name, number].places(keys)
            columns.append(width + places)
            values.append(size * is_there)
            width += len(self._known[name, number].keys)
        row_starts = np.arange(len(columns[0]) + 1) * len(kinds)
        cells = np.column_stack(values).ravel().astype(float), np.column_stack(columns).ravel(), row_starts
        return sparse.csr_array(cells, (len(columns[0]), width))

    def _figures(self, places: np.ndarray) -> np.ndarray:
        figures = np.column_stack([column[places] for column in self._unaided.figures.values()]).astype(float)
        return np.sign(figures) * np.log1p(np.abs(figures))

    def _places(self, words: np.ndarray) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        """The places of these words, each with its word's first and last."""
        first, sizes = self._spelled.starts[words], np.diff(self._spelled.starts)[words]
        places = np.repeat(first - np.cumsum(sizes) + sizes, sizes) + np.arange(sizes.sum())
        return places, np.repeat(first, sizes), np.repeat(first + sizes - 1, sizes)

    def _morphs(self, places: np.ndarray, is_cut: np.ndarray) -> np.ndarray:
        letters = self._spelled.letters
        bounds = places[is_cut[places] | (letters[places] == 0) | (letters[places - 1] == 0)]
        starts = np.flatnonzero(letters[bounds])
        return self._spelled.pieces(bounds[starts], bounds[starts + 1])

"""Which option a lexeme takes in an empty cell: the one that lexemes like it take.

Its *kin* are the lexemes that share something with it, such as the last vowel of the root. Each kind of kin gives each
option a probability within its cell, and so does each option that the lexeme has. These are pooled as

    log P(option) = log share(option) + Σ weight × log (P(option | kin) / share(option)) + a constant for the cell.
"""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
from scipy import sparse

from paramorph_spark.lexemes.arrays import best_rows, paired
from paramorph_spark.tables.filled import NONE, Filled
from paramorph_spark.tables.mixture import BANDS, bands_of, membership
from paramorph_spark.tables.options import Options, Shown
from paramorph_spark.tables.shapes import Numbering, as_texts, last_letters
from paramorph_spark.tables.vocabulary import Vocabulary
from paramorph_spark.text.letters import skeleton

KINDS_OF_KIN = {
    "class": "of the same inflection class",
    "last_letter": "whose roots end in the same letter",
    "last_two": "whose roots end in the same two letters",
    "last_three": "whose roots end in the same three letters",
    "last_vowel": "whose roots have the same last vowel, and end in it or do not",
    "first_letter": "whose roots begin with the same letter",
    "chief_form": "whose commonest form has the same pattern, after the same letter",
}
_WIDER = {"last_two": "last_letter", "last_three": "last_two"}
"""Where these kin are few, the wider ones decide."""
_WEIGHTS = {"class": 0.25, "last_three": 0.7, "last_vowel": 0.8, "first_letter": 0.3}
_COMPANY_WEIGHT = 0.5
_SMOOTHING = 4
"""The lexemes' worth of the wider kin's choices that any kin are given."""
_SUREST = 30
"""In log odds."""
_LEAST_CHOICE, _LEAST_CHOICE_IF_SEEN = 0.15, 0.03
"""An option this likely is a candidate beside the likeliest. It needs less if it spells a word of the lexicon."""


class Tally(NamedTuple):
    """A row for each group of lexemes."""

    found: np.ndarray
    """By option: the lexemes that show it."""
    filled: np.ndarray
    expected: np.ndarray
    """By cell: the lexemes that fill it, and those that should, given how common they are."""


class Candidates(NamedTuple):
    """The first six have an entry for each likely option in each empty cell."""

    lexeme: np.ndarray
    option: np.ndarray
    form: pa.Array
    is_seen: np.ndarray
    """Whether the form is a word of the lexicon, which another lexeme has."""
    choice: np.ndarray
    """The option's probability within its cell."""
    choices: dict[str, np.ndarray]
    """The same, by each kind of kin alone."""
    shown: Shown
    groups: dict[str, np.ndarray]
    """For each kind of kin, each lexeme's row in its tally."""


class Analogies:
    """What the lexemes of one word class show."""

    def __init__(self, known: Filled, vocabulary: Vocabulary) -> None:
        self.vocabulary, self.options = vocabulary, Options(known)
        self.shown = self.options.shown(known)
        uses, filled, band = self.shown.uses, self.shown.filled, bands_of(known.totals, vocabulary.counted)
        in_band = np.bincount(band, minlength=BANDS).astype(np.float32)[:, None]
        self.rates = (membership(band, BANDS) @ filled + filled.mean(axis=0)) / (in_band + 1)
        """By band and cell: the share of the lexemes that fill it."""

        def tally(members: sparse.sparray) -> Tally:
            return Tally((members @ uses).toarray(), members @ filled, members @ self.rates[band])

        marks = dict(self._marks(known))
        self._numberings = {kind: Numbering(own) for kind, own in marks.items()}
        self.kin = {
            kind: tally(membership(number(marks[kind]), number.size)) for kind, number in self._numberings.items()
        }
        self.company = tally(uses.T)
        """A row for the lexemes that show each option."""

    def candidates(self, own: Filled) -> Candidates:
        options, shown = self.options, self.options.shown(own)
        groups = {kind: self._numberings[kind](marks) for kind, marks in self._marks(own)}
        choices, rows = dict[str, np.ndarray](), dict[str, np.ndarray]()
        for kind, tally in self.kin.items():
            if wider := _WIDER.get(kind):
                # Each group within its wider one, since all the new roots share the tally's last row.
                _, first, rows[kind] = np.unique(
                    paired(groups[kind], rows[wider]), return_index=True, return_inverse=True
                )
                choices[kind] = self._choices(tally, groups[kind][first], choices[wider][rows[wider][first]])
            else:
                choices[kind], rows[kind] = self._choices(tally, slice(None), options.shares), groups[kind]

        # The options that a lexeme has say much the same, so n of them count as √n.
        beside = np.log(self._choices(self.company, slice(None), options.shares) / options.shares)
        sizes = np.maximum(np.diff(shown.uses.indptr), 1).astype(np.float32)[:, None]
        merit = shown.uses @ beside * (_COMPANY_WEIGHT / np.sqrt(sizes))
        for kind, weight in _WEIGHTS.items():
            merit += (weight * np.log(choices[kind] / options.shares))[rows[kind]]
        merit = options.shares * np.exp(merit.clip(-_SUREST, _SUREST))
        merit /= options.over_cell(np.add, merit)

        least = np.minimum(_LEAST_CHOICE, options.over_cell(np.maximum, merit))
        is_possible = merit >= np.minimum(_LEAST_CHOICE_IF_SEEN, least)
        lexeme, option = np.nonzero(is_possible & (shown.counts == 0)[:, options.column])
        forms = options.spell(own.roots, lexeme, option)
        is_seen = pc.is_in(forms, self.vocabulary.hosts).to_numpy(zero_copy_only=False)
        kept = forms.is_valid().to_numpy(zero_copy_only=False) & (is_seen | (merit >= least)[lexeme, option])
        lexeme, option, forms, is_seen = lexeme[kept], option[kept], forms.filter(kept), is_seen[kept]
        of_kin = {kind: table[rows[kind][lexeme], option] for kind, table in choices.items()}
        return Candidates(lexeme, option, forms, is_seen, merit[lexeme, option], of_kin, shown, groups)

    def _choices(self, tally: Tally, rows: np.ndarray | slice, prior: np.ndarray) -> np.ndarray:
        """By row and option: the probability within its cell."""
        return (tally.found[rows] + _SMOOTHING * prior) / (tally.filled[rows][:, self.options.column] + _SMOOTHING)

    def _marks(self, own: Filled) -> Iterator[tuple[str, pa.Array]]:
        """For each kind of kin: what each lexeme has in common with its kin."""
        roots, letters = as_texts(own.roots), sorted(set("".join(own.roots)))
        yield "class", pa.array(own.inflection_class)
        for kind, length in (("last_letter", 1), ("last_two", 2), ("last_three", 3)):
            yield kind, last_letters(roots, length)
        consonants = "".join(letter for letter in letters if skeleton(letter)[:1] not in self.vocabulary.vowels)
        to_vowel = pc.utf8_rtrim(roots, consonants)
        yield "last_vowel", _together(last_letters(to_vowel, 1), pc.equal(to_vowel, roots))
        yield "first_letter", pc.utf8_slice_codeunits(roots, 0, 1)
        chief = own.pattern[best_rows(own.lexeme, own.count * (own.cell != NONE))]
        yield "chief_form", _together(last_letters(roots, 1), pa.array(chief))


def _together(letters: pa.Array, values: pa.Array) -> pa.Array:
    return pc.binary_join_element_wise(letters, values.cast(pa.string()), " ")

"""Every way to cut every form into a stem and an ending."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from paramorph_spark.lexemes.arrays import numbered, paired, sizes
from paramorph_spark.lexemes.spelled import extended, hashes_of, spell_out
from paramorph_spark.runtime.kernels import compiled

TELLING_STEM = 3
"""Shorter stems are shared by chance so often that they give an alternation no support."""


class FormCuts(NamedTuple):
    """A row for each cut. A form's cuts are consecutive, from the empty stem to the empty ending.

    Equal stems have equal numbers, and so have equal endings and letters. Letter zero is the edge of a form.
    """

    starts: np.ndarray
    """Each form's first row, and last the number of rows."""
    form: np.ndarray
    stem: np.ndarray
    ending: np.ndarray
    stem_length: np.ndarray
    ending_length: np.ndarray
    letter_before: np.ndarray
    letter_after: np.ndarray
    accent_after: np.ndarray
    """The sum of the code points of the next letter's accents."""
    crowd: np.ndarray
    """How many forms start with the stem."""
    spread: np.ndarray
    """How many telling stems take the ending."""
    stem_surprise: np.ndarray
    """Minus the log of how many forms would start with the stem if each letter depended only on the one before."""

    def mirrored(self) -> FormCuts:
        """The same rows, read from the right: prefixes are the endings, and what follows them the stems."""
        last = self.starts[1:][self.form] - 1
        return self._replace(
            stem=self.ending,
            ending=self.stem,
            stem_length=self.ending_length,
            ending_length=self.stem_length,
            letter_before=self.letter_after,
            letter_after=self.letter_before,
            crowd=sizes(self.ending).astype(np.int32),
            spread=_spread(self.stem, self.ending_length),
            stem_surprise=self.stem_surprise[last] - self.stem_surprise + self.stem_surprise[0],
        )


def find_cuts(spellings: list[str]) -> FormCuts:
    """The cuts of the forms' skeletons."""
    letters, accents, starts = spell_out(spellings)
    form = np.repeat(np.arange(len(spellings), dtype=np.int32), np.diff(starts))
    rows = np.arange(len(letters))
    stem_length, ending_length = (rows - starts[form]).astype(np.int32), (starts[form + 1] - 1 - rows).astype(np.int32)
    stem, ending = (numbered(hashes).astype(np.int32) for hashes in (hashes_of(letters), _ending_hashes(letters)))
    before = np.roll(letters, 1)
    surprise = np.log(sizes(before) / sizes(numbered(paired(before, letters))))
    total = np.cumsum(surprise) - surprise
    return FormCuts(
        starts=starts,
        form=form,
        stem=stem,
        ending=ending,
        stem_length=stem_length,
        ending_length=ending_length,
        letter_before=before,
        letter_after=letters,
        accent_after=accents,
        crowd=sizes(stem).astype(np.int32),
        spread=_spread(ending, stem_length),
        stem_surprise=(total - total[starts[form]] - np.log(len(spellings))).astype(np.float32),
    )


def _spread(ending: np.ndarray, stem_length: np.ndarray) -> np.ndarray:
    return np.bincount(ending, stem_length >= TELLING_STEM).astype(np.int32)[ending]


@compiled
def _ending_hashes(letters: np.ndarray) -> np.ndarray:
    hashes = np.zeros(len(letters), np.uint64)
    for row in range(len(letters) - 2, -1, -1):
        if letters[row]:
            hashes[row] = extended(hashes[row + 1], letters[row])
    return hashes


@compiled
def accent_changes(cuts: FormCuts, first: np.ndarray, second: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """For pairs of cuts with one stem: how many of its letters differ in accents, and a key for the last change."""
    changes, kinds = np.zeros(len(first), np.int32), np.zeros(len(first), np.int64)
    for pair in range(len(first)):
        for back in range(cuts.stem_length[first[pair]], 0, -1):
            one, other = cuts.accent_after[first[pair] - back], cuts.accent_after[second[pair] - back]
            if one != other:
                changes[pair] += 1
                kinds[pair] = (cuts.letter_after[first[pair] - back] << 40) + (min(one, other) << 20) + max(one, other)
    return changes, kinds

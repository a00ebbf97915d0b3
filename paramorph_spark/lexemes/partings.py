"""Where a host is likely to part from its relatives, judged before any relative is known."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from paramorph_spark.lexemes.arrays import mean_of_others, sum_by
from paramorph_spark.lexemes.places import PLACE_FEATURES, Places, running_sum
from paramorph_spark.model.scorer import Columns, Scorer, Scorers

PARTINGS = Scorer(
    "partings",
    PLACE_FEATURES | {"mirrored": "Whether start and end have changed names, so that the end is a prefix."},
)
"""The chance that what a host shares with a relative ends at a place."""
_ANY_LETTER = 0.1
"""What a shared letter is worth in an alignment even where it is surely of an affix."""


def parting_columns(places: Places, *, mirrored: bool) -> Columns:
    """One scorer judges both ends of a word, so what it learns of suffixes serves for prefixes."""
    opposite = {"start": "end", "end": "start"}
    columns = {"mirrored": np.full(len(places), mirrored)}
    for name, values in places.columns.items():
        side, figure = name.split("_", 1)
        columns[f"{opposite[side]}_{figure}" if mirrored else name] = values
    return columns


@dataclass(frozen=True)
class Partings:
    """For each place, the chance that the shared letters begin there, and end there. Each adds up to 1 in a host."""

    places: Places
    begins: np.ndarray
    ends: np.ndarray

    @classmethod
    def of(cls, places: Places, scorers: Scorers) -> Partings:
        def chances(possible: np.ndarray, *, mirrored: bool) -> np.ndarray:
            scored = scorers[PARTINGS].probabilities(parting_columns(places, mirrored=mirrored)) * possible + 1e-9
            return scored / sum_by(places.host, scored)

        return cls(
            places, chances(places.end.length > 0, mirrored=True), chances(places.start.length > 0, mirrored=False)
        )

    @cached_property
    def _in_root(self) -> np.ndarray:
        """For each letter, the chance that the shared letters have begun, and have not ended."""
        inside = running_sum(self.begins - self.ends)
        return (inside[1:] - inside[self.places.first]).clip(0, 1) * (self.places.end.length > 0)

    @cached_property
    def root_letters(self) -> np.ndarray:
        """The running sum of the letters' chances of being in the root."""
        return running_sum(self._in_root)

    @cached_property
    def worth(self) -> np.ndarray:
        """The running sum of what it is worth that two hosts share a letter: most for a rare one of the root."""
        return running_sum((self._in_root + _ANY_LETTER) * self.places.letter_rarity)

    @cached_property
    def usual_ends(self) -> np.ndarray:
        """The mean of `ends` in the other hosts with the same end."""
        return mean_of_others(self.places.end.piece, self.ends, prior=0)

"""What predicting needs of the whole lexicon."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
import pyarrow as pa

from paramorph_spark.lexemes.places import Places


class Vocabulary(NamedTuple):
    hosts: pa.Array
    vowels: frozenset[str]
    """Without accents."""
    counted: bool

    @classmethod
    def of(cls, places: Places) -> Vocabulary:
        codes = np.flatnonzero(np.bincount(places.spelled.letters[places.is_vowel])) - 1
        return cls(pa.array(places.hosts.spellings, pa.string()), frozenset(map(chr, codes)), places.hosts.counted)

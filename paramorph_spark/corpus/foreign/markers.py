"""Which other languages a language's text has passages in.

A language's *markers* are its commonest words. Where 3% of a text is English, `the`, `of` and `and` all occur at about
3% of their rates in English. The markers of a relative are uneven: Galician has Portuguese `de` and `que` at their
full rates, and `não` hardly ever. So a relative is no source, unless its rarest markers too are well in evidence.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from paramorph_spark.text.languages import main_language

MARKERS = 60
COMMONEST = 3 * MARKERS
"""The markers are chosen among this many words."""
_FEWEST_BYTES = 3
"""Words of one or two Latin letters occur in any text."""
_FEWEST_MARKERS = 20
"""A language with fewer words is no source."""
_FEWEST_EXPECTED = 1.5
"""A marker that is expected less often is too often missing by chance."""
_LEAST_SHARE = 0.001
_WIDEST_SPREAD = 12
"""Of a source's markers, the upper quartile is within this factor of the lowest third. Chance is far less even."""
_MOST_SOURCES = 3
_AT_HOME = 0.4
"""A marker with this share of its rate is about as common as in its own language."""
_WIDEST_SPREAD_AT_HOME = 3
"""Where much of a text is in the source, the upper quartile is within this factor even of the lowest tenth."""


def markers_of(commonest: pa.Table) -> pa.Table:
    """(word, count), commonest first. A language of very short words has those for its markers."""
    markers = commonest.filter(pc.greater_equal(pc.binary_length(commonest["word"]), _FEWEST_BYTES))
    return (markers if len(markers) else commonest)[:MARKERS]


class Profile(NamedTuple):
    """What is compared of one language. The tables are (word, count)."""

    language: str
    tokens: int
    markers: pa.Table
    marker_counts: pa.Table
    """How often it has each marker of any language."""


class Shares(NamedTuple):
    """Quantiles over one language's markers, of their rates in some text over their rates at home."""

    tenth: float
    third: float
    median: float
    upper_quartile: float

    @property
    def of_text(self) -> float:
        """How much of the text is in that language. Where many markers are shared, only the rarest can tell."""
        are_shared = self.upper_quartile > max(_AT_HOME, _WIDEST_SPREAD_AT_HOME * self.tenth)
        return max(self.tenth, _LEAST_SHARE) if are_shared else self.median


class Comparison:
    """Every language's markers in the text of every other. A language is named by its place in `profiles`."""

    def __init__(self, profiles: Sequence[Profile]) -> None:
        self._profiles = profiles
        words = pa.concat_tables(profile.markers for profile in profiles)["word"].unique()
        # A language with too few markers repeats them.
        places = np.array([np.resize(pc.index_in(each.markers["word"], words), MARKERS) for each in profiles])
        at_home = np.array([np.resize(each.markers["count"].to_numpy() / each.tokens, MARKERS) for each in profiles])
        self._shares = []
        for profile in profiles:
            counts = profile.marker_counts["count"].take(pc.index_in(words, profile.marker_counts["word"]))
            self._shares.append(_shares(counts.fill_null(0).to_numpy()[places], at_home * profile.tokens))

    def shares(self, source: int, text: int) -> Shares:
        return Shares(*self._shares[text][source].tolist())

    def sources_of(self, text: int, candidates: Sequence[int]) -> list[int]:
        """The surest first. One that is much like a surer one is left out, or Indonesian would bring in Malay."""
        present = [source for source in candidates if self._is_present(source, text)]
        chosen: list[int] = []
        for source in sorted(present, key=lambda source: self.shares(source, text), reverse=True):
            is_explained = any(self.shares(source, surer).upper_quartile > _AT_HOME for surer in chosen)
            if not is_explained and not self._is_twin(source, text):
                chosen.append(source)
        return chosen[:_MOST_SOURCES]

    def _is_present(self, source: int, text: int) -> bool:
        shares = self.shares(source, text)
        has_enough = len(self._profiles[source].markers) >= _FEWEST_MARKERS
        is_even = shares.upper_quartile < _WIDEST_SPREAD * shares.third
        return source != text and has_enough and is_even and shares.median >= _LEAST_SHARE

    def _is_twin(self, source: int, text: int) -> bool:
        """It has the same code, or most markers of each are at home in the other, as with Indonesian and Malay."""
        one, other = (main_language(self._profiles[place].language) for place in (source, text))
        return one == other != "und" or min(self.shares(source, text).third, self.shares(text, source).third) > _AT_HOME


def _shares(counts: np.ndarray, expected: np.ndarray) -> np.ndarray:
    """A row of markers for each source -> its `Shares`. A short text is judged by the commonest markers alone."""
    by_all, by_commonest = (
        np.quantile((counts / expected)[:, :number], (1 / 10, 1 / 3, 1 / 2, 3 / 4), axis=1).T
        for number in (MARKERS, _FEWEST_MARKERS)
    )
    is_short = Shares(*by_commonest.T).median * expected[:, -1] < _FEWEST_EXPECTED
    return np.where(is_short[:, None], by_commonest, by_all)

"""The links of compounds, which a first part seldom goes without: the `s` of `arbeit+s+zeit`."""

import numpy as np

from paramorph_spark.morphs.kinds import LONGEST_LINK, SHORTEST_PART
from paramorph_spark.morphs.pieces import UNIQUE, Pieces

_LEAST_PARTS = 5
_LEAST_SHARE = 0.08
"""A link ends this many of the different first parts of compounds, and this share of them."""


def link_starts(pieces: Pieces, starts: np.ndarray, is_root: np.ndarray) -> np.ndarray:
    """The places at which a link starts inside a morph. `starts` and `is_root` have a row for each morph.

    A first part holds a link if, outside compounds, it is a commoner root without its last letters than with them.
    """
    lengths, word = np.diff(starts, append=len(pieces.letters)), pieces.word[starts]
    morph = pieces.number(starts, lengths)
    is_first_part = is_root & np.append(is_root[1:] & (word[1:] == word[:-1]), False)
    as_last_root = np.bincount(morph[is_root & ~is_first_part], minlength=len(pieces.occurrences))
    as_last_root[UNIQUE] = 0
    least_parts = max(_LEAST_PARTS, _LEAST_SHARE * len(np.unique(morph[is_first_part])))
    found = []
    for letters in range(1, LONGEST_LINK + 1):
        rows = np.flatnonzero(is_first_part & (lengths - letters >= SHORTEST_PART))
        rest = pieces.number(starts[rows], lengths[rows] - letters)
        linked = as_last_root[rest] > as_last_root[morph[rows]]
        rows, rest = rows[linked], rest[linked]
        places = starts[rows] + lengths[rows] - letters
        link = pieces.number(places, letters)
        parts = np.bincount(np.unique(np.column_stack([link, rest]), axis=0)[:, 0])
        common = parts[link] >= least_parts
        found.append(places[common])
        is_first_part[rows[common]] = False
    return np.concatenate(found)

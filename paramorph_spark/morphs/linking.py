"""The links of compounds, which a first part seldom goes without: the `s` of `arbeit+s+zeit`."""

import numpy as np

from paramorph_spark.lexemes.arrays import numbered
from paramorph_spark.lexemes.places import Places
from paramorph_spark.morphs.kinds import LONGEST_LINK, SHORTEST_PART, morph_ends

_LEAST_PARTS = 5
_LEAST_SHARE = 0.08
"""A link ends this many of the different first parts of compounds, and this share of them."""


def link_starts(places: Places, starts: np.ndarray, is_root: np.ndarray) -> np.ndarray:
    """The places at which a link starts inside a morph. `starts` and `is_root` have a row for each morph.

    A first part holds a link if, outside compounds, it is a commoner root without its last letters than with them.
    """
    ends, host, pieces = morph_ends(places, starts), places.host[starts], places.spelled.pieces
    is_first_part = is_root & np.append(is_root[1:] & (host[1:] == host[:-1]), False)
    morph = pieces(starts, ends)
    last_roots = np.sort(morph[is_root & ~is_first_part])

    def as_last_root(keys: np.ndarray) -> np.ndarray:
        return np.searchsorted(last_roots, keys, side="right") - np.searchsorted(last_roots, keys)

    least_parts, found = max(_LEAST_PARTS, _LEAST_SHARE * len(np.unique(morph[is_first_part]))), []
    for letters in range(1, LONGEST_LINK + 1):
        rows = np.flatnonzero(is_first_part & (ends - starts - letters >= SHORTEST_PART))
        rest = pieces(starts[rows], ends[rows] - letters)
        linked = as_last_root(rest) > as_last_root(morph[rows])
        rows, rest = rows[linked], numbered(rest[linked])
        link = numbered(pieces(ends[rows] - letters, ends[rows]))
        parts = np.bincount(np.unique(np.column_stack([link, rest]), axis=0)[:, 0])
        rows = rows[parts[link] >= least_parts]
        found.append(ends[rows] - letters)
        is_first_part[rows] = False
    return np.concatenate(found)

"""Which morphs are roots, and which are prefixes, suffixes and the links of compounds."""

import numpy as np

from paramorph_spark.model.analysis import LINK, MORPH_KINDS, PREFIX, ROOT, SUFFIX
from paramorph_spark.morphs.branches import Branches
from paramorph_spark.morphs.pieces import UNIQUE, Pieces
from paramorph_spark.morphs.roots import best_of_each

HYPHEN = "-"
SHORTEST_PART = 3
"""A second root, in a compound, has at least this many letters."""
_LONG_PART = 5
"""A shorter one must also be used alone."""
_LEAST_USE = 0.3
"""A morph is used alone if this share of its tokens are in words that begin with it as their main root."""
_LEAST_MAIN = 0.08
"""A second root is the main root of this share of its lexemes, or else it both begins and ends compounds."""
_LEAST_FIRST = 0.1
"""The share of its lexemes that a morph must begin, to pass as a root where it follows another."""
_PRODUCTIVE = 0.002
"""A morph that begins this share of all lexemes, and is seldom found elsewhere, is a prefix: `aus`, `prze`."""
_FEWEST_PREFIXED = 20
"""The same, as a number of lexemes, for a small lexicon."""
_MOSTLY = 0.75
LONGEST_LINK = 2
_PREFIX, _ROOT, _SUFFIX, _LINK = map(MORPH_KINDS.index, (PREFIX, ROOT, SUFFIX, LINK))


class _Uses:
    """A row for each morph of each word."""

    def __init__(self, pieces: Pieces, branches: Branches, starts: np.ndarray) -> None:
        self.length = np.diff(starts, append=len(pieces.letters))
        self.morph, self.word = pieces.number(starts, self.length), pieces.word[starts]
        self.is_first = pieces.before[starts] == 0
        self.say = 1 / branches.forms[branches.node[starts + self.length - 1]]
        """The forms of a lexeme that share a morph have one say between them."""
        self.lexemes = np.where(self.morph == UNIQUE, 1, np.bincount(self.morph, self.say)[self.morph])

    def share(self, chosen: np.ndarray, weights: np.ndarray | None = None) -> np.ndarray:
        """Of each morph's lexemes, or of its `weights`, the part that is in the chosen rows."""
        weights = self.say if weights is None else weights
        return np.bincount(self.morph, weights * chosen)[self.morph] / np.bincount(self.morph, weights)[self.morph]


def find_kinds(
    pieces: Pieces, branches: Branches, counts: np.ndarray, starts: np.ndarray, ending_start: np.ndarray
) -> np.ndarray:
    """The index in `MORPH_KINDS` of the morph at each of the places `starts`. Every word gets a root.

    `ending_start` says after how many letters each word's ending begins. What lies in an ending is a suffix.
    """
    uses = _Uses(pieces, branches, starts)
    in_root = pieces.before[starts] < ending_start[uses.word]
    is_root = _find_roots(uses, in_root, counts, branches.lexeme.max() + 1)

    roots_so_far = np.cumsum(is_root)
    roots_in_word = np.bincount(uses.word[is_root])
    roots_by_word_end = np.cumsum(roots_in_word)[uses.word]
    before_all = roots_so_far == roots_by_word_end - roots_in_word[uses.word]
    after_all = ~is_root & (roots_so_far == roots_by_word_end)
    between = ~(is_root | before_all | after_all)
    # Between two roots, a morph is what it mostly is elsewhere.
    is_prefix = before_all | (between & (uses.share(before_all) > uses.share(after_all)))
    is_link = between & ~is_prefix & (uses.length <= LONGEST_LINK) & np.roll(is_root | is_prefix, -1)
    is_link |= pieces.where_letter(HYPHEN.__eq__)[starts] & (uses.length == 1)
    return np.select([is_root, is_link, is_prefix], [_ROOT, _LINK, _PREFIX], _SUFFIX)


def _find_roots(uses: _Uses, in_root: np.ndarray, counts: np.ndarray, lexemes: int) -> np.ndarray:
    """Each word's *main root* is its longest and rarest morph. Another is a root if it behaves as main roots do."""
    first_share = uses.share(uses.is_first)
    is_prefix = (uses.lexemes >= max(_FEWEST_PREFIXED, _PRODUCTIVE * lexemes)) & (first_share > _MOSTLY)
    main = best_of_each(uses.word, in_root * uses.length**2 / np.where(is_prefix, uses.lexemes**2, uses.lexemes))
    is_main = np.zeros(len(in_root), bool)
    is_main[main] = True

    used_alone = uses.share(is_main & uses.is_first, counts[uses.word]) >= _LEAST_USE
    often_main = (used_alone | (uses.length >= _LONG_PART)) & (uses.share(is_main) >= _LEAST_MAIN)
    follows_main = np.arange(len(in_root)) > main[uses.word]
    ends_compound = follows_main & used_alone & (first_share >= _LEAST_FIRST) & (uses.length > SHORTEST_PART)
    may_be_part = in_root & (uses.length >= SHORTEST_PART) & ~is_prefix
    return is_main | (may_be_part & (often_main | ends_compound | (uses.morph == UNIQUE)))

"""Which morphs are roots, and which are prefixes, suffixes and the links of compounds."""

import numpy as np

from paramorph_spark.lexemes.arrays import best_rows, numbered, paired, sizes, sum_by
from paramorph_spark.lexemes.lexemes import Lexemes
from paramorph_spark.lexemes.places import Places
from paramorph_spark.model.analysis import LINK, MORPH_KINDS, PREFIX, ROOT, SUFFIX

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


def morph_ends(places: Places, starts: np.ndarray) -> np.ndarray:
    """The place after each morph, from the places at which they start."""
    return np.minimum(np.append(starts[1:], len(places)), places.last[starts])


class _Uses:
    """A row for each morph of each host."""

    def __init__(self, lexemes: Lexemes, starts: np.ndarray) -> None:
        places, (into_root, past_root) = lexemes.grouping.places, lexemes.from_root
        ends = morph_ends(places, starts)
        self.length, self.word = ends - starts, places.host[starts]
        self.morph, self.is_first = numbered(places.spelled.pieces(starts, ends)), places.start.length[starts] == 0
        self.in_root = (
            self.length - np.clip(-into_root[starts], 0, self.length) - np.clip(past_root[ends], 0, self.length)
        )
        """How many of its letters are of the lexeme's root."""
        self.in_ending = past_root[starts] >= 0
        self.weight = 1 / sizes(numbered(paired(self.morph, lexemes.of_host[self.word])))
        """The forms of a lexeme that share a morph count once between them."""
        self.lexemes = sum_by(self.morph, self.weight)

    def share(self, chosen: np.ndarray, weights: np.ndarray | None = None) -> np.ndarray:
        """Of each morph's lexemes, or of its `weights`, the part that is in the chosen rows."""
        weights = self.weight if weights is None else weights
        return sum_by(self.morph, weights * chosen) / sum_by(self.morph, weights)


def find_kinds(lexemes: Lexemes, starts: np.ndarray) -> np.ndarray:
    """The index in `MORPH_KINDS` of the morph at each of the places `starts`. Every host gets a root."""
    uses = _Uses(lexemes, starts)
    is_root = _find_roots(uses, lexemes.hosts.counts, len(lexemes.grouping.sizes))

    roots_so_far = np.cumsum(is_root)
    roots_in_word = np.bincount(uses.word[is_root])
    roots_by_word_end = np.cumsum(roots_in_word)[uses.word]
    before_all = roots_so_far == roots_by_word_end - roots_in_word[uses.word]
    after_all = ~is_root & (roots_so_far == roots_by_word_end)
    between = ~(is_root | before_all | after_all)
    # Between two roots, a morph is what it mostly is elsewhere.
    is_prefix = before_all | (between & (uses.share(before_all) > uses.share(after_all)))
    is_link = between & ~is_prefix & (uses.length <= LONGEST_LINK) & np.roll(is_root | is_prefix, -1)
    is_link |= ~is_root & (lexemes.hosts.spelled.letters[starts] == ord(HYPHEN) + 1) & (uses.length == 1)
    return np.select([is_root, is_link, is_prefix], [_ROOT, _LINK, _PREFIX], _SUFFIX)


def _find_roots(uses: _Uses, counts: np.ndarray, lexemes: int) -> np.ndarray:
    """A host's *main root* is the longest and rarest morph of its lexeme's root. Others may behave as main roots do."""
    first_share = uses.share(uses.is_first)
    is_prefix = (uses.lexemes >= max(_FEWEST_PREFIXED, _PRODUCTIVE * lexemes)) & (first_share > _MOSTLY)
    main = best_rows(uses.word, uses.in_root**2 / np.where(is_prefix, uses.lexemes**2, uses.lexemes))
    is_main = np.zeros(len(uses.word), bool)
    is_main[main] = True

    used_alone = uses.share(is_main & uses.is_first, counts[uses.word]) >= _LEAST_USE
    often_main = (used_alone | (uses.length >= _LONG_PART)) & (uses.share(is_main) >= _LEAST_MAIN)
    follows_main = np.arange(len(uses.word)) > main[uses.word]
    ends_compound = follows_main & used_alone & (first_share >= _LEAST_FIRST) & (uses.length > SHORTEST_PART)
    may_be_part = ~uses.in_ending & (uses.length >= SHORTEST_PART) & ~is_prefix
    return is_main | (may_be_part & (often_main | ends_compound | (sizes(uses.morph) == 1)))

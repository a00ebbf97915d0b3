"""Which morphs are roots, and which are prefixes, suffixes and the links of compounds."""

import numpy as np

from paramorph_spark.model.analysis import LINK, MORPH_KINDS, PREFIX, ROOT, SUFFIX
from paramorph_spark.morphs.branches import Branches
from paramorph_spark.morphs.pieces import UNIQUE, Pieces
from paramorph_spark.morphs.roots import best_of_each

_SHORTEST_PART = 3
"""A second root, in a compound, has at least this many letters."""
_LEAST_USE = 0.3
"""And this share of its tokens are in words that begin with it as their main root. An affix is seldom used so."""
_LEAST_LEXEMES = 0.08
"""And it is the main root of this share of its lexemes; `über` is a common word, but a prefix in hundreds."""
_LONG_PART = 5
"""A morph of this many letters need only be the main root of enough lexemes."""
_LONGEST_LINK = 2
_PREFIX, _ROOT, _SUFFIX, _LINK = map(MORPH_KINDS.index, (PREFIX, ROOT, SUFFIX, LINK))


def find_kinds(
    pieces: Pieces, branches: Branches, counts: np.ndarray, starts: np.ndarray, ending_start: np.ndarray
) -> np.ndarray:
    """The index in `MORPH_KINDS` of the morph at each of the places `starts`. Every word gets a root.

    `ending_start` says after how many letters each word's ending begins. What lies in an ending is a suffix.
    """
    lengths = np.diff(starts, append=len(pieces.letters))
    morph, word = pieces.number(starts, lengths), pieces.word[starts]
    in_root = pieces.before[starts] < ending_start[word]
    # The forms of a lexeme that share a morph have one say between them.
    say = 1 / branches.forms[branches.node[starts + lengths - 1]]

    def share(weights: np.ndarray, chosen: np.ndarray) -> np.ndarray:
        """Of each morph's weight in the whole lexicon, the part that is in the chosen rows."""
        return np.bincount(morph, weights * chosen)[morph] / np.bincount(morph, weights)[morph]

    lexemes = np.where(morph == UNIQUE, 1, np.bincount(morph, say)[morph])
    is_main = np.zeros(len(starts), bool)
    is_main[best_of_each(word, in_root * lengths**2 / lexemes)] = True
    leads = is_main & (pieces.before[starts] == 0)
    used_alone = (share(counts[word], leads) >= _LEAST_USE) | (lengths >= _LONG_PART)
    stands_alone = used_alone & (share(say, is_main) >= _LEAST_LEXEMES)
    is_root = is_main | (in_root & (lengths >= _SHORTEST_PART) & (stands_alone | (morph == UNIQUE)))

    roots_so_far = np.cumsum(is_root)
    roots_in_word = np.bincount(word[is_root])
    roots_by_word_end = np.cumsum(roots_in_word)[word]
    before_all = roots_so_far == roots_by_word_end - roots_in_word[word]
    after_all = ~is_root & (roots_so_far == roots_by_word_end)
    between = ~(is_root | before_all | after_all)
    # Between two roots, a morph is what it mostly is elsewhere.
    is_prefix = before_all | (between & (share(say, before_all) > share(say, after_all)))
    is_link = between & ~is_prefix & (lengths <= _LONGEST_LINK) & np.roll(is_root | is_prefix, -1)
    return np.select([is_root, is_prefix, is_link], [_ROOT, _PREFIX, _LINK], _SUFFIX)

"""Each word's morphs and their kinds."""

import numpy as np

from paramorph_spark.lexemes.arrays import mean_by, numbered, paired
from paramorph_spark.lexemes.lexemes import Lexemes
from paramorph_spark.lexemes.spelled import Spelled
from paramorph_spark.model.analysis import LINK, MORPH_KINDS, ROOT
from paramorph_spark.morphs.kinds import HYPHEN, find_kinds
from paramorph_spark.morphs.linking import link_starts
from paramorph_spark.runtime.kernels import compiled
from paramorph_spark.text.letters import INNER_JAMO

_LEAST_CHANCE = 0.29
"""A place is cut above this chance. F is greatest where the threshold is about half of F itself."""
_HYPHEN, _FIRST_INNER_JAMO, _LAST_INNER_JAMO = (code + 1 for code in (ord(HYPHEN), INNER_JAMO[0], INNER_JAMO[-1]))
"""As letters of `Spelled`."""


def cut_words(lexemes: Lexemes, chances: np.ndarray, inflects: np.ndarray) -> tuple[list[list[str]], list[list[str]]]:
    """The morphs of each word of the lexicon, and their kinds.

    `chances` are those of a boundary at each place, and `inflects` says of each lexeme whether it has a class.
    """
    return cut_at(lexemes, _is_boundary(lexemes, chances, inflects))


def cut_at(
    lexemes: Lexemes, is_boundary: np.ndarray, *, finds_links: bool = True
) -> tuple[list[list[str]], list[list[str]]]:
    """The same, for places that are chosen already. With `finds_links`, the link of a compound is cut off too."""
    hosts, places, spelled = lexemes.hosts, lexemes.grouping.places, lexemes.hosts.spelled
    starts = np.flatnonzero(only_where_possible(spelled, is_boundary))
    numbers = find_kinds(lexemes, starts)
    links = link_starts(places, starts, numbers == MORPH_KINDS.index(ROOT))
    links = np.sort(links[~_is_inner_jamo(spelled.letters[links]) & finds_links])
    rows = np.searchsorted(starts, links)
    starts, numbers = np.insert(starts, rows, links), np.insert(numbers, rows, MORPH_KINDS.index(LINK))

    text, text_starts = "".join(hosts.spellings), np.cumsum([0, *map(len, hosts.spellings)])
    cuts = (text_starts[places.host[starts]] + spelled.offsets[starts]).tolist()
    all_morphs = list(map(text.__getitem__, map(slice, cuts, [*cuts[1:], None])))
    all_kinds = np.array(MORPH_KINDS, object)[numbers].tolist()
    if hosts.in_jamo:
        all_morphs = list(map(hosts.written, all_morphs))

    first_morph = np.searchsorted(starts, spelled.starts)
    spans = list(map(slice, first_morph[hosts.of_word].tolist(), first_morph[hosts.of_word + 1].tolist()))
    morphs, kinds = [all_morphs[span] for span in spans], [all_kinds[span] for span in spans]
    for row, hosted in hosts.hosted.items():
        morphs[row], kinds[row] = hosted.around(morphs[row], kinds[row])
    return morphs, kinds


@compiled
def only_where_possible(spelled: Spelled, is_boundary: np.ndarray) -> np.ndarray:
    """Whether a morph starts at each place: always first and at an inner hyphen, never inside a syllable."""
    letters, is_start = spelled.letters, np.empty(len(is_boundary), np.bool_)
    for place in range(len(letters)):
        before, after = letters[place - 1], letters[place]
        at_hyphen = (after == _HYPHEN and letters[place + 1] > 0) or (before == _HYPHEN and letters[place - 2] > 0)
        is_inner_start = (is_boundary[place] or at_hyphen) and not _is_inner_jamo(after)
        is_start[place] = after > 0 and (before == 0 or is_inner_start)
    return is_start


def _is_boundary(lexemes: Lexemes, chances: np.ndarray, inflects: np.ndarray) -> np.ndarray:
    places, (into_root, past_root) = lexemes.grouping.places, lexemes.from_root
    chances = chances.copy()
    # One ending is cut alike wherever it stands, and so is one chain of prefixes.
    for inside, affix, letters in ((past_root > 0, places.end, past_root), (into_root < 0, places.start, into_root)):
        rows = np.flatnonzero(inside)
        chances[rows] = mean_by(
            numbered(paired(affix.piece[rows - letters[rows]], np.abs(letters[rows]))), chances[rows]
        )
    before_ending = inflects[lexemes.of_host][places.host] & (past_root == 0)
    return before_ending | (chances > _LEAST_CHANCE)


@compiled
def _is_inner_jamo(letters: np.ndarray) -> np.ndarray:
    return (letters >= _FIRST_INNER_JAMO) & (letters <= _LAST_INNER_JAMO)

"""Each word's morphs and their kinds."""

from itertools import pairwise

import numpy as np

from paramorph_spark.lexemes.letters import is_accent
from paramorph_spark.model.analysis import LINK, MORPH_KINDS, ROOT
from paramorph_spark.morphs.classes import NO_CLASS
from paramorph_spark.morphs.hangul import is_inner_jamo, to_syllables
from paramorph_spark.morphs.kinds import HYPHEN, find_kinds
from paramorph_spark.morphs.linking import link_starts
from paramorph_spark.morphs.pieces import UNIQUE, mean_among
from paramorph_spark.morphs.structure import NO_ENDING, Structure

_LEAST_CHANCE = 0.35
"""A place is cut above this chance. F is greatest where the threshold is about half of F itself."""
_INSIDE = 0.5
"""An ending is cut inside only where that is likelier than not."""


def cut_words(structure: Structure) -> tuple[list[list[str]], list[list[str]]]:
    """The morphs of each word of the lexicon, and their kinds."""
    hosts, pieces = structure.hosts, structure.pieces
    text = "".join(hosts.spellings)
    starts = _morph_starts(structure)
    ending_starts = np.where(structure.ending_starts == NO_ENDING, np.diff(pieces.word_starts), structure.ending_starts)
    numbers = find_kinds(pieces, structure.branches, hosts.counts, starts, ending_starts)
    links = link_starts(pieces, starts, numbers == MORPH_KINDS.index(ROOT))
    links = np.sort(links[~pieces.where_letter(_never_starts)[links]])
    rows = np.searchsorted(starts, links)
    starts, numbers = np.insert(starts, rows, links), np.insert(numbers, rows, MORPH_KINDS.index(LINK))
    all_kinds = np.array(MORPH_KINDS, object)[numbers].tolist()
    all_morphs = [text[start:end] for start, end in pairwise([*starts.tolist(), len(text)])]
    if hosts.in_jamo:
        all_morphs = list(map(to_syllables, all_morphs))

    first_morph = np.searchsorted(starts, pieces.word_starts)
    spans = list(map(slice, first_morph[hosts.of_word].tolist(), first_morph[hosts.of_word + 1].tolist()))
    morphs, kinds = [all_morphs[span] for span in spans], [all_kinds[span] for span in spans]
    for row, hosted in hosts.hosted.items():
        morphs[row], kinds[row] = hosted.around(morphs[row], kinds[row])
    return morphs, kinds


def _morph_starts(structure: Structure) -> np.ndarray:
    """The places that are likely boundaries, and those between the root and the ending of an inflected form."""
    pieces, ending_starts = structure.pieces, structure.ending_starts
    classed = structure.classes.number[structure.hosts.lexeme] != NO_CLASS
    inflected = (classed & (ending_starts != NO_ENDING))[pieces.word]
    into_ending = pieces.before - ending_starts[pieces.word]
    is_start = (structure.chances > _LEAST_CHANCE) | (inflected & (into_ending == 0))

    # One ending is cut alike wherever it stands. Each place inside it is named by the first place that is like it.
    inside = np.flatnonzero(inflected & (into_ending > 0))
    ending = pieces.rests()[inside - into_ending[inside]]
    if len(inside):
        alike = np.unique(ending.astype(np.int64) * pieces.after.max() + into_ending[inside], return_inverse=True)[1]
        is_start[inside] = (
            mean_among(np.where(ending == UNIQUE, UNIQUE, alike + 1), structure.chances[inside]) > _INSIDE
        )
    hyphens = np.flatnonzero(pieces.where_letter(HYPHEN.__eq__) & (pieces.before > 0) & (pieces.after > 1))
    is_start[hyphens] = is_start[hyphens + 1] = True
    is_start[pieces.where_letter(_never_starts)] = False
    is_start[pieces.word_starts[:-1]] = True
    return np.flatnonzero(is_start)


def _never_starts(letter: str) -> bool:
    return is_accent(letter) or is_inner_jamo(letter)

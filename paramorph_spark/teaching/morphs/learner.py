"""The morphs of every word, once the corrections have taught where to cut."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import accumulate

import numpy as np

from paramorph_spark.lexemes.hosts import Hosts
from paramorph_spark.lexemes.lexemes import Lexemes
from paramorph_spark.lexemes.spelled import Spelled, spell_out
from paramorph_spark.model.analysis import Analysis
from paramorph_spark.model.scorer import Scorers
from paramorph_spark.morphs.boundaries import boundary_chances
from paramorph_spark.morphs.cutting import cut_at
from paramorph_spark.morphs.evidence import boundary_columns
from paramorph_spark.teaching.morphs.features import CUT_ABOVE, Features, Unaided
from paramorph_spark.teaching.morphs.field import fit_weights
from paramorph_spark.text.letters import to_jamo

_BLOCK = 5_000
"""Hosts that are cut at a time, which bounds the memory."""

Cuts = dict[str, list[int]]
"""For a host's spelling, the number of characters before each cut."""


def with_taught_morphs(
    analysis: Analysis, lexemes: Lexemes, corrections: Mapping[str, Sequence[str]], scorers: Scorers
) -> Analysis:
    """`analysis` has the morphs that were learned unaided. Clitics stay as they are."""
    hosts = lexemes.hosts
    theirs = _cuts_of_hosts(hosts, corrections)
    words = list(dict.fromkeys([*hosts.spellings, *theirs]))
    spelled = spell_out(words)
    commonest = {analysis.lexicon.words[row]: analysis.morphs[row] for row in hosts.commonest_word.tolist()}
    is_ours = _at_places(hosts.spelled, hosts.spellings, _cuts_of_hosts(hosts, commonest))
    unaided = Unaided(is_ours, boundary_chances(lexemes, scorers), boundary_columns(lexemes))

    corrected, is_theirs = np.flatnonzero([word in theirs for word in words]), _at_places(spelled, words, theirs)
    features = Features(spelled, unaided, corrected, is_theirs)
    weights, is_cut = fit_weights(features.of_corrections, features.is_morph), np.zeros_like(is_ours)
    for block in np.array_split(np.arange(len(hosts)), 1 + len(hosts) // _BLOCK):
        lattice, places = features.lattice(block)
        is_cut[places] = lattice.chances(weights)[1] > CUT_ABOVE

    is_corrected = np.repeat(np.isin(np.arange(len(hosts)), corrected), np.diff(hosts.spelled.starts))
    morphs, kinds = cut_at(lexemes, np.where(is_corrected, is_theirs[: len(is_cut)], is_cut), finds_links=False)
    return replace(analysis, morphs=morphs, morph_kinds=kinds)


def _cuts_of_hosts(hosts: Hosts, morphs_of: Mapping[str, Sequence[str]]) -> Cuts:
    """Of two words with one host, the shorter speaks for it."""
    cuts: Cuts = {}
    for word in sorted(morphs_of, key=lambda word: (len(word), word)):
        before, host = ("", word) if word.isalpha() else hosts.clitics.split(word)[:2]
        ends = accumulate(len(to_jamo(morph)) for morph in morphs_of[word])
        cuts.setdefault(to_jamo(host), [end - len(to_jamo(before)) for end in ends])
    return cuts


def _at_places(spelled: Spelled, words: Sequence[str], cuts: Cuts) -> np.ndarray:
    """Whether each place is cut. A cut before an accent has no place, and is left out."""

    def keys() -> Iterator[int]:
        for number, word in enumerate(words):
            yield from (number << 32 | cut for cut in cuts.get(word, ()) if 0 < cut < len(word))

    word = np.repeat(np.arange(len(words)), np.diff(spelled.starts))
    return np.isin(word << 32 | spelled.offsets, np.fromiter(keys(), np.int64))

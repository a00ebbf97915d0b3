"""Derivations by suffix, from MorphyNet."""

import unicodedata
from collections import defaultdict
from pathlib import Path

from training.data.lines import read_rows
from training.data.relations.merging import Bases, Lemmatizer

_SHORTEST_BASE = 3
_SHARED_LETTERS = 2
"""A base that starts otherwise than its word is an etymology in another language, or a mistake."""


def read_derivations(paths: list[Path], lemmas_of: Lemmatizer) -> Bases:
    """Each derived word's bases, from lines such as `faith⇥faithful⇥N⇥J⇥ful⇥suffix`."""
    bases = defaultdict(set)
    for written_base, word, *_, kind in read_rows(paths):
        base = written_base.lower()
        plausible = base.isalpha() and len(base) >= _SHORTEST_BASE and _start(base) == _start(word)
        if kind == "suffix" and word.islower() and plausible and not _is_only_inflected(word, lemmas_of):
            bases[word].add(base)
    return bases


def _is_only_inflected(word: str, lemmas_of: Lemmatizer) -> bool:
    """MorphyNet also derives plurals and feminines, whose immediate base is their lemma."""
    return bool(lemmas_of(word)) and word not in lemmas_of(word)


def _start(word: str) -> list[str]:
    """The first letters, without their accents."""
    return [unicodedata.normalize("NFD", letter)[0] for letter in word[:_SHARED_LETTERS]]

"""The Xhosa and Zulu texts of CTexT, with lines such as `zivama⇥zi[SC8]-vam[VRoot]-a[VerbTerm]⇥vama⇥V`."""

from collections.abc import Iterator
from itertools import chain, groupby
from pathlib import Path

import regex

from training.data.lines import read_rows
from training.data.world.annotation import Sentence, Word

_TAG = regex.compile(r"\[([^][]*)\]")
_UNJUDGED = {"ABBR", "FOR", "NPP", "NUM", "PUNC"}
"""Abbreviations, foreign words, names, numbers and punctuation."""
_PARTS_OF_SPEECH = {"NStem": "NOUN", "VRoot": "VERB", "AdjStem": "ADJ", "Adv": "ADV", "Conj": "CCONJ"}
"""By the tag of the word's stem."""


def read(*parts: list[Path]) -> Iterator[Sentence]:
    """A line without tabs, such as `<LINE# 0022>`, begins a paragraph."""
    for has_words, rows in groupby(read_rows(chain(*parts)), key=lambda row: len(row) > 3):
        if has_words:
            words = [_word(*map(str.strip, row[:4])) for row in rows]
            yield Sentence(" ".join(word.form for word in words), words)


def _word(form: str, analysis: str, lemma: str, word_tag: str) -> Word:
    tags = _TAG.findall(analysis)
    if word_tag in _UNJUDGED or not {"ProperName", "Foreign", "Abbr"}.isdisjoint(tags):
        return Word(form)
    part_of_speech = next((_PARTS_OF_SPEECH[tag] for tag in tags if tag in _PARTS_OF_SPEECH), "_")
    morphs = filter(None, _TAG.sub("", analysis).split("-"))
    return Word(form, lemma, part_of_speech, ";".join(tags), tuple(morphs))

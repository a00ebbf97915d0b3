"""The glossed speech of Multi-CAST, as CLDF. A word's lemma is its one morph with a lexical gloss."""

import csv
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping
from difflib import SequenceMatcher
from pathlib import Path
from typing import NamedTuple

import regex

from training.data.lines import read_lines
from training.data.world.alignment import without_accents
from training.data.world.annotation import Sentence, Word, spelled

_SILENT = regex.compile(r"[#%]+\w*|0\w*|ZERO")
"""The marks of a clause's edges, and of an argument that is not said."""
_WORD = regex.compile(r"[\p{L}\p{M}\d'’.<>=-]*[\p{L}\p{M}\d'’]")
_JOINTS = ("-", "=")
_LEXICAL = regex.compile(r"\p{Ll}{2}")
"""Grammatical glosses are in capitals, and names begin with one."""
_GRAMMAR = regex.compile(r"\(.*?\)|\.[A-Z\d]+")
"""What a lexical gloss adds of grammar, as in `write.PFV` and `name(ABS)`."""
_LEAST_LIKENESS = 0.7
"""The share of letters that two spellings of one word, or of one root, have alike."""


class _Morph(NamedTuple):
    spelling: str
    gloss: str

    @property
    def meaning(self) -> str:
        """Empty unless the gloss is lexical."""
        meaning = _GRAMMAR.sub("", self.gloss)
        return meaning if _LEXICAL.match(meaning) else ""


def read(paths: list[Path]) -> Iterator[Sentence]:
    utterances = [(row["Primary_Text"], _analyses(row)) for row in csv.DictReader(read_lines(paths))]
    lemmas = _lemmas(morph for _, analyses in utterances for morphs in analyses for morph in morphs)
    for text, analyses in utterances:
        yield Sentence(text, [_word(form, _analysis_of(form, analyses), lemmas) for form in _WORD.findall(text)])


def _lemmas(morphs: Iterable[_Morph]) -> dict[_Morph, str]:
    """For each root, the commonest spelling that has its meaning and is like its own."""
    roots = [morph for morph in morphs if morph.meaning]
    spellings = defaultdict(list)
    for (meaning, spelling), _ in Counter((root.meaning, root.spelling) for root in roots).most_common():
        spellings[meaning].append(spelling)
    return {
        root: next(other for other in spellings[root.meaning] if _likeness(other, root.spelling) >= _LEAST_LIKENESS)
        for root in set(roots)
    }


def _analysis_of(form: str, analyses: list[list[_Morph]]) -> list[_Morph]:
    """The text and its analysis differ in spelling and in their number of words, so a word takes the likest."""
    joined = ("".join(morph.spelling for morph in morphs) for morphs in analyses)
    likenesses = [_likeness(without_accents(spelled(form)), without_accents(each)) for each in joined]
    best = max(likenesses, default=0)
    return analyses[likenesses.index(best)] if best >= _LEAST_LIKENESS else []


def _likeness(one: str, other: str) -> float:
    return SequenceMatcher(None, one, other).ratio()


def _analyses(row: dict[str, str]) -> list[list[_Morph]]:
    """The morphs of each word. A bound morph may have a column of its own, with a hyphen on its host's side."""
    words: list[list[_Morph]] = []
    awaits_host = False
    for analysis, gloss in zip(row["Analyzed_Word"].split("\t"), row["Gloss"].split("\t"), strict=False):
        if _SILENT.fullmatch(analysis) or not analysis:
            continue
        spellings, glosses = (regex.findall("[^-=]+", each) for each in (analysis, gloss))
        if len(spellings) != len(glosses):
            glosses = [""] * len(spellings)
        if not words or not (awaits_host or analysis.startswith(_JOINTS)):
            words.append([])
        for spelling, own_gloss in zip(spellings, glosses, strict=True):
            # A dot sets off the mark of an oblique stem, which has no gloss.
            stem, *marks = spelled(spelling).split(".")
            words[-1] += [_Morph(stem, own_gloss), *(_Morph(mark, "") for mark in marks)]
        awaits_host = analysis.endswith(_JOINTS)
    return words


def _word(form: str, morphs: list[_Morph], lemmas: Mapping[_Morph, str]) -> Word:
    word = Word(form, morphs=tuple(morph.spelling for morph in morphs))
    roots = [morph for morph in morphs if morph.meaning]
    if len(roots) != 1:
        return word
    features = ";".join(morph.gloss for morph in morphs if morph.gloss and not morph.meaning)
    return word._replace(lemma=lemmas[roots[0]], features=features or "_")

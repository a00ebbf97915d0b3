"""Gold lemmas and running text from the CoNLL-U files of Universal Dependencies."""

import unicodedata
from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

import regex

from training.data import conllu
from training.data.lines import join_counted, join_lines

UNJUDGED_PARTS_OF_SPEECH = {"PROPN", "PUNCT", "SYM", "X"}
IRREGULAR_FEATURES = {"Typo=Yes", "Foreign=Yes"}
LEMMA_MARKERS = str.maketrans("", "", "#_=+|")
"""Treebanks mark the parts of compounds and derivations with these."""
_LETTERS = regex.compile(r"[\p{L}\p{M}]+")
_LETTERS_OR_HYPHENS = regex.compile(r"[\p{L}\p{M}'’-]+")
_LETTERS_OR_NON_JOINERS = regex.compile(r"[\p{L}\p{M}\u200c]+")


class Token(NamedTuple):
    form: str
    lemma: str
    part_of_speech: str
    features: list[str]


@dataclass(frozen=True)
class Sentence:
    text: str
    tokens: list[Token]
    """Without empty nodes, and without multiword tokens or the words inside them."""


Selection = Callable[[Sentence], Iterator[tuple[str, str]]]
"""Gives the form and the lemma of each token that belongs in the gold."""


def convert(select: Selection, *treebank_parts: list[Path]) -> tuple[bytes, bytes]:
    """Rows of form, lemma and count, the commonest first; and the sentences, one a line."""
    sentences = list(read_sentences(path for part in treebank_parts for path in part))
    counts = Counter(pair for sentence in sentences for pair in select(sentence))
    return join_counted(counts), join_lines(sentence.text for sentence in sentences)


def whole_words(sentence: Sentence) -> Iterator[tuple[str, str]]:
    """The selection for `lemmas/`: tokens that stand alone in the text, and are neither typos nor foreign."""
    words = set(_LETTERS.findall(_lower(sentence.text)))
    for token in sentence.tokens:
        judged = token.part_of_speech not in UNJUDGED_PARTS_OF_SPEECH
        regular = IRREGULAR_FEATURES.isdisjoint(token.features)
        if judged and regular and token.form in words and _LETTERS_OR_HYPHENS.fullmatch(token.lemma):
            yield token.form, token.lemma


def all_words(sentence: Sentence) -> Iterator[tuple[str, str]]:
    """The selection for `more-lemmas/`: every token of letters. Persian spells its words with non-joiners too."""
    for token in sentence.tokens:
        judged = token.part_of_speech not in UNJUDGED_PARTS_OF_SPEECH
        if judged and _LETTERS_OR_NON_JOINERS.fullmatch(token.form) and _LETTERS_OR_NON_JOINERS.fullmatch(token.lemma):
            yield token.form, token.lemma


def commonest_lemmas(paths: Iterable[Path]) -> dict[str, str]:
    """Each whole word's commonest lemma, or the first in the alphabet of several."""
    counts = Counter(pair for sentence in read_sentences(paths) for pair in whole_words(sentence))
    lemmas: dict[str, str] = {}
    for form, lemma in sorted(counts, key=lambda pair: (-counts[pair], pair)):
        lemmas.setdefault(form, lemma)
    return lemmas


def read_sentences(paths: Iterable[Path]) -> Iterator[Sentence]:
    for sentence in conllu.read_sentences(paths):
        yield Sentence(sentence.text, [_token(token.rows[0]) for token in sentence.tokens if not token.is_multiword])


def _token(row: conllu.Row) -> Token:
    lemma = _lower(row.lemma).translate(LEMMA_MARKERS)
    return Token(_lower(row.form), lemma, row.part_of_speech, row.features.split("|"))


def _lower(text: str) -> str:
    return unicodedata.normalize("NFC", text.lower())

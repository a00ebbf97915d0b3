"""What every source of `world/` is read into, and the files of gold lemmas that are written from that."""

import unicodedata
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Mapping
from pathlib import Path
from typing import NamedTuple

import regex

from training.data.lines import join_counted, join_lines

_LETTERS = regex.compile(r"[\p{L}\p{M}]+")
_LEMMA = regex.compile(r"[\p{L}\p{M}'’-]+")
_INVISIBLE = regex.compile(r"\p{Cf}")
_LEXICON_SIZE = 30_000
"""Of a word list, only this many words are learned from."""


class Word(NamedTuple):
    """One occurrence of a word, with what its source says of it."""

    form: str
    lemma: str = ""
    """Empty where the word is not judged, as a name is not."""
    part_of_speech: str = "_"
    features: str = "_"
    morphs: tuple[str, ...] = ()
    """As the source writes them, so they need not spell the form. Empty where it gives none."""


class Sentence(NamedTuple):
    text: str
    words: list[Word]


Reader = Callable[..., Iterator[Sentence]]
"""Takes a list of paths for each input of a set."""
Respelling = Mapping[str, str]
"""Regular expressions with their replacements, which make a source's words runs of letters."""


def spelled(text: str) -> str:
    """In lower case and NFC, without joiners and soft hyphens."""
    return unicodedata.normalize("NFC", _INVISIBLE.sub("", text).lower())


def is_word(form: str) -> bool:
    return bool(_LETTERS.fullmatch(form))


def is_judged(word: Word) -> bool:
    return is_word(word.form) and bool(_LEMMA.fullmatch(word.lemma))


def without_names(words: list[Word]) -> list[Word]:
    """For a source that marks no names: a word with a capital is judged only at the start of its sentence."""
    return words[:1] + [Word(word.form) if word.form[:1].isupper() else word for word in words[1:]]


def respelled(sentences: Iterable[Sentence], respelling: Respelling) -> Iterator[Sentence]:
    """The sentences with their words as the gold spells them. The text keeps its capitals."""
    patterns = [(regex.compile(pattern), replacement) for pattern, replacement in respelling.items()]

    def replace(text: str) -> str:
        for pattern, replacement in patterns:
            text = pattern.sub(replacement, text)
        return text

    for text, words in sentences:
        for place, word in enumerate(words):
            form, lemma, *morphs = (spelled(replace(each)) for each in (word.form, word.lemma, *word.morphs))
            words[place] = word._replace(form=form, lemma=lemma, morphs=tuple(morphs))
        yield Sentence(replace(text), words)


def lemma_files(words: Iterable[Word]) -> tuple[bytes, bytes]:
    """Rows of form, lemma and count; and of form, lemma, part of speech, features and count."""
    judged = list(filter(is_judged, words))
    pairs = Counter((word.form, word.lemma) for word in judged)
    cells = Counter((word.form, word.lemma, word.part_of_speech, word.features) for word in judged)
    return join_counted(pairs), join_counted(cells)


def from_text(read: Reader, respelling: Respelling, *inputs: list[Path]) -> tuple[bytes, bytes, bytes]:
    """The two files of lemmas, and the sentences, one a line."""
    sentences = list(respelled(read(*inputs), respelling))
    words = (word for sentence in sentences for word in sentence.words)
    return *lemma_files(words), join_lines(sentence.text for sentence in sentences)


def from_list(read: Reader, respelling: Respelling, *inputs: list[Path]) -> tuple[bytes, bytes]:
    """The two files of lemmas, for a source without running text."""
    return from_text(read, respelling, *inputs)[:2]


def on_word_list(
    count: Callable[[list[Path]], Counter[str]],
    read: Reader,
    respelling: Respelling,
    word_list: list[Path],
    *tables: list[Path],
) -> tuple[bytes, bytes, bytes]:
    """The two files of lemmas for the list's words, and its commonest words. Each analysis has its word's count."""
    counts = count(word_list)
    commonest = sorted(counts, key=lambda word: (-counts[word], word))[:_LEXICON_SIZE]
    words = (word for sentence in respelled(read(*tables), respelling) for word in sentence.words)
    judged = [word for word in words if word.form in counts and is_judged(word)]
    # Some tables lack the citation form itself.
    cited = {(word.lemma, word.lemma): counts[word.lemma] for word in judged if word.lemma in counts}
    return (
        join_counted({(word.form, word.lemma): counts[word.form] for word in judged} | cited),
        join_counted(
            {(word.form, word.lemma, word.part_of_speech, word.features): counts[word.form] for word in judged}
        ),
        join_counted({(word,): counts[word] for word in commonest}),
    )

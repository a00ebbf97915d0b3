"""The words of treebanks: those of Universal Dependencies, and NYTK-NerKor's in CoNLL-U Plus."""

from collections.abc import Callable, Iterator
from itertools import chain
from pathlib import Path

import regex

from training.data import conllu
from training.data.lines import read_blocks
from training.data.treebanks import IRREGULAR_FEATURES, LEMMA_MARKERS, UNJUDGED_PARTS_OF_SPEECH
from training.data.world.annotation import Sentence, Word, is_word

_CONTENT_WORDS = {"NOUN", "PROPN", "VERB", "ADJ", "ADV", "NUM"}
_COPYRIGHTED = "sahidica."
"""How the documents of the Coptic New Testament are named, which the treebank's licence does not cover."""
_KOREAN_GRAMMAR = ("j", "e")
"""How Kaist's tags of particles, the copula and endings begin."""
_KOREAN_PREDICATES = ("p", "xsv", "xsm")
"""Likewise for verbs, adjectives and the suffixes that make them."""
_KOREAN_PLURAL = ("들", "xsn")
_KOREAN_NAME = "nq"


def judged_word(token: conllu.Token) -> Word:
    """A token with its lemma, if it is judged. A multiword token has the lemma of its one content word."""
    rows = [row for row in token.rows if not token.is_multiword or row.part_of_speech in _CONTENT_WORDS]
    if len(rows) != 1:
        return Word(token.form)
    (row,) = rows
    if row.part_of_speech in UNJUDGED_PARTS_OF_SPEECH or not IRREGULAR_FEATURES.isdisjoint(row.features.split("|")):
        return Word(token.form)
    features = [row.features] if row.features != "_" else []
    if token.is_multiword:
        features.append("MWT=" + "+".join("*" if other is row else other.form.lower() for other in token.rows))
    lemma = row.lemma.translate(LEMMA_MARKERS).strip("-")
    return Word(token.form, lemma, row.part_of_speech, "|".join(features) or "_")


def read(*parts: list[Path], word_of: Callable[[conllu.Token], Word] = judged_word) -> Iterator[Sentence]:
    for sentence in conllu.read_sentences(chain(*parts)):
        if not sentence.document.startswith(_COPYRIGHTED):
            yield Sentence(sentence.text, list(map(word_of, sentence.tokens)))


def read_spaced(*parts: list[Path]) -> Iterator[Sentence]:
    """For a script without spaces: the text gets one between each two words."""
    return (Sentence(" ".join(word.form for word in words), words) for _, words in read(*parts))


def read_georgian(*parts: list[Path]) -> Iterator[Sentence]:
    """Postpositions and clitics have tokens of their own, which are joined to their hosts again."""
    for sentence in conllu.read_sentences(chain(*parts)):
        tokens: list[conllu.Token] = []
        for token in sentence.tokens:
            if tokens and tokens[-1].notes.get("SpaceAfter") == "No" and is_word(tokens[-1].form + token.form):
                host = tokens.pop()
                token = conllu.Token(host.form + token.form, host.rows + token.rows, True, token.notes)
            tokens.append(token)
        yield Sentence(sentence.text, list(map(judged_word, tokens)))


def coptic_word(token: conllu.Token) -> Word:
    """A bound group, which is cut between its words and at the hyphens of their `MSeg`."""
    morphs = [morph for row in token.rows for morph in row.notes.get("MSeg", row.form).split("-")]
    return judged_word(token)._replace(morphs=tuple(morphs))


def noted_word(token: conllu.Token) -> Word:
    """A word with the morphs of its `MSeg` or `Morf`, if it has either. `Ø` is a morph with no sound."""
    noted = token.notes.get("MSeg") or token.notes.get("Morf", "")
    return judged_word(token)._replace(morphs=tuple(regex.findall(r"[^-=Ø]+", noted)))


def korean_word(token: conllu.Token) -> Word:
    """Kaist gives morphs in place of a lemma. Ours is those before the first particle or ending, as it is cited."""
    row = token.rows[0]
    morphs, tags = row.notes.get("OrigLemma", row.lemma).split("+"), row.own_tag.split("+")
    word = judged_word(token)
    inflects = [
        tag.startswith(_KOREAN_GRAMMAR) or (morph, tag) == _KOREAN_PLURAL
        for morph, tag in zip(morphs, tags, strict=False)
    ]
    stem_length = [*inflects, True].index(True)
    if not word.lemma or not stem_length or len(morphs) != len(tags) or _KOREAN_NAME in tags:
        return Word(token.form, morphs=tuple(morphs))
    lemma = "".join(morphs[:stem_length]) + "다" * tags[stem_length - 1].startswith(_KOREAN_PREDICATES)
    endings = "+".join(morphs[stem_length:])
    return word._replace(lemma=lemma, features=f"Endings={endings}" if endings else "_", morphs=tuple(morphs))


def marathi_word(token: conllu.Token) -> Word:
    """A word, cut before its `affix`. Some lemmas are remnants in Latin letters."""
    word, affix = judged_word(token), token.notes.get("affix", "_")
    if regex.search("[A-Za-z]", word.lemma):
        return Word(token.form)
    if affix != "_" and word.form.endswith(affix):
        return word._replace(morphs=(word.form.removesuffix(affix), affix))
    return word._replace(morphs=(word.form,)) if word.form == word.lemma else word


def read_nerkor(*parts: list[Path]) -> Iterator[Sentence]:
    """The columns begin FORM, LEMMA, UPOS, XPOS, FEATS and the named entity, which is `O` for none."""
    for lines in read_blocks(chain(*parts)):
        words = []
        for form, lemma, part_of_speech, _, features, entity, *_ in (row.split("\t") for row in lines if "\t" in row):
            judged = entity == "O" and part_of_speech not in UNJUDGED_PARTS_OF_SPEECH
            words.append(Word(form, lemma, part_of_speech, features) if judged else Word(form))
        if words:
            yield Sentence(" ".join(word.form for word in words), words)

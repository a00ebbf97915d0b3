"""The Quechua treebank of SQUOIA, in which a word is a root's token and then its suffixes': `wata`, `-manta`."""

from collections import Counter
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import NamedTuple

import regex

from training.data.lines import read_blocks
from training.data.world.annotation import Sentence, Word, spelled, without_names

_SUFFIXES_WITHIN = {
    "+Aff": "yku|yka|yu|ya",
    "+Ass": "ysi",
    "+Autotrs": "lli",
    "+Cis_Trs": "mu|m",
    "+Des": "naya",
    "+Dim": "cha",
    "+Fact": "cha",
    "+Inch": "ri",
    "+Int": "rpari",
    "+Intrup": "ykacha|kacha",
    "+Pl": "kuna",
    "+Rel": "n",
    "+Rep": "pa",
    "+Reub": "na",
    "+Rgr_Iprs": "pu|pa",
    "+Rptn": "rqu|rqa|ru|ra",
    "+Rzpr": "na",
    "+Trs": "ya",
}
"""The spellings of the suffixes that the treebank leaves within a root's token, by their glosses."""
_PARTS_OF_SPEECH = {"N": "NOUN", "V": "VERB"}
_UNJUDGED_CLASSES = {"", "NP", "NRootNUM"}
"""What is no root, such as a foreign word; names; and numerals."""
_TELLING_LETTERS = 2
"""Roots with one class and one translation are taken for one if they also share this many first letters."""


class _Token(NamedTuple):
    form: str
    is_one_morph: bool
    root_class: str
    translation: str
    glosses: list[str]

    @property
    def root(self) -> str:
        root = spelled(self.form)
        for gloss in reversed(self.glosses):
            root = regex.sub(f"(?<=..)({_SUFFIXES_WITHIN.get(gloss, '')})$", "", root)
        return root

    @property
    def identity(self) -> tuple[str, str, str]:
        return self.root_class, self.translation or self.root, self.root[:_TELLING_LETTERS]


def read(paths: list[Path]) -> Iterator[Sentence]:
    sentences = [_tokens_by_word(lines) for lines in read_blocks(paths)]
    lemmas = _lemmas(word[0] for words in sentences for word in words)
    for sentence in sentences:
        words = [_word(tokens, lemmas[tokens[0].identity]) for tokens in sentence]
        yield Sentence(" ".join(word.form for word in words), without_names(words))


def _lemmas(tokens: Iterable[_Token]) -> dict[tuple[str, str, str], str]:
    """Each root's commonest spelling, or the shortest of several."""
    counts = Counter((token.identity, token.root) for token in tokens)
    lemmas: dict[tuple[str, str, str], str] = {}
    for identity, root in sorted(counts, key=lambda pair: (-counts[pair], len(pair[1]), pair)):
        lemmas.setdefault(identity, root)
    return lemmas


def _tokens_by_word(lines: list[str]) -> list[list[_Token]]:
    words: list[list[_Token]] = []
    for _, form, _, tags, _, features, *_ in (line.split("\t") for line in lines):
        if form in ("VROOT", "KAN"):
            continue  # These nodes stand for the sentence, and for a copula that is not said.
        values = dict(feature.partition("=")[::2] for feature in features.split("|"))
        glosses = regex.findall(r"\+[^+|]+", features)
        is_suffix = bool(words) and len(form) > 1 and form.startswith("-")
        is_one_morph = "_" not in tags and len(glosses) <= 1
        token = _Token(form[is_suffix:], is_one_morph, values.get("Root", ""), values.get("trans", ""), glosses)
        if is_suffix:
            words[-1].append(token)
        else:
            words.append([token])
    return words


def _word(tokens: list[_Token], lemma: str) -> Word:
    morphs, root_class = tuple(token.form for token in tokens), tokens[0].root_class
    if root_class in _UNJUDGED_CLASSES:
        return Word("".join(morphs))
    glosses = "".join(gloss for token in tokens for gloss in token.glosses) or "_"
    word = Word("".join(morphs), lemma, _PARTS_OF_SPEECH.get(root_class[0], "_"), glosses)
    return word._replace(morphs=morphs) if all(token.is_one_morph for token in tokens) else word

"""A made-up language with vowel harmony, voicing, a circumfix and a changed vowel, whose every cell is known."""

import random
from functools import cache
from typing import NamedTuple

import numpy as np

from paramorph_spark.tables.forms import Forms
from tests.morphs.languages import learn_from

VOWELS = frozenset("aeiou")


def noun(root):
    a, i = ("a", "u") if root[-2] in "aou" else ("e", "i")
    d = "t" if root[-1] in "kpt" else "d"
    return {
        "nominative": root,
        "plural": f"{root}l{a}r",
        "locative": f"{root}{d}{a}",
        "ablative": f"{root}{d}{a}n",
        "genitive": f"{root}{i}n",
        "comitative": f"{root}v{a}l{a}m",
    }


def verb(root):
    past = root[:-2] + "ö" + root[-1] if root[-2] == "o" else root
    return {
        "infinitive": f"{root}ovyx",
        "present": f"{root}ysh",
        "participle": f"ge{root}yt",
        "past": f"{past}ezwo",
        "future": f"ny{root}ychy",
    }


class Form(NamedTuple):
    root: str
    part: str
    cell: str
    word: str
    count: int
    """0 for a form that the text happened to miss."""


@cache
def roots():
    """The first 400 are in the lexicon."""
    chance, found = random.Random(2), {}
    while len(found) < 420:
        vowels = chance.choice(("aou", "ei"))
        found["".join(chance.choice(letters) for letters in ("bdfklmprst", vowels, "bfmprsz", vowels, "bkmprstz"))] = 0
    return list(found)


@cache
def all_forms():
    """Two roots in three are nouns. One form in six is missed, but never a lexeme's first."""
    chance, forms = random.Random(3), []
    for number, root in enumerate(roots()[:400]):
        inflect = noun if number % 3 else verb
        for rank, (cell, word) in enumerate(inflect(root).items(), start=1):
            seen = rank == 1 or chance.random() > 1 / 6
            forms.append(Form(root, inflect.__name__, cell, word, seen * (1 + 9000 // (number + 20) // rank**2)))
    return forms


def seen_forms():
    return [form for form in all_forms() if form.count]


@cache
def analysis():
    root_of = {form.word: form.root for form in seen_forms()}
    return learn_from({form.word: form.count for form in seen_forms()}, root_of.get)


def as_forms(forms, frames=None):
    """What the tables are learned from, with the true roots."""
    names = list(dict.fromkeys(form.root for form in forms))
    counts, lexeme = np.array([form.count for form in forms], float), np.array([names.index(f.root) for f in forms])
    return Forms([form.word for form in forms], counts, lexeme, frames, names, VOWELS)

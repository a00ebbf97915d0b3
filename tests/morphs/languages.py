"""A made-up language whose every morph is known, and a way to learn from given lexemes."""

import random
from dataclasses import replace
from functools import cache
from typing import NamedTuple

import numpy as np

from paramorph_spark.lexemes.arrays import numbered
from paramorph_spark.lexemes.lexemes import Lexemes
from paramorph_spark.model.analysis import Analysis
from paramorph_spark.model.lexicon import Lexicon
from paramorph_spark.model.scorer import SHIPPED
from paramorph_spark.morphs.learner import with_morphs

NOUN = ("a", "i", "ę", "ą", "ami", "ach", "om")
ADJECTIVE = ("y", "e", "ego", "emu", "ej", "ych", "ym")
VERB = ("uję", "ujesz", "ujemy", "ować", "ował", "owali")
PREFIXES = ("prze", "wy")


class Form(NamedTuple):
    prefix: str
    root: str
    ending: str
    count: int
    """0 for a form that the text happened to miss."""

    @property
    def word(self):
        return self.prefix + self.root + self.ending


@cache
def made_up_forms():
    """Each class has 150 roots, and verbs also come with prefixes. One form in seven is missed."""
    chance = random.Random(1)
    syllables = [onset + vowel for onset in "bcdfgklmnprstwz" for vowel in "aeiou"]
    roots = sorted({"".join(chance.choices(syllables, k=2)) + chance.choice("bdfgklnprst") for _ in range(500)})
    chance.shuffle(roots)
    forms = []
    for number, root in enumerate(roots[:450]):
        endings = (NOUN, ADJECTIVE, VERB)[number % 3]
        for prefix in ("", *PREFIXES) if endings is VERB else ("",):
            for rank, ending in enumerate(endings, start=1):
                seen = rank == 1 or chance.random() > 1 / 6
                forms.append(Form(prefix, root, ending, seen * (5 + 20_000 // (number + 1) // rank)))
    return forms


def missed_form():
    """A form of a common noun that is not in the lexicon."""
    return next(form for form in made_up_forms() if not form.count and form.ending in NOUN)


def learn_from(counts, lexeme_key):
    """The morph stage alone. Words with one `lexeme_key` make a lexeme."""
    lexicon = Lexicon.from_counts(counts)
    grouping = Lexemes.of(lexicon, SHIPPED, 0.25).grouping
    keys = np.unique([lexeme_key(lexicon.words[row]) for row in grouping.hosts.commonest_word], return_inverse=True)[1]
    lexemes = Lexemes(replace(grouping, groups=numbered(keys)))
    return with_morphs(replace(Analysis.from_stems(lexicon, lexicon.words), lexemes=lexemes.names), lexemes, SHIPPED)


@cache
def made_up_analysis():
    forms = {form.word: form for form in made_up_forms() if form.count}
    return learn_from({word: form.count for word, form in forms.items()}, lambda word: str(forms[word][:2]))

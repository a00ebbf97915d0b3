"""Sets that stand in for kinds of language of which the gold has few or none."""

import itertools
import random
import unicodedata
import zlib
from dataclasses import replace

import numpy as np

from paramorph_spark.model.lexicon import Lexicon
from training.gold_sets import GoldSet
from training.invented import Inventor

_CONSONANTS, _VOWELS = "bcdfghklmnprstvz", "aeiouy"
_TONES = ("", "\u0300", "\u0301", "\u0302", "\u0303", "\u0304")
_SYLLABLE_SHARE = 0.45
"""Of the syllables that an invented language allows, those that are words."""


def with_lookalikes(one: GoldSet, share: float) -> GoldSet:
    """Chance resemblances, of which real gold has few: `share` of the words become words of their own.

    Each takes the vector of the next such word, which is about as common and has nothing to do with it.
    """
    assert one.lexicon.vectors is not None
    words, vectors = one.lexicon.words, one.lexicon.vectors.copy()
    rows = np.flatnonzero([_is_drawn(word, share) for word in words])
    vectors[rows[:-1]] = vectors[rows[1:]]
    unrelated = {words[row]: {f"{words[row]} alone"} for row in rows[:-1] if words[row] in one.gold}
    return replace(one, lexicon=replace(one.lexicon, vectors=vectors), gold={**one.gold, **unrelated})


def regular(seed: int, *, lexemes: int | None = None) -> GoldSet:
    """An invented language that inflects without exceptions. With `lexemes`, a list of only so many paradigms."""
    forms = Inventor(seed, changes_roots=seed % 2 == 1 and lexemes is None).forms()
    kept = set(list(dict.fromkeys(form.lemma for form in forms))[:lexemes])
    forms = [form for form in forms if form.lemma in kept]
    lexicon, gold = (
        Lexicon.from_counts({form.word: form.count for form in forms}),
        {form.word: {form.lemma} for form in forms},
    )
    return GoldSet("regular", f"invented-{seed}", lexicon, gold, f"regular/invented-{seed}")


def templatic(seed: int) -> GoldSet:
    """An invented language whose roots are consonants, and whose forms put vowels between them and affixes around."""
    draw = random.Random(seed)
    consonants, vowels = draw.sample(_CONSONANTS, draw.randint(13, 16)), draw.sample(_VOWELS, draw.randint(3, 5))

    def template(affixed: float) -> str:
        first, second = draw.choice([*vowels, ""]), draw.choice(vowels)
        prefix = draw.choice(consonants) + draw.choice(vowels) if draw.random() < affixed / 2 or not first else ""
        ending = draw.choice(vowels) + draw.choice(["", *consonants[:4]]) if draw.random() < affixed else ""
        return f"{prefix}{{}}{first}{{}}{second}{{}}{ending}"

    affixed, least_count = draw.choice([0, 0.4, 0.8]), draw.choice([0, 0, 8])
    classes = [[template(affixed) for _ in range(draw.randint(3, 9))] for _ in range(draw.randint(1, 2))]
    roots = list(dict.fromkeys("".join(draw.sample(consonants, 3)) for _ in range(draw.choice([40, 150, 300, 500]))))
    counts, gold = {}, {}
    for rank, root in enumerate(roots):
        for place, cell in enumerate(draw.choice(classes), start=1):
            if (count := 30 * len(roots) / (rank + 5) / place * draw.lognormvariate(0, 0.5)) > least_count:
                counts[cell.format(*root)], gold[cell.format(*root)] = 1 + int(count), {root}
    return GoldSet("regular", f"templatic-{seed}", Lexicon.from_counts(counts), gold, f"regular/templatic-{seed}")


def isolating(seed: int, *, tones: int) -> GoldSet:
    """An invented language with no morphology. Its words are single syllables, so every ending alternates by chance."""
    chance = np.random.default_rng(seed)

    def some(letters: str, singles: int, doubles: int) -> list[str]:
        pairs = ["".join(pair) for pair in itertools.permutations(letters, 2)]
        return [*chance.choice(list(letters), singles, replace=False), *chance.choice(pairs, doubles, replace=False)]

    onsets, vowels, codas = ["", *some(_CONSONANTS, 14, 8)], some(_VOWELS, 6, 5), ["", *some(_CONSONANTS, 6, 3)]
    parts = (onsets, vowels, _TONES[:tones], codas)
    syllables = [unicodedata.normalize("NFC", "".join(each)) for each in itertools.product(*parts)]

    # A syllable is the likelier to be a word, the commoner its parts are. Words follow Zipf's law.
    fondness = np.array([sum(each) for each in itertools.product(*(chance.normal(size=len(own)) for own in parts))])
    ranked = np.argsort(-fondness - 3 * chance.normal(size=len(syllables)))[: int(_SYLLABLE_SHARE * len(syllables))]
    counts = {syllables[number]: int(1e7 / (rank + 10) ** 1.5) + 1 for rank, number in enumerate(ranked)}
    gold = {word: {word} for word in counts}
    return GoldSet("isolating", f"invented-{seed}", Lexicon.from_counts(counts), gold, f"isolating/invented-{seed}")


def _is_drawn(key: str, share: float) -> bool:
    return zlib.crc32(key.encode()) % 100 < 100 * share

"""Fitting the scorer of headwords, on dictionaries and corrections that are made of the gold's lemmas."""

import random
from collections import Counter
from collections.abc import Container, Iterator, Sequence
from pathlib import Path

import numpy as np

from paramorph_spark.lexemes.lexemes import Lexemes
from paramorph_spark.model.scorer import Scorers
from paramorph_spark.teaching.lemmas.evidence import HEADWORDS
from paramorph_spark.teaching.lessons import Lessons
from paramorph_spark.teaching.regrouping import weigh
from training.data.world import SETS
from training.fitting import Layer, Sample, fit_network
from training.gold_sets import GoldSet, from_wordfreq, own_words
from training.lexeme_scorers import THRESHOLD

LAYER = Layer(units=32, penalty=1e-4, steps=6000)
_MOST_WORDS = 8_000
"""A larger set loses its rarer words and keeps their lemmas, so its dictionary has headwords with no form."""
_WORDFREQ = ("lemmas/fr", "lemmas/ru", "world/en", "world/hu", "world/it", "world/pl", "world/pt", "world/sv")
_WORDS_OF_WORDFREQ = 20_000
_WEIGHT_OF_WORDFREQ = 4
_PARTS = (0.8, 0.5, 0.2)
_CORRECTIONS = (10, 100, 500)
"""Each set takes one share of its lemmas as a dictionary, and one number of corrections, in turn."""
_ENDING = 3
_FULL_SET = 2_000
"""A sample with fewer rows has less weight."""
_MOST_ROWS = 8_000


class HeadwordFitting:
    """It keeps the rows that it fitted on, so that languages can be left out at little cost."""

    def __init__(self, sets: Sequence[GoldSet], scorers: Scorers) -> None:
        """`scorers` are those of the lexeme stage."""
        self.samples = [sample for turn, one in enumerate(sets) for sample in _samples(one, turn, scorers)]

    def without(self, languages: Container[str]) -> Scorers:
        return Scorers({HEADWORDS: fit_network(HEADWORDS.features, self.samples, LAYER, without=languages)})


def headword_sets(data: Path) -> list[GoldSet]:
    """Every licence among them allows commercial use."""
    whole = [
        own_words(data, f"world/{tag}") for tag, each in SETS.items() if ".words.tsv.gz" not in each.layout.endings
    ]
    return [*whole, *(from_wordfreq(data, name) for name in _WORDFREQ)]


def lemmas_of(one: GoldSet) -> list[str]:
    return sorted({lemma for lemmas in one.gold.values() for lemma in lemmas if lemma})


def corrections_of(one: GoldSet, words: Sequence[str]) -> Lessons:
    """As a user who knows the gold would correct these words."""
    return Lessons({word: word if word in one.gold[word] else min(one.gold[word]) for word in words})


def _samples(whole: GoldSet, turn: int, scorers: Scorers) -> Iterator[Sample]:
    one = whole.commonest(_WORDS_OF_WORDFREQ if whole.kind == "wordfreq" else _MOST_WORDS)
    lexemes, chance = Lexemes.of(one.lexicon, scorers, THRESHOLD), random.Random(turn)
    headwords = _padded(whole, chance) if whole.kind == "wordfreq" else lemmas_of(one)
    judged = [word for word in one.lexicon.words if word in one.gold]
    corrected = chance.sample(judged, min(_CORRECTIONS[turn // len(_PARTS) % len(_CORRECTIONS)], len(judged) // 4))
    part = chance.sample(headwords, int(_PARTS[turn % len(_PARTS)] * len(headwords)))
    kinds = [(Lessons(headwords=headwords), 1), (Lessons(headwords=part), 0.5), (corrections_of(one, corrected), 1)]
    for lessons, weight in kinds:
        if sample := _sample(one, lexemes, lessons, weight * (_WEIGHT_OF_WORDFREQ if one.kind == "wordfreq" else 1)):
            yield sample


def _padded(one: GoldSet, chance: random.Random) -> list[str]:
    """As large as a real dictionary: an unjudged word is listed as often as judged words that end alike are lemmas."""
    endings = Counter(word[-_ENDING:] for word in one.gold)
    of_lemmas = Counter(word[-_ENDING:] for word, lemmas in one.gold.items() if word in lemmas)
    unjudged = (word for word in one.lexicon.words if word not in one.gold)
    added = (word for word in unjudged if chance.random() * (endings[word[-_ENDING:]] + 1) < of_lemmas[word[-_ENDING:]])
    return sorted({*lemmas_of(one), *added})


def _sample(one: GoldSet, lexemes: Lexemes, lessons: Lessons, weight: float) -> Sample | None:
    if (weighed := weigh(lexemes, lessons)) is None:
        return None
    names, words = lessons.names, one.lexicon.words
    lemmas = [one.gold.get(words[row]) for row in lexemes.hosts.commonest_word]
    rows = np.flatnonzero([lemmas[host] is not None for host in weighed.host])
    if not len(rows):
        return None
    weight *= min(1, len(rows) / _FULL_SET) ** 0.5
    rows = np.random.default_rng(0).permutation(rows)[:_MOST_ROWS]
    truth = np.array([names[weighed.headword[row]] in (lemmas[weighed.host[row]] or ()) for row in rows], float)
    columns = {name: values[rows] for name, values in weighed.columns.items()}
    return Sample(one.name, one.language, columns, truth, np.full(len(rows), weight / len(rows)))

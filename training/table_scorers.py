"""Fitting the two scorers of the inflection tables, on the lexemes that the other scorers find."""

from collections.abc import Container, Iterable

import numpy as np

from paramorph_spark.lexemes.lexemes import Lexemes
from paramorph_spark.model.scorer import Scorer, Scorers
from paramorph_spark.tables.evidence import FORMS
from paramorph_spark.tables.forms import Rooted
from paramorph_spark.tables.kinship import WORD_CLASSES, ClassPairs
from paramorph_spark.tables.learner import forms_of, learn_cells, learn_classes
from paramorph_spark.tables.prediction import Predictor
from paramorph_spark.tables.vocabulary import Vocabulary
from training.fitting import Layer, Sample, fit_network
from training.lexeme_scorers import THRESHOLD
from training.table_sets import FormSet, TaggedSet

LAYERS = {
    WORD_CLASSES: Layer(units=12, penalty=1e-3, steps=1500),
    # Dictionaries differ in how many rare words they list, so each has an offset.
    FORMS: Layer(units=16, penalty=2e-4, steps=3000, offset_variance=3),
}
_FULL_SET = 8000
"""A set with fewer tagged words in its classes has less weight."""
_JUDGED_FORMS = 25_000
_COMMON_WORDS, _COMMON_WEIGHT = 5000, 4
"""The lexemes of so many of the commonest words are looked up most, so their forms are drawn more often."""
_UNLISTED_WEIGHT = 0.3
"""Of the forms of a lexeme whose name the dictionary lacks. It may be a slip, but also a word that is just rare."""


class TableFitting:
    """It keeps the rows that it fitted on, so that languages can be left out at little cost."""

    def __init__(self, tagged_sets: Iterable[TaggedSet], form_sets: Iterable[FormSet], scorers: Scorers) -> None:
        """`scorers` are those of the lexeme stage."""
        pairs = (class_pair_sample(one, scorers) for one in tagged_sets)
        self.samples: dict[Scorer, list[Sample]] = {WORD_CLASSES: [sample for sample in pairs if sample]}
        scorers = Scorers(scorers | self.without(()))
        self.samples[FORMS] = [form_sample(one, scorers) for one in form_sets]

    def without(self, languages: Container[str]) -> Scorers:
        """Both scorers, fitted on the rows of the other languages."""
        return Scorers(
            (scorer, fit_network(scorer.features, samples, LAYERS[scorer], without=languages))
            for scorer, samples in self.samples.items()
        )


def class_pair_sample(one: TaggedSet, scorers: Scorers) -> Sample | None:
    """Each two inflection classes, and whether their words are of one part of speech. Mixed classes weigh less."""
    lexemes = Lexemes.of(one.lexicon, scorers, THRESHOLD)
    forms = forms_of(lexemes, Vocabulary.of(lexemes.grouping.places))
    if (classes := learn_classes(Rooted(forms))) is None:
        return None
    parts = sorted({tag.part_of_speech for tag in one.tags.values()})
    words = np.zeros((len(classes.mixture), len(parts)))
    members = classes.readings.lexeme[classes.members.reading]
    for host, number in zip(
        forms.hosts_of(members), np.repeat(classes.members.number, forms.sizes[members]), strict=True
    ):
        if tag := one.tags.get(lexemes.hosts.written(forms.spellings[host])):
            words[number, parts.index(tag.part_of_speech)] += 1

    pairs, words = ClassPairs(classes.slots), words[np.unique(classes.slots.number)]
    sizes = words.sum(axis=1)
    # Squares bring out a class's chief part of speech.
    leanings = words**2 / np.maximum((words**2).sum(axis=1, keepdims=True), 1)
    worth = np.sqrt(sizes) * (words.max(axis=1) / np.maximum(sizes, 1)) ** 2
    if not (weights := worth[pairs.rich] * worth[pairs.poor]).any():
        return None
    weights *= one.weight * min(sizes.sum(), _FULL_SET) ** 0.5 / weights.sum()
    truth = (leanings[pairs.rich] * leanings[pairs.poor]).sum(axis=1)
    return Sample(one.name, one.language, pairs.columns(), truth, weights)


def form_sample(one: FormSet, scorers: Scorers) -> Sample:
    """Some candidates for the empty cells, and whether each is a word."""
    lexemes = Lexemes.of(one.lexicon, scorers, THRESHOLD)
    vocabulary = Vocabulary.of(lexemes.grouping.places)
    filled, tables, spellings, owners = learn_cells(forms_of(lexemes, vocabulary), scorers), [], [], []
    for number in range(filled.word_class.max() + 1):
        members, own = filled.of_word_class(number)
        predictor = Predictor(own, vocabulary)
        found = predictor.analogies.candidates(own)
        columns = predictor.evidence.describe(own, found, is_known=True)
        tables.append({name: column[~found.is_seen].astype(np.float32) for name, column in columns.items()})
        spellings += found.form.filter(~found.is_seen).to_pylist()
        owners.append(members[found.lexeme[~found.is_seen]])

    lexeme = np.concatenate(owners)
    odds = np.where(np.isin(lexeme, lexemes.of_host[:_COMMON_WORDS]) & vocabulary.counted, _COMMON_WEIGHT, 1)
    rows = np.random.default_rng(0).choice(len(odds), min(len(odds), _JUDGED_FORMS), replace=False, p=odds / odds.sum())
    forms = [lexemes.hosts.written(spellings[row]) for row in rows]
    names = [lexemes.names[row] for row in lexemes.naming_word[lexeme[rows]]]
    accepted = one.accepted(forms + names)
    truth, is_listed = (np.array([text in accepted for text in texts]) for texts in (forms, names))
    weights = np.where(is_listed, 1, _UNLISTED_WEIGHT)
    columns = {name: np.concatenate([table[name] for table in tables])[rows] for name in FORMS.features}
    return Sample(one.name, one.language, columns, truth.astype(float), one.weight * weights / weights.sum())

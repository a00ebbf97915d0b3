"""What the morph stage adds to an analysis: every word's morphs, and the inflection tables."""

from dataclasses import replace

from paramorph_spark.lexemes.lexemes import Lexemes
from paramorph_spark.model.analysis import MORPH_SCORERS, Analysis
from paramorph_spark.model.scorer import Scorers
from paramorph_spark.morphs.boundaries import BOUNDARIES, boundary_chances
from paramorph_spark.morphs.cells import FORMS
from paramorph_spark.morphs.classes import NO_CLASS, find_classes
from paramorph_spark.morphs.cutting import cut_words
from paramorph_spark.morphs.endings import Endings
from paramorph_spark.morphs.tables import tabulate


def with_morphs(analysis: Analysis, lexemes: Lexemes, scorers: Scorers) -> Analysis:
    """They depend only on the lexicon and its lexemes."""
    chances = boundary_chances(lexemes, scorers)
    classes = find_classes(Endings.of(lexemes, chances))
    morphs, kinds = cut_words(lexemes, chances, classes.number != NO_CLASS)
    inflection = tabulate(classes, scorers[FORMS])
    facts = analysis.facts | {MORPH_SCORERS: [BOUNDARIES.name, FORMS.name]}
    return replace(analysis, morphs=morphs, morph_kinds=kinds, inflection=inflection, facts=facts)

"""What the morph stage adds to an analysis: every word's morphs, and the inflection tables."""

from dataclasses import replace

from paramorph_spark.lexemes.lexemes import Lexemes
from paramorph_spark.model.analysis import MORPH_SCORERS, Analysis
from paramorph_spark.model.scorer import Scorers
from paramorph_spark.morphs.boundaries import BOUNDARIES, boundary_chances
from paramorph_spark.morphs.cutting import cut_words
from paramorph_spark.runtime.threads import side_by_side
from paramorph_spark.tables.evidence import FORMS
from paramorph_spark.tables.kinship import WORD_CLASSES
from paramorph_spark.tables.learner import learn_tables


def with_morphs(analysis: Analysis, lexemes: Lexemes, scorers: Scorers) -> Analysis:
    """They depend only on the lexicon and its lexemes."""
    (inflection, ends_at_root), chances = side_by_side(
        lambda: learn_tables(lexemes, scorers), lambda: boundary_chances(lexemes, scorers)
    )
    morphs, kinds = cut_words(lexemes, chances, ends_at_root)
    facts = analysis.facts | {MORPH_SCORERS: [BOUNDARIES.name, WORD_CLASSES.name, FORMS.name]}
    return replace(analysis, morphs=morphs, morph_kinds=kinds, inflection=inflection, facts=facts)

"""Invented languages, with counts that fall as those of real words do."""

import random
from collections import defaultdict
from itertools import islice

import wordfreq

from paramorph_spark.lexemes.learner import with_lexemes
from paramorph_spark.lexemes.lexemes import Lexemes
from paramorph_spark.model.analysis import Analysis
from paramorph_spark.model.lexicon import Lexicon
from paramorph_spark.model.scorer import SHIPPED
from paramorph_spark.settings.lexemes import LexemeSettings

_random = random.Random(0)
_SHAPE = ["bcfgjklmprtvz", "aiou", "bcdfgjklmnprstvz", "aeiou", "bcfgjklmprtvz"]
ROOTS = list(dict.fromkeys("".join(map(_random.choice, _SHAPE)) for _ in range(400)))


def counted(lexemes):
    """Counts for lists of forms. Each lexeme is rarer than the one before, and so is each of its forms."""
    draw = random.Random(0)
    return {
        form: 1 + int(20_000 / (rank + 10) / (place + 1) * draw.uniform(0.6, 1.4))
        for rank, forms in enumerate(lexemes)
        for place, form in enumerate(forms)
    }


def learned(counts, **settings):
    """`counts` may be a lexicon."""
    lexicon = counts if isinstance(counts, Lexicon) else Lexicon.from_counts(counts)
    threshold = LexemeSettings(**settings).lexeme_threshold
    return with_lexemes(Analysis.from_stems(lexicon, lexicon.words), Lexemes.of(lexicon, SHIPPED, threshold), threshold)


def by_word(analysis, column="lexemes"):
    return dict(zip(analysis.lexicon.words, getattr(analysis, column), strict=True))


def share_found(lexemes, analysis):
    """The share of the lists of forms that are exactly one learned lexeme each."""
    found = defaultdict(set)
    for word, lexeme in by_word(analysis).items():
        found[lexeme].add(word)
    exact = set(map(frozenset, found.values()))
    return sum(frozenset(forms) in exact for forms in lexemes) / len(lexemes)


def commonest(language, size):
    return {word: round(1e9 * share) for word, share in islice(wordfreq.get_frequency_dict(language).items(), size)}

"""Our own stages on a lexicon. The method's stems are left out: they change no lexeme and no morph."""

from paramorph_spark.lexemes.learner import with_lexemes
from paramorph_spark.lexemes.lexemes import Lexemes
from paramorph_spark.model.analysis import Analysis
from paramorph_spark.model.lexicon import Lexicon
from paramorph_spark.model.scorer import Scorers
from paramorph_spark.morphs.learner import with_morphs
from training.lexeme_scorers import THRESHOLD


def analysed(lexicon: Lexicon, scorers: Scorers) -> Analysis:
    lexemes = Lexemes.of(lexicon, scorers, THRESHOLD)
    return with_morphs(with_lexemes(Analysis.from_stems(lexicon, lexicon.words), lexemes, THRESHOLD), lexemes, scorers)

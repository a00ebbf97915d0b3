"""The cautions that a manifest may list, and those among them that the learned words decide."""

from collections.abc import Iterable

import pyarrow as pa
import pyarrow.compute as pc

from paramorph_spark.settings.corpus import LexiconSettings

LITTLE_TEXT, FOREIGN_WORDS, MIXED_SCRIPTS = "little-text", "foreign-words", "mixed-scripts"
DROPPED_TOKENS, LOW_CONFIDENCE = "dropped-tokens", "low-confidence"
MEANINGS = {
    LITTLE_TEXT: "there was too little text to learn much from",
    FOREIGN_WORDS: "many of the words belong to another language",
    MIXED_SCRIPTS: "the text mixes scripts, so one word may count as two",
    DROPPED_TOKENS: "many of the text's tokens were not taken for words",
    LOW_CONFIDENCE: "many words may be in the wrong lexeme",
}
_FEWEST_WORDS = 2_000
"""In a smaller lexicon most lexemes show one form, and few alternations recur."""
_LEAST_CONFIDENCE = 0.6
"""Below this, over two in five of the words that were put with another are expected to be wrong."""


def in_order(cautions: Iterable[str]) -> list[str]:
    """Each once, as `MEANINGS` lists them."""
    raised = set(cautions)
    return [caution for caution in MEANINGS if caution in raised]


def confidence_of(words: pa.Table) -> float | None:
    """A language's confidence: the mean over the words that do not name their lexeme. None where no word has one."""
    return pc.mean(words["confidence"].filter(pc.not_equal(words["word"], words["lexeme"]))).as_py()


def cautions_of_words(words: pa.Table, settings: LexiconSettings) -> list[str]:
    """A lexicon that `--max-words` has cut short says nothing of how much text there was."""
    confidence = confidence_of(words)
    found = {
        LITTLE_TEXT: len(words) < min(_FEWEST_WORDS, settings.max_words),
        LOW_CONFIDENCE: confidence is not None and confidence < _LEAST_CONFIDENCE,
    }
    return [caution for caution, holds in found.items() if holds]

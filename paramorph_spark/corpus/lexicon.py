"""Choosing a language's lexicon from its counts. Both engines filter words with this code."""

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from paramorph_spark.model.lexicon import Lexicon
from paramorph_spark.settings.corpus import LexiconSettings

LEXICON_ORDER = [("count", "descending"), ("word", "ascending")]
OTHER_SCRIPT = "other"
_SCRIPTS = (
    "Latin Cyrillic Arabic Greek Hebrew Devanagari Bengali Gurmukhi Gujarati Oriya Tamil Telugu Kannada Malayalam "
    "Sinhala Thai Lao Tibetan Myanmar Khmer Georgian Armenian Ethiopic Hangul Thaana Syriac Tifinagh Mongolian "
    "Cherokee Canadian_Aboriginal Nko Ol_Chiki Meetei_Mayek Han,Hiragana,Katakana"
)


def choose_lexicon(counts: pa.Table, settings: LexiconSettings) -> pa.Table:
    """(word, count) -> the same, cut in order of count descending, then of code point."""
    words = counts.filter(pc.greater_equal(counts["count"], settings.min_count))
    if settings.alphabetic_only:
        words = words.filter(are_alphabetic(words["word"]))
    if settings.dominant_script_only and len(words):
        scripts = scripts_of(words["word"])
        totals = pa.table({"script": scripts, "count": words["count"]}).group_by("script").aggregate([("count", "sum")])
        _, dominant = max(zip(totals["count_sum"].to_pylist(), totals["script"].to_pylist(), strict=True))
        words = words.filter(pc.equal(scripts, dominant))
    last = settings.skip_top + settings.max_words
    if len(words) > last:
        # Sorting a whole vocabulary would take far longer.
        least = np.partition(words["count"].to_numpy(), -last)[-last]
        words = words.filter(pc.greater_equal(words["count"], least))
    return words.sort_by(LEXICON_ORDER)[settings.skip_top : last]


def are_alphabetic(words: pa.Array) -> pa.Array:
    return pc.match_substring_regex(words, "^[\\p{L}\\p{M}\u200c\u200d]+$")


def scripts_of(words: pa.Array) -> pa.Array:
    """The first script that each word is wholly in, or OTHER_SCRIPT."""
    names = [*_SCRIPTS.split(), OTHER_SCRIPT]
    found = np.full(len(words), len(names) - 1)
    undecided = np.arange(len(words))
    for number, scripts in enumerate(names[:-1]):
        letters = "".join(rf"\p{{{script}}}" for script in [*scripts.split(","), "Common", "Inherited"])
        fits = pc.match_substring_regex(words.take(undecided), f"^[{letters}]+$").to_numpy(zero_copy_only=False)
        found[undecided[fits]], undecided = number, undecided[~fits]
    return pa.array(names).take(found)


def as_lexicon(rows: pa.Table) -> Lexicon:
    """From (word, count), and perhaps `vector`."""
    rows = rows.sort_by(LEXICON_ORDER)
    vectors = _as_matrix(rows["vector"].combine_chunks()) if "vector" in rows.column_names else None
    return Lexicon(rows["word"].to_pylist(), rows["count"].to_pylist(), vectors)


def _as_matrix(vectors: pa.Array) -> np.ndarray | None:
    has_one = vectors.is_valid().to_numpy(zero_copy_only=False)
    if not has_one.any():
        return None
    values = vectors.flatten().to_numpy().reshape(has_one.sum(), -1)
    matrix = np.zeros((len(vectors), values.shape[1]), np.float32)
    matrix[has_one] = values
    return matrix

"""Choosing a language's lexicon from its counts. Both engines filter words with this code."""

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from paramorph_spark.corpus.scripts import scripts_of
from paramorph_spark.model.lexicon import Lexicon
from paramorph_spark.settings.corpus import LexiconSettings

LEXICON_ORDER = [("count", "descending"), ("word", "ascending")]


def choose_lexicon(counts: pa.Table, settings: LexiconSettings, letters: str = "") -> pa.Table:
    """(word, count) -> the same, cut in order of count descending, then of code point. `letters` are alphabetic too."""
    words = counts.filter(pc.greater_equal(counts["count"], settings.min_count))
    if settings.alphabetic_only:
        words = words.filter(are_alphabetic(words["word"], letters))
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


def are_alphabetic(words: pa.Array, letters: str) -> pa.Array:
    signs = "".join(rf"\x{{{ord(sign):x}}}" for sign in f"{letters}\u200c\u200d")
    return pc.match_substring_regex(words, rf"^[\p{{L}}\p{{M}}{signs}]+$")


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

"""From the tasks' counts of one language to its totals."""

from collections.abc import Sequence

import numpy as np
import pyarrow as pa

from paramorph_spark.corpus.tally import WORD_COUNTS
from paramorph_spark.corpus.vocabulary import Vocabulary
from paramorph_spark.inputs.records import TEXT, bytes_and_offsets
from paramorph_spark.settings.corpus import CountSettings
from paramorph_spark.text.accents import lost_accents
from paramorph_spark.text.folding import folding_of
from paramorph_spark.text.symbols import PHONES


def added_up(tables: Sequence[pa.Table]) -> pa.Table:
    """Tables of (word, count), each with a row for each of its words -> one such table."""
    return tables[0] if len(tables) == 1 else _summed(pa.concat_tables(tables))


def loses_accents(language: str, settings: CountSettings) -> bool:
    """Whether some of a language's spellings can be joined only once all its words are known."""
    return settings.folds and settings.symbols != PHONES and "capitals lose accents" in folding_of(language).habits


def with_accents_restored(counts: pa.Table) -> pa.Table:
    words = counts["word"].to_pylist()
    accented = lost_accents(words)
    restored = pa.array([accented.get(word, word) for word in words], pa.string())
    return _summed(pa.table([restored, counts["count"]], schema=WORD_COUNTS))


def _summed(rows: pa.Table) -> pa.Table:
    content, offsets = bytes_and_offsets(rows["word"].cast(TEXT).combine_chunks())
    words = Vocabulary()
    numbers = words.number(content, offsets[:-1], offsets[1:])
    totals = np.zeros(len(words), np.int64)
    np.add.at(totals, numbers, rows["count"].to_numpy())
    return pa.table([words.strings().cast(pa.string()), totals], schema=WORD_COUNTS)

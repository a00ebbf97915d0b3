"""Which words' neighbours are counted, and in what share of their occurrences. This bounds the pass's state."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
import pyarrow as pa
import pyarrow.parquet as pq

from paramorph_spark.corpus.lexicon import LEXICON_ORDER
from paramorph_spark.inputs.records import TEXT

LEAST_WORDS = 120_000
"""Contexts are counted for this many of the commonest words, or for more if the lexicon reaches further."""
MOST_WORDS_READ = 30_000_000
"""Of a larger corpus, only enough records for about this many words are tokenized again."""
MOST_OCCURRENCES = 6_000_000
"""Of one language, however large its corpus."""
MOST_OCCURRENCES_OF_A_WORD = 5000
"""More would hardly change a word's vector."""
_BISECTIONS = 40


class Sample(NamedTuple):
    """One language's commonest words with their counts, packed, since every task is sent every language's."""

    packed: bytes
    share_of_records: float
    """Of those that the pass tokenizes."""

    @classmethod
    def of(cls, commonest: pa.Table, running_words: int = 0) -> Sample:
        sink = pa.BufferOutputStream()
        pq.write_table(commonest.sort_by(LEXICON_ORDER), sink, compression="zstd", use_dictionary=["count"])
        return cls(sink.getvalue().to_pybytes(), MOST_WORDS_READ / max(running_words, MOST_WORDS_READ))

    def words(self) -> pa.Array:
        """The commonest first. A word's place here is its rank."""
        return self._column("word").cast(TEXT)

    def shares(self) -> np.ndarray:
        """For each word, of its occurrences in those records."""
        return sampled_shares(np.ceil(self._column("count").to_numpy() * self.share_of_records).astype(np.int64))

    def _column(self, name: str) -> pa.Array:
        return pq.ParquetFile(pa.BufferReader(self.packed)).read([name], use_threads=False)[name].combine_chunks()


def sampled_shares(counts: np.ndarray) -> np.ndarray:
    """The share of each word's occurrences to take. Past the limit, a word's number goes as the root of its count."""
    most, roots = np.minimum(counts, MOST_OCCURRENCES_OF_A_WORD), np.sqrt(counts)

    def taken(scale: float) -> np.ndarray:
        return np.minimum(most, (scale * roots).astype(np.int64) + 1)

    fits, too_large = 0.0, float(MOST_OCCURRENCES_OF_A_WORD)
    for _ in range(_BISECTIONS):
        middle = (fits + too_large) / 2
        fits, too_large = (middle, too_large) if taken(middle).sum() <= MOST_OCCURRENCES else (fits, middle)
    return taken(fits) / counts

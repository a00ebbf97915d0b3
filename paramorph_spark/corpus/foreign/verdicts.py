"""Which of a language's words belong to one of its sources.

Let a be the source's share of the text, c a word's count, and e the count that it would have if all the text were in
the source's language. The evidence that the word is the source's is the sum of these, in nats:

    spelling    log Pr(word | the source's trigrams) / Pr(word | the language's own)
    scarcity    log (e + 1) / (c + 1), if positive: it is rarer here than at home
    excess      -1.5 log c / (2 a e + 1), if negative: it is commoner than the source's share explains
    prior       log a / 0.015, if negative; and -3 for a word that the source lacks

A word is foreign if its evidence passes a bar, which rises with the share of words that the languages have in common.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from paramorph_spark.corpus.foreign.spelling import Trigrams
from paramorph_spark.corpus.lexicon import LEXICON_ORDER

SOURCE_WORDS = 30_000
"""A source is known by this many of its commonest words. Its rarer ones are full of other languages."""
FOREIGN = pa.schema({"word": pa.string(), "count": pa.int64(), "source": pa.string()})
_EXCESS_WEIGHT = 1.5
_SLACK = 2
"""Other words are commoner than the markers say, since menus and headings have few function words."""
_USUAL_SHARE = 0.015
_UNKNOWN_PENALTY = 3
_ROUNDS = 3
_COMMON_WORDS, _COMMON_SOURCE_WORDS = 1_000, 10_000
_UNEXPLAINED = 4
"""A common word counts as the language's own if it has this many times the count that the source's share explains."""
_EVERYDAY_RATE, _FEWEST_EVERYDAY = 0.001, 20
"""Such a word stays however it is spelled, if it is this common: `at` and `may` are Tagalog too."""
_BAR_FOR_STRANGERS, _BAR_SLOPE = -0.5, 10
"""The bar is about 0.5 for English in Swahili, 2.5 for English in French, and 4.5 for Indonesian in Javanese."""


class Source(NamedTuple):
    language: str
    words: pa.Table
    """(word, count), commonest first."""
    tokens: int
    share: float
    """Of the judged text, by the source's markers."""


@dataclass(frozen=True)
class Judge:
    """For one language, whose counts sum to `tokens`. It runs the same on the driver and on an executor."""

    tokens: int
    sources: Sequence[Source]
    size: int
    min_count: int

    def __call__(self, words: pa.Table) -> pa.Table:
        """(word, count) -> (word, count, source): the foreign words that stand before a lexicon of `size` is full."""
        words = words.sort_by(LEXICON_ORDER)
        margins = np.array([self._margins(words, source) for source in self.sources])
        names = pa.array([source.language for source in self.sources]).take(margins.argmax(axis=0))
        is_foreign = margins.max(axis=0) > 0
        is_in_reach = (np.cumsum(~is_foreign) < self.size) & (words["count"].to_numpy() >= self.min_count)
        return pa.table([words["word"], words["count"], names], schema=FOREIGN).filter(is_foreign & is_in_reach)

    def _margins(self, words: pa.Table, source: Source) -> np.ndarray:
        """By how much each word's evidence passes the bar."""
        counts, ranks = words["count"].to_numpy(), pc.index_in(words["word"], source.words["word"])
        expected = source.words["count"].take(ranks).fill_null(0).to_numpy() * (self.tokens / source.tokens)
        is_known = expected > 0
        scarcity = np.log(np.maximum((expected + 1) / (counts + 1), 1))
        excess = -_EXCESS_WEIGHT * np.log(np.maximum(counts / (_SLACK * source.share * expected + 1), 1))
        prior = np.log(min(source.share / _USUAL_SHARE, 1)) - _UNKNOWN_PENALTY * ~is_known
        evidence = _with_spelling(words["word"], source.words["word"], is_known, scarcity + excess + prior)

        is_unexplained = counts > _UNEXPLAINED * source.share * expected
        is_shared = ranks.fill_null(SOURCE_WORDS).to_numpy() < _COMMON_SOURCE_WORDS
        own_common = is_shared[:_COMMON_WORDS][is_unexplained[:_COMMON_WORDS]]
        bar = _BAR_FOR_STRANGERS + _BAR_SLOPE * (own_common.mean() if len(own_common) else 1)
        is_everyday = counts > max(_EVERYDAY_RATE * self.tokens, _FEWEST_EVERYDAY)
        return np.where(is_unexplained & is_everyday, -np.inf, evidence - bar)


def _with_spelling(words: pa.Array, source_words: pa.Array, is_known: np.ndarray, by_counts: np.ndarray) -> np.ndarray:
    """Each word's whole evidence.

    The language's own spelling is learned first from the words that the source lacks, and then from those that seem
    its own by the last round's evidence.
    """
    others = source_words.filter(pc.invert(pc.is_in(source_words, words)))
    trigrams = Trigrams([*words.to_pylist(), *others.to_pylist()])

    def log_probabilities(weights: np.ndarray, weight_of_others: float) -> np.ndarray:
        return trigrams.log_probabilities(np.append(weights, np.full(len(others), weight_of_others)))[: len(words)]

    in_source, chance_of_own = log_probabilities(is_known, 1.0), 1.0 - is_known
    for _ in range(_ROUNDS):
        evidence = by_counts + in_source - log_probabilities(chance_of_own, 0.0)
        chance_of_own = (1 - np.tanh(evidence / 2)) / 2
    return evidence

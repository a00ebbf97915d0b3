"""What a dataset says of context: how similar two words are, and which look-alikes their company kept apart."""

import numpy as np

from paramorph_spark.lexemes.arrays import best_rows, numbered, unordered
from paramorph_spark.lexemes.context.meanings import products
from paramorph_spark.lexemes.grouping import Grouping
from paramorph_spark.model.analysis import Lookalike
from paramorph_spark.model.vectors import TOPIC_DIMENSIONS


def similarities(vectors: np.ndarray, one: np.ndarray, other: np.ndarray) -> list[float | None]:
    """The cosine of each two words' topics, to two places; None unless both have one."""
    topics = vectors[:, :TOPIC_DIMENSIONS].copy()
    has_topic, cosines = np.count_nonzero(topics, axis=1) > 0, products(topics, one, topics, other).clip(-1, 1).round(2)
    known = has_topic[one] & has_topic[other]
    return [cosine if is_known else None for cosine, is_known in zip(cosines.tolist(), known.tolist(), strict=True)]


def find_lookalikes(words: list[str], grouping: Grouping, vectors: np.ndarray, threshold: float) -> list[Lookalike]:
    """Pairs of lexemes whose affinity passed the threshold by spelling, and not with context.

    Each pair has two rows, one in each direction, for the two words that spelling thought likeliest.
    """
    one, other, affinity, by_spelling = (
        np.concatenate([getattr(ties, column) for ties in grouping.ties])
        for column in ("one", "other", "affinity", "by_spelling")
    )
    lexeme, commonest_word = grouping.groups, grouping.hosts.commonest_word
    parted = np.flatnonzero((lexeme[one] != lexeme[other]) & (affinity <= threshold) & (threshold < by_spelling))
    pair = numbered(unordered(lexeme[one[parted]], lexeme[other[parted]]))
    best = parted[best_rows(pair, by_spelling[parted])]
    one, other = commonest_word[one[best]], commonest_word[other[best]]
    word, lookalike = np.concatenate([one, other]), np.concatenate([other, one])
    order = np.lexsort((lookalike, word))
    word, lookalike, rows = word[order], lookalike[order], np.tile(best, 2)[order]
    columns = (
        [words[row] for row in word.tolist()],
        [words[row] for row in lookalike.tolist()],
        by_spelling[rows].astype(float).round(4).tolist(),
        affinity[rows].astype(float).round(4).tolist(),
        similarities(vectors, word, lookalike),
    )
    return list(map(Lookalike, *columns))

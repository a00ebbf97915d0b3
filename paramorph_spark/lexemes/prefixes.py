"""Prefixes, taken off only in a language where they alternate about as widely as suffixes do."""

import numpy as np

from paramorph_spark.lexemes.pairs import TELLING_STEM, Pairs, find_pairs

INFLECTING_STRENGTH = 0.4
"""The strength of prefixes, against that of suffixes, above which they inflect. Below it they only derive."""
_COMPARED, _SURE_STEM, _LEAST_STEMS, _LEAST_SHARE = 10, 4, 5, 0.1
_LONGEST_PREFIX, _LONGEST_CIRCUMFIX_END = 5, 3
_SAMPLE = 50_000
"""If the commonest words show no inflecting prefix, a much larger lexicon is spared the search."""


def prefix_lengths(words: list[str], suffix_pairs: Pairs) -> list[int]:
    """The length of each word's inflecting prefix, or zero."""
    if len(words) > 2 * _SAMPLE and not any(prefix_lengths(words[:_SAMPLE], find_pairs(words[:_SAMPLE]))):
        return [0] * len(words)
    pairs = find_pairs([word[::-1] for word in words])
    stems = _stem_counts(pairs)
    strength, suffix_strength = _strength(stems), _strength(_stem_counts(suffix_pairs))
    if strength <= INFLECTING_STRENGTH * suffix_strength:
        return [0] * len(words)
    cuts, lengths = pairs.cuts, np.zeros(len(words), np.int64)
    inflecting = (
        (stems[pairs.alternation] >= max(_LEAST_STEMS, _LEAST_SHARE * max(strength, suffix_strength)))
        & (cuts.stem_length[pairs.first] >= TELLING_STEM)
        & (np.maximum(cuts.ending_length[pairs.first], cuts.ending_length[pairs.second]) <= _LONGEST_PREFIX)
    )
    rows = np.concatenate([pairs.first[inflecting], pairs.second[inflecting]])
    np.maximum.at(lengths, cuts.word[rows], cuts.ending_length[rows])
    return _with_circumfixes(list(zip(words, lengths.tolist(), strict=True)))


def _with_circumfixes(cut_words: list[tuple[str, int]]) -> list[int]:
    """A known prefix also comes off before a known root and a short suffix, though no other prefix goes with both."""
    prefixes = {word[:length] for word, length in cut_words if length}
    roots = {word[length:] for word, length in cut_words}

    def prefix_length(word: str) -> int:
        for length in range(_LONGEST_PREFIX, 0, -1):
            ends = range(max(length + _SURE_STEM, len(word) - _LONGEST_CIRCUMFIX_END), len(word))
            if word[:length] in prefixes and any(word[length:end] in roots for end in ends):
                return length
        return 0

    return [length or prefix_length(word) for word, length in cut_words]


def _stem_counts(pairs: Pairs) -> np.ndarray:
    """For each alternation, its stems that are too long to take it by chance."""
    return np.bincount(pairs.alternation, pairs.cuts.stem_length[pairs.first] >= _SURE_STEM, minlength=1)


def _strength(stems: np.ndarray) -> float:
    return float(np.sort(stems)[-_COMPARED:].sum() / _COMPARED)

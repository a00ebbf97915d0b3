"""Words with counts, from the lists of `wordfreq`."""

from collections.abc import Iterable
from itertools import islice

from training.data.lines import join_rows

_TOKENS = 1e9
"""A count is a word's frequency in a text of this many tokens."""
_WORDLIST_SIZE = 100_000
_GOLD_LEXICON_SIZE = 50_000


def wordlist(language: str) -> bytes:
    """Rows of word and count for the language's commonest words."""
    frequencies = commonest_words(language, _WORDLIST_SIZE)
    return join_rows((word, round(_TOKENS * frequency)) for word, frequency in frequencies.items())


def lexicon_with(gold_words: Iterable[str], language: str) -> bytes:
    """Rows of word and count for the commonest words, and for the other `gold_words` at the least of their counts."""
    frequencies = commonest_words(language, _GOLD_LEXICON_SIZE)
    # Three significant figures, as `wordfreq.word_frequency` gives them.
    counts = {word: round(_TOKENS * float(f"{frequency:.3g}")) for word, frequency in frequencies.items()}
    counts = dict.fromkeys(gold_words, min(counts.values())) | counts
    return join_rows((word, counts[word]) for word in sorted(counts, key=lambda word: (-counts[word], word)))


def commonest_words(language: str, size: int) -> dict[str, float]:
    """The frequencies of the commonest words that have only letters, in the order of `wordfreq`."""
    import wordfreq

    frequencies = wordfreq.get_frequency_dict(language)
    return {word: frequencies[word] for word in islice(filter(str.isalpha, frequencies), size)}

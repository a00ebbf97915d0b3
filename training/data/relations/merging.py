"""Joining a language's inflection and derivation into one gold file."""

from collections.abc import Callable, Mapping, Sequence

from training.data import wordlists
from training.data.lines import join_rows

_JUDGED_WORDS = 40_000
"""The lexicons know too few of the rarer words."""

Bases = Mapping[str, set[str]]
Lemmatizer = Callable[[str], set[str]]
"""Gives a word's bases by inflection, or none for a word that it does not know."""


def judged_words(language: str) -> list[str]:
    return list(wordlists.commonest_words(language, _JUDGED_WORDS))


def merge(words: Sequence[str], lemmas_of: Lemmatizer, derivations: Bases) -> bytes:
    """Rows of word and immediate base. A word that no lexicon knows has no row."""

    def other_bases(word: str) -> set[str]:
        return (lemmas_of(word) | derivations.get(word, set())) - {word}

    def immediate_bases(word: str) -> set[str]:
        # `nationality` is from `national`, so `nation`, which `national` is from, is no immediate base.
        remote = {base for other in other_bases(word) for base in other_bases(other)}
        return lemmas_of(word) | (derivations.get(word, set()) - remote)

    bases = {word: immediate_bases(word) for word in words}
    # Words are related when they share a base, so a base must have itself as one. A derived word is a lemma too.
    lemmas = {base for own in bases.values() for base in own} | {word for word in words if derivations.get(word)}
    for lemma in lemmas & bases.keys():
        bases[lemma].add(lemma)
    return join_rows((word, base) for word in words for base in sorted(bases[word]))

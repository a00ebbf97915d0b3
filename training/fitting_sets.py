"""The sets on which the lexeme stage is fitted. Every licence among them allows commercial use."""

from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

from training.context_sets import context_sets
from training.data.world import SETS
from training.gold_sets import GoldSet, from_wordfreq, own_words
from training.stand_ins import isolating, regular, templatic, with_lookalikes

_TREEBANKS = (
    *(f"lemmas/{tag}" for tag in ("fr", "id", "ru")),
    *(f"more-lemmas/{tag}" for tag in ("ar", "fa", "ga", "hy", "ka", "myv", "ro", "se", "sl", "ug", "wo")),
)
"""Beside all of `world`. The other treebanks of these two folders are for non-commercial use."""
_WORDFREQ = {
    **dict.fromkeys(("lemmas/fr", "lemmas/ru", "world/en", "world/it", "world/pl", "world/pt"), 100_000),
    **dict.fromkeys(("more-lemmas/ar", "world/nb"), 80_000),
    **dict.fromkeys(("more-lemmas/ro", "more-lemmas/sl", "world/hr", "world/hu", "world/sk", "world/sv"), 50_000),
    **dict.fromkeys(("lemmas/id", "more-lemmas/fa", "world/ta", "world/tl"), 30_000),
    "world/hi": 10_000,
}
"""Large and noisy lexicons: the gold that judges each, and its number of words."""
_NOVELS = ("lemmas/fr", "lemmas/ru", "world/en", "world/hu", "world/pl", "world/sv")
_MOST_OWN_WORDS = 20_000
_MOST_WORDS_OF_NOVELS = 40_000
"""Rarer words cost time and teach little."""
_UNCOUNTED_EVERY = 4
"""One set in so many is also used without its counts."""
_TONES_OF_ISOLATING = (6, 1, 3)
"""There is an invented language for each."""
_REGULAR_LANGUAGES = 56
_TEMPLATIC_LANGUAGES = 24
_LEXEMES_OF_SHORT_LISTS = (2, 3, 3, 4, 5, 6, 8, 12) * 8
"""A newcomer's first input is often a few paradigms, and no gold set is that small."""
_LOOKALIKES = 0.05
"""The share of a novel's words that are made chance resemblances."""
_FULL_SET = 2_500
"""A set with fewer judged words has less weight."""
_WEIGHT_OF_INDO_EUROPEAN = 0.8
"""The family has half of the sets. Its treebanks keep derivations apart, as we prefer, so it gets no less."""


def spelling_sets(data: Path) -> Iterator[GoldSet]:
    for number, name in enumerate([*(f"world/{tag}" for tag in SETS), *_TREEBANKS]):
        one = own_words(data, name).commonest(_MOST_OWN_WORDS)
        yield one
        if number % _UNCOUNTED_EVERY == 0:
            yield replace(one.uncounted(), kind="uncounted")
    for name, size in _WORDFREQ.items():
        yield from_wordfreq(data, name).commonest(size)
    for seed, tones in enumerate(_TONES_OF_ISOLATING):
        yield isolating(seed, tones=tones)
    yield from map(regular, range(_REGULAR_LANGUAGES))
    for seed in range(_TEMPLATIC_LANGUAGES):
        yield templatic(seed).uncounted() if seed % _UNCOUNTED_EVERY == 0 else templatic(seed)
    for seed, lexemes in enumerate(_LEXEMES_OF_SHORT_LISTS):
        short_list = regular(seed, lexemes=lexemes)
        yield short_list.uncounted() if seed % 3 == 0 else short_list


def sets_with_context(data: Path) -> Iterator[GoldSet]:
    for name in _NOVELS:
        for one in context_sets(data, name):
            yield with_lookalikes(one.commonest(_MOST_WORDS_OF_NOVELS), _LOOKALIKES)


def weight_of(one: GoldSet) -> float:
    """Against the other sets."""
    judged = sum(word in one.gold for word in one.lexicon.words)
    kind = {"wordfreq": 1.5, "uncounted": 0.7, "isolating": 0.7, "regular": 0.05, "novels-tenth": 0.5}.get(one.kind, 1)
    size = 1 if one.is_invented else min(1, judged / _FULL_SET) ** 0.5
    is_indo_european = one.tag in SETS and SETS[one.tag].family.startswith("Indo-European")
    return kind * size * (_WEIGHT_OF_INDO_EUROPEAN if is_indo_european else 1)


def judges_a_fair_part(one: GoldSet) -> bool:
    """Tables of a few verbs on a word list judge mostly related words, and say nothing of how rich the language is."""
    is_on_list = one.gold_name.startswith("world/") and ".words.tsv.gz" in SETS[one.tag].layout.endings
    return not is_on_list and not one.is_invented

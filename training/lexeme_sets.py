"""The sets on which lexemes are fitted: the gold sets, cut to size, and variants that stand in for other languages."""

import zlib
from collections.abc import Iterable, Iterator
from dataclasses import replace

from paramorph_spark.lexemes.forms import has_counts
from paramorph_spark.model.lexicon import Lexicon
from training.gold_sets import GoldSet

_USUAL_WORDS = 30_000
"""Of a large lexicon. A treebank judges few of the rarer words, so they cost time and teach little."""
_KEPT_WHOLE = ("wordfreq/it", "novels/hu", "clustering/ru")
_MIRRORED_WORDS = 15_000
_MIRRORED = {
    "lemmas/fr": 0.7,
    "lemmas/hu": 0.6,
    "lemmas/sv": 0.3,
    "more-lemmas/ka": 0.3,
    "more-lemmas/ug": 0.4,
    "more-lemmas/wo": 0.5,
    "wordfreq/en": 0.5,
    "wordfreq/hi": 0.7,
    "wordfreq/it": 0.4,
    "wordfreq/ta": 0.6,
}
"""Few of the languages inflect by prefix. In a copy of each of these sets, this share of the words is reversed."""
_SEEN_SHARE = 0.6
_WHOLE_FOR_UNSEEN = ("wordfreq/pl", "wordfreq/sv")
"""Their treebanks have thousands of words that even the whole lexicon lacks."""
_COMMON_WORDS = 8_000
"""A large lexicon is also used when cut to this size, where it has common words only."""


def fitting_sets(sets: Iterable[GoldSet], *, counted: bool) -> list[GoldSet]:
    """The sets for the scorers of lexicons with counts, or for those of lexicons without."""
    if counted:
        return [one for one in _variants(sets) if has_counts(one.lexicon)]
    return [one.commonest(_USUAL_WORDS).uncounted() for one in _variants(sets) if one.kind != "common"]


def sets_with_unseen_words(sets: Iterable[GoldSet]) -> Iterator[GoldSet]:
    """Lexicons that lack many words of their gold."""
    for one in sets:
        if one.kind in ("lemmas", "more-lemmas"):
            yield one.commonest(int(_SEEN_SHARE * len(one.lexicon)))
        elif one.kind == "wordfreq":
            yield one if one.name in _WHOLE_FOR_UNSEEN else one.commonest(_USUAL_WORDS)


def _variants(sets: Iterable[GoldSet]) -> Iterator[GoldSet]:
    for one in sets:
        if one.kind in ("relations", "uncounted"):  # The gold of the first also joins derivations.
            continue
        yield one if one.name in _KEPT_WHOLE else one.commonest(_USUAL_WORDS)
        if one.name in _MIRRORED:
            yield _mirrored(one.commonest(_MIRRORED_WORDS), _MIRRORED[one.name])
        if one.kind == "wordfreq":
            yield replace(one.commonest(_COMMON_WORDS), kind="common")


def _mirrored(one: GoldSet, share: float) -> GoldSet:
    def spelled(word: str) -> str:
        # The first letters decide, so the forms of a lexeme are treated alike.
        return word[::-1] if zlib.crc32(word[:2].encode()) % 100 < 100 * share else word

    lexicon = Lexicon.from_counts(dict(zip(map(spelled, one.lexicon.words), one.lexicon.counts, strict=True)))
    gold = {spelled(word): lemmas for word, lemmas in one.gold.items()}
    return replace(one, kind="mirrored", lexicon=lexicon, gold=gold)

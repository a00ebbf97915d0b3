"""The sets on which lexemes are fitted: the gold sets, cut to size, and variants that stand in for other languages."""

from collections.abc import Iterable, Iterator
from dataclasses import replace

from paramorph_spark.lexemes.forms import has_counts
from training.gold_sets import GoldSet
from training.stand_ins import isolating, mirrored, thinned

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
    "relations/en": 0.45,
    "relations/fr": 0.45,
    "relations/pl": 0.5,
    "wordfreq/en": 0.5,
    "wordfreq/hi": 0.7,
    "wordfreq/it": 0.4,
    "wordfreq/ta": 0.6,
}
"""Few of the languages inflect by prefix. In a copy of each of these sets, this share of the words is reversed."""
_THINNED = {"lemmas/fr": 0.7, "lemmas/hu": 0.5, "lemmas/pl": 0.6, "lemmas/ru": 0.7, "more-lemmas/la": 0.7}
"""In a copy of each of these sets, this share of the lemmas keeps only one form."""
_TONES_OF_ISOLATING = (6, 1, 3)
"""There is an invented language for each."""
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
        if one.kind not in ("relations", "uncounted"):  # The gold of the first also joins derivations.
            yield one if one.name in _KEPT_WHOLE else one.commonest(_USUAL_WORDS)
        if one.name in _THINNED:
            yield thinned(one, _THINNED[one.name])
        if one.name in _MIRRORED:
            yield mirrored(one.commonest(_MIRRORED_WORDS), _MIRRORED[one.name])
        if one.kind == "wordfreq":
            yield replace(one.commonest(_COMMON_WORDS), kind="common")
    for seed, tones in enumerate(_TONES_OF_ISOLATING):
        yield isolating(seed, tones=tones)

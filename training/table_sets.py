"""The lexicons on which the inflection tables are fitted and judged."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import NamedTuple

import numpy as np

from paramorph_spark.model.lexicon import Lexicon
from paramorph_spark.text.decoding import read_lines
from training.data.world import SETS
from training.gold_sets import MOST_WORDS, GoldSet, from_wordfreq, own_words
from training.invented import Inventor
from training.morph_sets import wordfreq_lexicon
from training.spelling_checkers import accepted_words

_MOST_TAGGED_WORDS = 30_000
_TAGGED_WORDFREQ = ("en", "hi", "hu", "it", "nb", "pl", "pt", "sk", "sv")
"""Large and noisy lexicons, which a set of `world` tags in part."""
_LEAST_PARTS_OF_SPEECH = 3
"""A set of verbs alone cannot show which classes differ."""
_INVENTED_LANGUAGES, _WEIGHT_OF_INVENTED = 30, 0.15
"""They show that tidy classes with unlike affixes differ, though their frequencies are alike."""
_OFTEN_LEXICAL = ("Gender", "Animacy", "Aspect")
_LEAST_VARYING = 0.1
"""Such a feature belongs to the cell only if it varies within this share of the lemmas of a part of speech."""

WHOLE_LISTS = ("en", "fr", "hu", "pl", "ru", "sv", "cs", "de", "es", "nl", "pt", "tr")
_TEXTS = ("bg", "de", "en", "fr", "hu", "id", "it", "lt", "pl", "pt", "tr")
_VOCABULARIES = ("cs", "es", "nl", "ru", "sv")
"""The languages that give a lexicon of the default size, that of a text, and that of a text without its counts."""
_TEXT_TOKENS, _VOCABULARY_TOKENS = 400_000, 200_000
_WORDFREQ_TOKENS = 1e9
_WEIGHT_OF_TEXT = 0.5


class Tag(NamedTuple):
    part_of_speech: str
    features: str


@dataclass(frozen=True)
class TaggedSet:
    name: str
    language: str
    lexicon: Lexicon
    tags: Mapping[str, Tag]
    """Each word's commonest."""
    weight: float = 1


@dataclass(frozen=True)
class FormSet:
    name: str
    language: str
    lexicon: Lexicon
    accepted: Callable[[Iterable[str]], set[str]]
    """Those of some forms that are words."""
    weight: float = 1


def tagged_sets(data: Path) -> Iterator[TaggedSet]:
    def tagged(one: GoldSet) -> TaggedSet:
        tags = read_tags(data / f"{one.gold_name}.cells.tsv.gz", one.manifest.lookup().spell)
        return TaggedSet(one.name, one.language, one.commonest(_MOST_TAGGED_WORDS).lexicon, tags)

    for tag in (tag for tag in SETS if (data / f"world/{tag}.cells.tsv.gz").exists()):
        one = tagged(own_words(data, f"world/{tag}"))
        if len({each.part_of_speech for each in one.tags.values()}) >= _LEAST_PARTS_OF_SPEECH:
            yield one
    yield from (tagged(from_wordfreq(data, f"world/{tag}")) for tag in _TAGGED_WORDFREQ)
    for seed in range(_INVENTED_LANGUAGES):
        forms = Inventor(seed, changes_roots=False).forms()
        lexicon = Lexicon.from_counts({form.word: form.count for form in forms})
        tags = {form.word: Tag(str(form.word_class), "") for form in forms}
        yield TaggedSet(f"regular/invented-{seed}", f"invented-{seed}", lexicon, tags, _WEIGHT_OF_INVENTED)


def read_tags(path: Path, spell: Callable[[str], str]) -> dict[str, Tag]:
    """An auxiliary counts as a verb. The gender of a noun is no part of its cell, though that of an adjective is."""
    rows = [line.rstrip("\n").split("\t") for line in read_lines(str(path))]
    forms, values = defaultdict(set), defaultdict[tuple[str, str], dict[str, set[str]]](lambda: defaultdict(set))
    for form, lemma, part, features, _ in rows:
        forms[lemma, part].add(form)
        for feature in features.split("|"):
            if (name := feature.partition("=")[0]) in _OFTEN_LEXICAL:
                values[part, name][lemma].add(feature)

    def is_lexical(part: str, name: str) -> bool:
        varying = [len(own) > 1 for lemma, own in values[part, name].items() if len(forms[lemma, part]) > 1]
        return sum(varying) < _LEAST_VARYING * len(varying)

    lexical, tags = {key for key in values if is_lexical(*key)}, defaultdict[str, Counter[Tag]](Counter)
    for form, _, part, features, count in rows:
        if part != "_":
            kept = (feature for feature in features.split("|") if (part, feature.partition("=")[0]) not in lexical)
            tags[spell(form)][Tag("VERB" if part == "AUX" else part, "|".join(kept))] += max(int(count), 1)
    return {word: own.most_common(1)[0][0] for word, own in tags.items()}


def form_sets(data: Path) -> Iterator[FormSet]:
    def form_set(language: str, lexicon: Lexicon, weight: float) -> FormSet:
        return FormSet(f"spelling/{language}", language, lexicon, partial(accepted_words, data, language), weight)

    for language in WHOLE_LISTS:
        yield form_set(language, wordfreq_lexicon(language, MOST_WORDS), 1)
    for language in _TEXTS:
        yield form_set(language, Lexicon.from_counts(_drawn_text(language, _TEXT_TOKENS)), _WEIGHT_OF_TEXT)
    for language in _VOCABULARIES:
        words = dict.fromkeys(_drawn_text(language, _VOCABULARY_TOKENS), 1)
        yield form_set(language, Lexicon.from_counts(words), _WEIGHT_OF_TEXT)


def _drawn_text(language: str, tokens: int) -> dict[str, int]:
    """The counts of a text that is drawn from `wordfreq`. As in a real one, half of its words occur once."""
    whole = wordfreq_lexicon(language, 2 * MOST_WORDS)
    counts = np.random.default_rng(0).poisson(np.array(whole.counts) * tokens / _WORDFREQ_TOKENS).tolist()
    return {word: count for word, count in zip(whole.words, counts, strict=True) if count}

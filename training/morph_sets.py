"""The lexicons on which the morph stage is fitted and judged, each with its lexemes learned."""

from collections import Counter
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import wordfreq

from paramorph_spark.evaluation.boundaries import Boundaries, read_boundaries
from paramorph_spark.lexemes.learner import learn_lexemes
from paramorph_spark.model.analysis import Analysis
from paramorph_spark.model.lexicon import Lexicon
from paramorph_spark.settings import Settings
from paramorph_spark.text.decoding import read_lines
from paramorph_spark.text.lookup import Lookup

FEW_WORDS = 6_000
"""The size of the small lexicons, which keep a scorer from counting on plenty of evidence."""
FORM_WORDS = 20_000
FORM_LANGUAGES = ("ar", "bn", "cs", "de", "en", "es", "fi", "fr", "he", "it", "mk", "nl", "pl", "ru", "sv")
"""Each has a large list in `wordfreq`, which holds most forms that its commonest words lack."""
_GOLD_IN_FEW = 1_000


@dataclass(frozen=True)
class BoundarySet:
    name: str
    language: str
    analysis: Analysis
    gold: Mapping[str, list[Boundaries]]


@dataclass(frozen=True)
class FormSet:
    """The commonest words of a list. The rest of it shows which predicted forms exist, so no one labelled these."""

    name: str
    language: str
    analysis: Analysis
    attested: frozenset[str]


def with_lexemes(lexicon: Lexicon) -> Analysis:
    """The method's stems are left out: they change no lexeme and no morph."""
    return learn_lexemes(Analysis.from_stems(lexicon, lexicon.words), Settings())


def boundary_sets(data: Path) -> Iterator[BoundarySet]:
    """For each language with gold boundaries, its whole lexicon (`morphs/`) and a small part of it (`few/`)."""
    for path in sorted((data / "morphs").glob("*.gold.tsv")):
        language = path.name.split(".")[0]
        spell = Lookup(language).spell
        gold = read_boundaries(str(path), spell)
        counts: Counter[str] = Counter()
        for word, count in (line.split("\t") for line in read_lines(path.with_name(f"{language}.words.tsv"))):
            counts[spell(word)] += int(count)
        yield BoundarySet(f"morphs/{language}", language, with_lexemes(Lexicon.from_counts(counts)), gold)

        # Words of equal count come in a random order, or a list without counts would lose most of its alphabet.
        shuffled = np.random.default_rng(0).permutation(sorted(counts)).tolist()
        common = sorted(shuffled, key=lambda word: -counts[word])[: FEW_WORDS - _GOLD_IN_FEW]
        judged = [word for word in shuffled if word in gold][:_GOLD_IN_FEW]
        few = Lexicon.from_counts({word: counts[word] for word in common + judged})
        yield BoundarySet(f"few/{language}", language, with_lexemes(few), gold)


def form_sets() -> Iterator[FormSet]:
    """For each language, a lexicon (`wordfreq/`) and a small one (`few/`). Every other small one has no counts."""
    for number, language in enumerate(FORM_LANGUAGES):
        whole = wordfreq_lexicon(language)
        attested = frozenset(whole.words)
        common = Lexicon(whole.words[:FORM_WORDS], whole.counts[:FORM_WORDS])
        yield FormSet(f"wordfreq/{language}", language, with_lexemes(common), attested)
        counts = [1] * FEW_WORDS if number % 2 else whole.counts
        few = Lexicon.from_counts(dict(zip(whole.words[:FEW_WORDS], counts, strict=False)))
        yield FormSet(f"few/{language}", language, with_lexemes(few), attested)


def wordfreq_lexicon(language: str, most: int | None = None) -> Lexicon:
    normalize = Lookup(language, case_folded=True).normalize
    counts: Counter[str] = Counter()
    for token, share in wordfreq.get_frequency_dict(language).items():
        if len(counts) == most:
            break
        if word := normalize(token):
            counts[word] += round(1e9 * share)
    return Lexicon.from_counts(counts)

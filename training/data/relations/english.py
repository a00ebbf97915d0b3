"""English: inflection from LemmInflect and four fallbacks, and derivation from WordNet and SIGMORPHON 2022."""

import gzip
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path

import yaml

from training.data.lines import read_rows
from training.data.relations import merging
from training.data.relations.english_suffixes import is_derived
from training.data.relations.merging import Bases
from training.data.treebanks import commonest_lemmas

_INFLECTIONS = ("s", "ed", "ing", "est")
_WORDNET_LINKS = ("derivation", "pertainym")
_JOINER = " @@"
"""SIGMORPHON 2022 writes this before each morpheme of a word but the first."""


def convert(
    lemma_table: list[Path], wordnet: list[Path], unimorph: list[Path], treebank: list[Path], *segmented: list[Path]
) -> bytes:
    linked = _read_wordnet(wordnet)
    segmentations = [pair for paths in segmented for pair in _read_segmentations(paths)]
    inflected, suffixed = _without_last_morpheme(segmentations)
    lemma_sources: list[Bases] = [
        _read_lemma_table(lemma_table),
        inflected,
        _read_unimorph(unimorph, linked),
        {form: {lemma} for form, lemma in commonest_lemmas(treebank).items()},
        {headword: {headword} for headword in linked},
    ]

    def lemmas_of(word: str) -> set[str]:
        """Those of the first source that knows the word."""
        return next((source[word] for source in lemma_sources if word in source), set())

    def derived_from(word: str, candidates: Bases) -> set[str]:
        return {base for base in candidates.get(word, ()) if is_derived(word, base)}

    derivations = {word: derived_from(word, linked) or derived_from(word, suffixed) for word in {*linked, *suffixed}}
    return merging.merge(merging.judged_words("en"), lemmas_of, derivations)


def _read_lemma_table(paths: list[Path]) -> Bases:
    """From lines such as `better,adj,good/well`."""
    (path,) = paths
    lemmas = defaultdict(set)
    for line in gzip.decompress(path.read_bytes()).decode().splitlines():
        form, _, alternatives = line.split(",")
        for lemma in filter(_is_word, alternatives.split("/")):
            lemmas[form].add(lemma)
    return lemmas


def _read_wordnet(paths: list[Path]) -> Bases:
    """Each headword, with the words that a link joins it to in either direction."""
    linked: dict[str, set[str]] = {}
    for path in paths:
        # The base loader leaves headwords such as `no` and `null` as text.
        entries = yaml.load(path.read_bytes(), getattr(yaml, "CBaseLoader", yaml.BaseLoader))
        for headword in filter(_is_word, entries):
            senses = [sense for entry in entries[headword].values() for sense in entry.get("sense", ())]
            targets = [key.split("%")[0] for sense in senses for link in _WORDNET_LINKS for key in sense.get(link, ())]
            linked.setdefault(headword, set())
            for target in filter(_is_word, targets):
                linked[headword].add(target)
                linked.setdefault(target, set()).add(headword)
    return linked


def _read_unimorph(paths: list[Path], headwords: Bases) -> Bases:
    """From lines of lemma, form and features. Wiktionary has many odd lemmas, so WordNet must know them."""
    lemmas = defaultdict(set)
    for lemma, form, *_ in read_rows(paths):
        if lemma in headwords:
            lemmas[form].add(lemma)
    return lemmas


def _read_segmentations(paths: list[Path]) -> Iterator[tuple[str, list[str]]]:
    """Each word with its morphemes, from lines such as `it looked fine⇥it look @@ed fine`."""
    for text, segmented, *_ in read_rows(paths):
        words, analyses = text.split(), segmented.replace(_JOINER, "@@").split()
        if len(words) == len(analyses):
            yield from ((word, analysis.split("@@")) for word, analysis in zip(words, analyses, strict=True))


def _without_last_morpheme(segmentations: list[tuple[str, list[str]]]) -> tuple[Bases, Bases]:
    """What is left of each word that ends in an inflection, and of each that ends in another morpheme."""
    # Morphemes are in their own spelling, so `happy ness` is looked up to find `happiness`.
    spellings = {tuple(morphemes): word for word, morphemes in segmentations if _is_word(word)}
    inflected: Bases = defaultdict(set)
    suffixed: Bases = defaultdict(set)
    for word, (*rest, last) in segmentations:
        base = spellings.get(tuple(rest), "".join(rest))
        if _is_word(word) and _is_word(base):
            (inflected if last in _INFLECTIONS else suffixed)[word].add(base)
    return inflected, suffixed


def _is_word(text: str) -> bool:
    return text.isalpha() and text.islower()

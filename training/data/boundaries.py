"""Gold morph boundaries from four formats, each with a lexicon that holds the gold's words."""

import random
from collections.abc import Callable, Iterable, Iterator
from pathlib import Path

from training.data import wordlists
from training.data.lines import join_rows, read_lines, read_rows

_MOST_WORDS = 4_000
"""A larger gold file is sampled, so that its rare words do not crowd the lexicon."""

Analyses = Iterator[tuple[str, list[str]]]
"""A word and its morphs, once for each of its analyses."""


def morpho_challenge(paths: list[Path]) -> Analyses:
    """Lines such as `lied:li-ed lied`."""
    for word, *analyses in read_rows(paths, ":"):
        for analysis in " ".join(analyses).split():
            yield word, analysis.split("-")


def tikhonov(paths: list[Path]) -> Analyses:
    """Lines such as `рафинад⇥рафин:ROOT/ад:SUFF`."""
    for word, analysis in read_rows(paths):
        yield word, [typed_morph.split(":")[0] for typed_morph in analysis.split("/")]


def sigmorphon(paths: list[Path]) -> Analyses:
    """Lines such as `ablakok⇥ablak @@ok⇥100`."""
    for word, analysis, *_ in read_rows(paths):
        yield word, analysis.split(" @@")


def morphagram(paths: list[Path]) -> Analyses:
    """Lines such as `word⇥mor ph s, other analysis`."""
    for word, analyses in read_rows(paths):
        for analysis in analyses.split(","):
            yield word, analysis.split()


def with_wordfreq(read: Callable[[list[Path]], Analyses], language: str, gold_files: list[Path]) -> tuple[bytes, bytes]:
    """The gold, and a lexicon of its words among the language's commonest."""
    gold = _gold(read(gold_files))
    return gold_file(gold), wordlists.lexicon_with(gold, language)


def with_own_words(gold_files: list[Path], word_files: list[Path]) -> tuple[bytes, bytes]:
    """MorphAGram's gold, and a lexicon of its words among those of a list. The list has no counts, so each is 1."""
    gold = _gold(morphagram(gold_files))
    listed = (line.strip().lower() for line in read_lines(word_files))
    words = {word for word in listed if word.isalpha()} | gold.keys()
    return gold_file(gold), join_rows((word, 1) for word in sorted(words))


def _gold(analyses: Iterable[tuple[str, list[str]]]) -> dict[str, list[str]]:
    """The analyses of each word of letters. One whose morphs do not spell the word gives no boundaries."""
    gold: dict[str, list[str]] = {}
    for word, morphs in analyses:
        if word.isalpha() and "".join(morphs).lower() == word.lower():
            gold.setdefault(word.lower(), []).append(" ".join(morphs).lower())
    return sample(gold)


def sample(gold: dict[str, list[str]]) -> dict[str, list[str]]:
    """The gold in the order of the alphabet, or a seeded sample of one that is too large."""
    words = random.Random(0).sample(sorted(gold), min(len(gold), _MOST_WORDS))
    return {word: gold[word] for word in sorted(words)}


def gold_file(gold: dict[str, list[str]]) -> bytes:
    return join_rows((word, ", ".join(analyses)) for word, analyses in gold.items())

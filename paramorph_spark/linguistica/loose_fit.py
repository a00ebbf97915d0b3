"""Section 8: a known suffix suggests a stem, and the words that begin with it a signature."""

from collections import Counter

from paramorph_spark.linguistica.morphology import NULL, Morphology, known_cuts, starting_with
from paramorph_spark.settings import LinguisticaSettings

_MOST_SUFFIXES = 100
"""A string that starts more unanalysed words is no stem, and weighing it would take quadratic time."""


def loose_fit(morphology: Morphology, settings: LinguisticaSettings) -> None:
    """Try the longest stems first. One is kept if its signature is known, or if it shortens the description."""
    words, signatures = morphology.unanalysed(), morphology.signatures()
    known, counts = morphology.known_suffixes() - {NULL}, morphology.suffix_counts.copy()
    stems = {stem for word in words for stem, _ in known_cuts(word, known, morphology.min_stem_length)}
    for stem in sorted(stems, key=lambda stem: (-len(stem), stem)):
        family = starting_with(stem, words)
        if not 1 < len(family) <= _MOST_SUFFIXES:
            continue
        suffixes = [word[len(stem) :] for word in family if word not in morphology.stem_of]
        if len(suffixes) < 2 or known.isdisjoint(suffixes):
            continue
        is_shorter = _bits_split(morphology, stem, suffixes, counts) < _bits_whole(
            morphology, stem, suffixes, len(words)
        )
        if frozenset(suffixes) in signatures or is_shorter:
            for suffix in suffixes:
                morphology.cut(stem, suffix)


def _bits_whole(morphology: Morphology, stem: str, suffixes: list[str], unanalysed: int) -> float:
    """Each word is spelled out as a stem, with a pointer to it, and one to the signature of unanalysed words."""
    letter, pointer = morphology.letter_bits, morphology.pointer
    return sum((len(stem) + len(suffix)) * letter + pointer(1) + pointer(unanalysed) for suffix in suffixes)


def _bits_split(morphology: Morphology, stem: str, suffixes: list[str], counts: Counter[str]) -> float:
    """Equation 5, with a pointer for each word as before, and one to the new signature."""
    letter, pointer = morphology.letter_bits, morphology.pointer

    def suffix_bits(suffix: str) -> float:
        return pointer(counts[suffix]) if counts[suffix] else len(suffix) * letter + 2 * pointer(1)

    stem_bits = len(stem) * letter + len(suffixes) * pointer(1) + pointer(len(suffixes))
    return stem_bits + sum(map(suffix_bits, suffixes))

"""Section 8: a known suffix suggests a stem, and the words that begin with it a signature."""

from paramorph_spark.linguistica.morphology import NULL, Morphology, known_cuts, starting_with
from paramorph_spark.settings import LinguisticaSettings

_MOST_SUFFIXES = 100
"""A string that starts more unanalysed words is no stem, and weighing it would take quadratic time."""


def loose_fit(morphology: Morphology, settings: LinguisticaSettings) -> None:
    words, signatures = morphology.unanalysed(), morphology.signatures()
    known, counts = morphology.known_suffixes() - {NULL}, morphology.suffix_counts.copy()
    letter, pointer = morphology.letter_bits, morphology.pointer
    stems = {stem for word in words for stem, _ in known_cuts(word, known, morphology.min_stem_length)}
    for stem in sorted(stems, key=lambda stem: (-len(stem), stem)):
        if not 1 < len(family := starting_with(stem, words)) <= _MOST_SUFFIXES:
            continue
        suffixes = [word[len(stem) :] for word in family if word not in morphology.stem_of]
        if len(suffixes) < 2 or known.isdisjoint(suffixes):
            continue
        whole = sum((len(stem) + len(each)) * letter + pointer(1) + pointer(len(words)) for each in suffixes)
        # Equation 5, with a pointer for each word as before, and one to the new signature.
        split = len(stem) * letter + len(suffixes) * pointer(1) + pointer(len(suffixes))
        split += sum(pointer(counts[x]) if counts[x] else len(x) * letter + 2 * pointer(1) for x in suffixes)
        if frozenset(suffixes) in signatures or split < whole:
            for each in suffixes:
                morphology.cut(stem, each)

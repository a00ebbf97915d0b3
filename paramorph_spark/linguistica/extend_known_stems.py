"""Section 7: the stems of robust signatures find new suffixes."""

from collections import Counter

from paramorph_spark.linguistica.morphology import Morphology, known_cuts, robustness
from paramorph_spark.settings import LinguisticaSettings


def extend_known_stems(morphology: Morphology, settings: LinguisticaSettings) -> None:
    """What follows a trusted stem in enough unanalysed words is a suffix, and those words are cut there."""
    trusted: set[str] = set()
    for signature, stems in morphology.signatures().items():
        if robustness(signature, stems) >= settings.min_robustness:
            trusted.update(stems)
    words, shortest = morphology.unanalysed(), morphology.min_stem_length
    counts = Counter(word[cut:] for word in words for cut in range(shortest, len(word) + 1) if word[:cut] in trusted)
    accepted = {suffix for suffix, count in counts.items() if count >= settings.min_suffix_words}
    for word in words:
        for stem, suffix in known_cuts(word, accepted, shortest):
            if stem in trusted:
                morphology.cut(stem, suffix)
                break

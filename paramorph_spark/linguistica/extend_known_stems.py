"""Section 7: the stems of robust signatures find new suffixes."""

from collections import Counter

from paramorph_spark.linguistica.morphology import Morphology, known_cuts, robustness
from paramorph_spark.settings import LinguisticaSettings


def extend_known_stems(morphology: Morphology, settings: LinguisticaSettings) -> None:
    signatures = morphology.signatures().items()
    trusted = {stem for item in signatures if robustness(*item) >= settings.min_robustness for stem in item[1]}
    words, shortest = morphology.unanalysed(), morphology.min_stem_length
    counts = Counter(word[cut:] for word in words for cut in range(shortest, len(word) + 1) if word[:cut] in trusted)
    accepted = {suffix for suffix, count in counts.items() if count >= settings.min_suffix_words}
    for word in words:
        if cut := next((cut for cut in known_cuts(word, accepted, shortest) if cut[0] in trusted), None):
            morphology.cut(*cut)

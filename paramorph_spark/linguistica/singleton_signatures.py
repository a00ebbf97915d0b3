"""Section 9: cut each remaining word where the length of the stem and the frequency of the suffix are likeliest."""

from collections import Counter

from paramorph_spark.linguistica.morphology import NULL, Morphology, known_cuts
from paramorph_spark.settings import LinguisticaSettings


def singleton_signatures(morphology: Morphology, settings: LinguisticaSettings) -> None:
    words, known = morphology.unanalysed(), morphology.known_suffixes()
    lengths = Counter(map(len, [*morphology.suffixes_of, *words]))
    counts = morphology.suffix_counts + Counter([NULL])
    for word in words:
        cuts = known_cuts(word, known, morphology.min_stem_length)
        stem, suffix = max(cuts, key=lambda cut: lengths[len(cut[0])] * counts[cut[1]], default=(word, NULL))
        if suffix:
            morphology.cut(stem, suffix)

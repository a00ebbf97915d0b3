"""Section 6: find new stems whose words fill a known signature, the most robust signature first."""

from collections import defaultdict

from paramorph_spark.linguistica.morphology import Morphology, by_robustness, known_cuts
from paramorph_spark.settings import LinguisticaSettings


def extend_known_signatures(morphology: Morphology, settings: LinguisticaSettings) -> None:
    suffixes, stems_with = morphology.known_suffixes(), defaultdict(set)
    for word in morphology.unanalysed():
        for stem, suffix in known_cuts(word, suffixes, settings.min_signature_stem_length):
            stems_with[suffix].add(stem)
    for signature, stems in by_robustness(morphology.signatures()):
        if len(stems) < 2 or len(signature) < 2:
            continue
        for stem in sorted(set.intersection(*sorted((stems_with[suffix] for suffix in signature), key=len))):
            if all(stem + suffix not in morphology.stem_of for suffix in signature):
                for suffix in sorted(signature):
                    morphology.cut(stem, suffix)

"""Section 5: analyse the words that are a known stem and a known suffix."""

from paramorph_spark.linguistica.morphology import Morphology, known_cuts
from paramorph_spark.settings import LinguisticaSettings


def known_stems_to_known_suffixes(morphology: Morphology, settings: LinguisticaSettings) -> None:
    suffixes = morphology.known_suffixes()
    uses = {stem: len(taken) for stem, taken in morphology.suffixes_of.items()}
    for word in morphology.unanalysed():
        if cuts := [cut for cut in known_cuts(word, suffixes, 1) if cut[0] in uses]:
            morphology.cut(*max(cuts, key=lambda cut: uses[cut[0]]))

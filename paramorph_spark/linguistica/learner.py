"""The steps, in the paper's order."""

from paramorph_spark.linguistica.allomorphy import allomorphy
from paramorph_spark.linguistica.check_signatures import check_signatures
from paramorph_spark.linguistica.extend_known_signatures import extend_known_signatures
from paramorph_spark.linguistica.extend_known_stems import extend_known_stems
from paramorph_spark.linguistica.known_stems_to_known_suffixes import known_stems_to_known_suffixes
from paramorph_spark.linguistica.loose_fit import loose_fit
from paramorph_spark.linguistica.morphology import Morphology
from paramorph_spark.linguistica.singleton_signatures import singleton_signatures
from paramorph_spark.linguistica.successor_frequency import successor_frequency
from paramorph_spark.model.analysis import Analysis
from paramorph_spark.model.lexicon import Lexicon
from paramorph_spark.settings import Settings

STEPS = {
    "successor_frequency": successor_frequency,
    "check_signatures": check_signatures,
    "known_stems_to_known_suffixes": known_stems_to_known_suffixes,
    "extend_known_signatures": extend_known_signatures,
    "extend_known_stems": extend_known_stems,
    "loose_fit": loose_fit,
    "check_signatures_again": check_signatures,
    "singleton_signatures": singleton_signatures,
    "allomorphy": allomorphy,
}


def learn_linguistica(lexicon: Lexicon, settings: Settings) -> Analysis:
    morphology = Morphology(lexicon.words, settings.min_stem_length)
    lengths = {"unanalysed": morphology.description_length()}
    for name, step in STEPS.items():
        if getattr(settings.linguistica, name):
            step(morphology, settings.linguistica)
            lengths[name] = morphology.description_length()
    stems = [morphology.stem_of.get(word, word) for word in lexicon.words]
    bases = [morphology.base_of.get(word, stem) for word, stem in zip(lexicon.words, stems, strict=True)]
    return Analysis.from_stems(lexicon, stems, bases, rules=morphology.rules, facts={"description_length": lengths})

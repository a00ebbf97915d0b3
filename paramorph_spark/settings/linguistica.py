"""The thresholds and steps of Goldsmith's learner: the `[linguistica]` table of a settings file."""

from dataclasses import dataclass

from paramorph_spark.settings.fields import Checked, setting


@dataclass(frozen=True, kw_only=True)
class LinguisticaSettings(Checked):
    """Linguistica"""

    min_suffix_words: int = setting(3, "Sections 3.2 and 7: the words that a new suffix needs.", minimum=1)
    large_signature: int = setting(25, "Section 3.2: the stems that let any signature pass.", minimum=1)
    max_entropy: float = setting(1.4, "Section 4: stem endings with less entropy are suspect.", minimum=0)
    max_shift: int = setting(4, "Section 4: the most letters moved from stems to suffixes.", minimum=1)
    min_signature_stem_length: int = setting(2, "Section 6: the shortest stem of a known signature.", minimum=1)
    min_robustness: int = setting(10, "Section 7: the robustness that lets a stem find suffixes.", minimum=0)
    allomorphy_signatures: int = setting(5, "Section 10: the signatures that a deletion needs.", minimum=1)
    allomorphy_stems: int = setting(50, "Section 10: the stems that a rule needs.", minimum=1)
    successor_frequency: bool = setting(True, "Section 3.")
    check_signatures: bool = setting(True, "Section 4.")
    known_stems_to_known_suffixes: bool = setting(True, "Section 5.")
    extend_known_signatures: bool = setting(True, "Section 6.")
    extend_known_stems: bool = setting(True, "Section 7.")
    loose_fit: bool = setting(True, "Section 8.")
    check_signatures_again: bool = setting(True, "Section 8.")
    singleton_signatures: bool = setting(True, "Section 9.")
    allomorphy: bool = setting(True, "Section 10.")
    deletion_by_analogy: bool = setting(True, "Not in the paper: restore a deleted letter on stems that end alike.")

"""Settings of the lexeme stage."""

from dataclasses import dataclass

from paramorph_spark.settings.fields import Checked, setting


@dataclass(frozen=True, kw_only=True)
class LexemeSettings(Checked):
    """Lexemes"""

    lexemes: bool = setting(True, "Learn lexemes, suffix chains, prefixes and spelling rules after the method.")
    lexeme_threshold: float = setting(
        0.25,
        "The affinity at which forms join a lexeme; raise it for precision, lower it for recall.",
        minimum=0.05,
        maximum=1,
    )

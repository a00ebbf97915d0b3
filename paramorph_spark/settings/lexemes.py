"""Settings of the lexeme stage."""

from dataclasses import dataclass

from paramorph_spark.settings.fields import Checked, setting


@dataclass(frozen=True, kw_only=True)
class LexemeSettings(Checked):
    """Lexemes"""

    lexemes: bool = setting(True, "Learn lexemes, suffix chains, prefixes and spelling rules after the method.")

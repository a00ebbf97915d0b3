"""Every setting that can change a result."""

from dataclasses import dataclass, field

from paramorph_spark.settings.corpus import CountSettings, LexiconSettings
from paramorph_spark.settings.lexemes import LexemeSettings
from paramorph_spark.settings.linguistica import LinguisticaSettings
from paramorph_spark.settings.method import MethodSettings


@dataclass(frozen=True, kw_only=True)
class Settings(LexemeSettings, MethodSettings, LexiconSettings, CountSettings):
    """All the settings of `learn`. Each stage asks only for its own group."""

    linguistica: LinguisticaSettings = field(default_factory=LinguisticaSettings)

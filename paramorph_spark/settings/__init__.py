"""Every setting that can change a result."""

from dataclasses import dataclass, field

from paramorph_spark.settings.corpus import CountSettings, LexiconSettings
from paramorph_spark.settings.lexemes import LexemeSettings
from paramorph_spark.settings.linguistica import LinguisticaSettings
from paramorph_spark.settings.method import MethodSettings
from paramorph_spark.settings.teaching import TeachingSettings


@dataclass(frozen=True, kw_only=True)
class Settings(TeachingSettings, LexemeSettings, MethodSettings, LexiconSettings, CountSettings):
    """All the settings of `pipeline.learn`. Each stage asks only for its own group.

    Each keyword is the flag of `paramorph learn` that has its name, and `linguistica` holds that method's thresholds.

    Raises:
        InputError: A value has the wrong type, or is out of range.

    Example:
        >>> settings = Settings(method="linguistica", max_words=20_000)
        >>> settings.max_words, settings.min_stem_length
        (20000, 3)
    """

    linguistica: LinguisticaSettings = field(default_factory=LinguisticaSettings)

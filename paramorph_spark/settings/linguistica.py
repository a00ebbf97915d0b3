"""The thresholds and steps of Goldsmith's learner: the `[linguistica]` table of a settings file."""

from dataclasses import dataclass

from paramorph_spark.settings.fields import Checked


@dataclass(frozen=True, kw_only=True)
class LinguisticaSettings(Checked):
    """Linguistica"""

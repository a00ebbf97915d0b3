"""Checking the settings for reading, before any work starts."""

import dataclasses
from typing import TypeVar

from paramorph_spark.inputs.identification import check_installed
from paramorph_spark.inputs.paths import language_pattern
from paramorph_spark.settings.corpus import CountSettings
from paramorph_spark.text.decoding import check_encoding
from paramorph_spark.text.languages import checked_name, wanted_languages
from paramorph_spark.text.symbols import resolve_symbols
from paramorph_spark.text.words import checked_letters

S = TypeVar("S", bound=CountSettings)


def checked_settings(settings: S) -> S:
    """The same settings, with a file of symbols read in, and the letters in order."""
    checked_name(settings.language)
    wanted_languages(settings.languages)
    check_encoding(settings.encoding)
    language_pattern(settings)
    if settings.identify_language:
        check_installed()
    if settings.letters is not None:
        settings = dataclasses.replace(settings, letters=checked_letters(settings.letters))
    if settings.symbols is None:
        return settings
    return dataclasses.replace(settings, symbols=resolve_symbols(settings.symbols))

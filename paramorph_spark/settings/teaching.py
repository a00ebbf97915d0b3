"""The files by which a user teaches a language."""

from dataclasses import dataclass

from paramorph_spark.settings.fields import Checked, setting


@dataclass(frozen=True, kw_only=True)
class TeachingSettings(Checked):
    """Teaching"""

    corrections: tuple[str, ...] = setting(
        (),
        "FILE or LANG=FILE: a table with the column word, and any of lexeme, morphs and language. "
        "Its words get exactly those, and teach the rest. May be repeated.",
    )
    headwords: tuple[str, ...] = setting(
        (),
        "FILE or LANG=FILE: a dictionary's citation forms, as any word list. They name the lexemes. May be repeated.",
    )

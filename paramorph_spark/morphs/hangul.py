"""Hangul, whose endings may begin inside a syllable: 만난다 is 만나 and ㄴ다."""

import re
import unicodedata

from paramorph_spark.lexemes.letters import INNER_JAMO

JAMO = "[\u1100-\u11ff]"
"""A regular expression for a letter that stands outside any syllable."""
_SYLLABLES = re.compile("[\uac00-\ud7a3]+")


def has_syllables(text: str) -> bool:
    return _SYLLABLES.search(text) is not None


def is_inner_jamo(letter: str) -> bool:
    """Whether it is a vowel or a final consonant, with which no syllable starts."""
    return ord(letter) in INNER_JAMO


def to_jamo(word: str) -> str:
    """Other scripts' letters keep their accents."""
    return _SYLLABLES.sub(lambda found: unicodedata.normalize("NFD", found[0]), word)


def to_syllables(word: str) -> str:
    return unicodedata.normalize("NFC", word)

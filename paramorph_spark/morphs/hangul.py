"""Hangul, whose endings may begin inside a syllable: 만난다 is 만나 and ㄴ다."""

import re
import unicodedata

INNER_JAMO = "\u1160-\u11ff"
"""The vowels and final consonants, as a range of a regular expression. No syllable starts with one."""
_SYLLABLES = re.compile("[\uac00-\ud7a3]+")


def has_syllables(text: str) -> bool:
    return _SYLLABLES.search(text) is not None


def to_jamo(word: str) -> str:
    """Other scripts' letters keep their accents."""
    return _SYLLABLES.sub(lambda found: unicodedata.normalize("NFD", found[0]), word)


def to_syllables(word: str) -> str:
    return unicodedata.normalize("NFC", word)

"""The letters by which words are compared: accents are set aside, and a Hangul syllable is its jamo."""

import re
import unicodedata

INNER_JAMO = range(0x1161, 0x1200)
"""The code points of the vowels and final consonants of Hangul, which start no syllable."""
VOWEL_JAMO = range(0x1161, 0x11A8)
JAMO = "[\u1100-\u11ff]"
"""A regular expression for a Hangul letter that stands outside any syllable."""
_SYLLABLES = re.compile("[\uac00-\ud7a3]+")
_ETHIOPIC = range(0x1200, 0x1358)
"""Each of these signs is a consonant with a vowel. A consonant's signs stand together, in a row of eight."""
_LENGTH_MARKS = "\u02d0\u02d1"
"""Phonetic spelling writes them after a long sound, where other spellings put an accent on it."""
_KANA_VOICING, _VIRAMA = 8, 9
_VOWEL_AND_TONE_SIGNS = range(36, 200)
"""The combining classes of Syriac, Telugu, Thai, Lao and Tibetan signs, which spell as much as a letter does."""


def is_accent(character: str) -> bool:
    """Whether a character is a mark that may come and go between the forms of one word."""
    kind = unicodedata.combining(character)
    return character in _LENGTH_MARKS or (kind not in (0, _KANA_VOICING, _VIRAMA) and kind not in _VOWEL_AND_TONE_SIGNS)


def letter_and_accents(character: str) -> tuple[str, int]:
    """A character's plain letter, which is empty for a lone accent, and a number that stands for its accents."""
    if (code := ord(character)) in _ETHIOPIC:
        return chr(code - code % 8), code % 8
    parts = unicodedata.normalize("NFD", character)
    letters = "".join(part for part in parts if not is_accent(part))
    return letters if len(letters) < 2 else character, sum(ord(part) for part in parts if is_accent(part))


class _PlainLetters(dict[int, str]):
    """A table for `str.translate` that fills itself."""

    def __missing__(self, code: int) -> str:
        self[code] = "".join(part for part in unicodedata.normalize("NFD", chr(code)) if not is_accent(part))
        return self[code]


_PLAIN_LETTERS = _PlainLetters()


def skeleton(word: str) -> str:
    """The word's letters without accents: `häuser` gives `hauser`."""
    return word if word.isascii() else word.translate(_PLAIN_LETTERS)


def has_syllables(text: str) -> bool:
    return _SYLLABLES.search(text) is not None


def to_jamo(word: str) -> str:
    """Hangul's endings may begin inside a syllable: 만난다 is 만나 and ㄴ다. Other scripts stay as they are."""
    return _SYLLABLES.sub(lambda found: unicodedata.normalize("NFD", found[0]), word)


def to_syllables(word: str) -> str:
    return unicodedata.normalize("NFC", word)


def shared_length(one: str, other: str) -> int:
    """The length of the longest common prefix."""
    length = 0
    for mine, theirs in zip(one, other, strict=False):
        if mine != theirs:
            break
        length += 1
    return length

"""The letters by which words are compared: accents are set aside, and a Hangul syllable is its jamo."""

import unicodedata

INNER_JAMO = range(0x1160, 0x1200)
"""The code points of the vowels and final consonants of Hangul, which start no syllable."""
_KANA_VOICING, _VIRAMA = 8, 9
_VOWEL_AND_TONE_SIGNS = range(36, 200)
"""The combining classes of Syriac, Telugu, Thai, Lao and Tibetan signs, which spell as much as a letter does."""


def is_accent(character: str) -> bool:
    """Whether a character is a mark that may come and go between the forms of one word."""
    kind = unicodedata.combining(character)
    return kind not in (0, _KANA_VOICING, _VIRAMA) and kind not in _VOWEL_AND_TONE_SIGNS


class _PlainLetters(dict[int, str]):
    """A table for `str.translate` that fills itself."""

    def __missing__(self, code: int) -> str:
        self[code] = "".join(part for part in unicodedata.normalize("NFD", chr(code)) if not is_accent(part))
        return self[code]


_PLAIN_LETTERS = _PlainLetters()


def skeleton(word: str) -> str:
    """The word's letters without accents: `häuser` gives `hauser`."""
    return word if word.isascii() else word.translate(_PLAIN_LETTERS)


def shared_length(one: str, other: str) -> int:
    """The length of the longest common prefix."""
    length = 0
    for mine, theirs in zip(one, other, strict=False):
        if mine != theirs:
            break
        length += 1
    return length


def cut_after(word: str, length: int) -> tuple[str, str]:
    """The word's two parts, with their accents, when it is cut after `length` letters of its skeleton."""
    if word.isascii():
        return word[:length], word[length:]
    decomposed = unicodedata.normalize("NFD", word)
    starts = [place for place, character in enumerate(decomposed) if not is_accent(character)]
    cut = starts[length] if length < len(starts) else len(decomposed)
    return unicodedata.normalize("NFC", decomposed[:cut]), unicodedata.normalize("NFC", decomposed[cut:])

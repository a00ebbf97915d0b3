"""Greek accents: the one that a word loses in capitals, and the second one that the next word may give it."""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Iterable

import regex

from paramorph_spark.text.signs import any_sign

ACCENTED = "άέήίόύώΐΰϊϋ"
UNACCENTED = "αεηιουωιυιυ"
_WITHOUT_ACCENTS = str.maketrans(ACCENTED, UNACCENTED)
_WITHOUT_STRESS = str.maketrans("άέήίόύώΐΰ", "αεηιουωϊϋ")
_HAS_STRESS = re.compile("[άέήίόύώΐΰ]")
_CONSONANTS = "[^αεηιουω]*"
_ONE_SYLLABLE = re.compile(f"{_CONSONANTS}(?:[εο]?ι|υ)?(?:[αεου]ι|[αεο]υ|[αεηιουω]){_CONSONANTS}")
"""Such a word has no accent in small letters either, and may differ by that alone from another: πως, πώς."""

_WITH_AN_ACCENT = any_sign(
    letter
    for letter in map(chr, [*range(0x386, 0x3CF), *range(0x1F00, 0x2000)])
    if letter.isalpha() and {"\u0300", "\u0301", "\u0342"} & set(unicodedata.normalize("NFD", letter))
)
has_accent = re.compile(_WITH_AN_ACCENT).search
_has_two_accents = re.compile(f"{_WITH_AN_ACCENT}.*{_WITH_AN_ACCENT}").search
SECOND_ACCENTS = [
    (rf"(?<={_WITH_AN_ACCENT}\p{{L}}*){accented}(?={_CONSONANTS}$)", plain)
    for accented, plain in zip("άέήίόύώΐΰᾴῄῴ", "αεηιουωϊϋᾳῃῳ", strict=True)
]
"""For each vowel, a pattern that finds it as a word's last, with an acute that is not the word's first accent."""


def without_second_accent(word: str) -> str:
    """`ἄνθρωπός` is `ἄνθρωπος`."""
    if _has_two_accents(word):
        for pattern, plain in SECOND_ACCENTS:
            word = regex.sub(pattern, plain, word)
    return word


def lost_accents(words: Iterable[str]) -> dict[str, str]:
    """For each spelling without accents that just one of `words` could have, that word."""
    accented = defaultdict(list)
    for word in filter(_HAS_STRESS.search, words):
        accented[word.translate(_WITHOUT_ACCENTS)].append(word)
    found = {bare: own[0] for bare, own in accented.items() if len(own) == 1 and not _ONE_SYLLABLE.fullmatch(bare)}
    # Capitals keep a diaeresis.
    return found | {word.translate(_WITHOUT_STRESS): word for word in found.values()}

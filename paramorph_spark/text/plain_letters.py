"""A word's letters as someone would type them who has no keys for its signs."""

import functools
import re
import unicodedata

_MADE_FROM_A_LETTER = re.compile(r"LATIN SMALL LETTER (?:DOTLESS ([A-Z])|([A-Z]) WITH .*)")


def plain_letters(word: str) -> str:
    """`ł`, `ø` and `ı` have no accent to take off, so their names say what they are. What is no letter goes."""
    return "".join(map(_plain, word))


@functools.cache
def _plain(sign: str) -> str:
    if named := _MADE_FROM_A_LETTER.fullmatch(unicodedata.name(sign, "")):
        return (named[1] or named[2]).lower()
    return sign if unicodedata.category(sign)[0] in "LMN" else ""

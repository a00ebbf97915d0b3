"""What a tokenizer does with each character, as a table for a kernel.

The table is filled by asking the tokenizer itself, so the definition of a word still stands only in `text/`.
A character whose fate depends on its neighbours is UNUSUAL, and a chunk that has one goes to the tokenizer.
"""

import unicodedata

import numpy as np
import regex

from paramorph_spark.text.accents import has_accent
from paramorph_spark.text.lookalikes import is_cyrillic, is_latin
from paramorph_spark.text.repairs import GARBLED_FIRST, GARBLED_NEXT
from paramorph_spark.text.words import ALWAYS_JOINS, INVISIBLE, Tokenizer

KNOWN = 1 << 0
"""A character with no other trait parts words."""
UNUSUAL = 1 << 1
IN_WORDS = 1 << 2
LETTER = 1 << 3
DIGIT = 1 << 4
CAPITAL = 1 << 5
IGNORED = 1 << 6
"""It is in words, but not in their stored spelling."""
JOINS = 1 << 7
"""It stays in a word if letters stand on both its sides."""
MAY_JOIN = 1 << 8
"""Between some letters it stays, so there the tokenizer decides."""
MAY_END_A_WORD = 1 << 9
STARTS_GARBLED = 1 << 10
GOES_ON_GARBLED = 1 << 11
UNSPACED = 1 << 12
"""It is in a script without spaces, so its chunk is split before it is read."""
LATIN = 1 << 13
CYRILLIC = 1 << 14
"""A chunk with both scripts may hold look-alikes."""
ACCENTED = 1 << 15
"""A Greek word with two accents may lose one."""

_CODE_POINTS = 0x110000
_INDIC = range(0x0900, 0x10A0)
"""From Devanagari to Myanmar, marks compose only with letters that have no case and are never respelled."""
_composes = regex.compile(r"\p{NFC_QC=Maybe}").match
_kind = regex.compile(r"(?P<letter>\p{L})|(?P<digit>\p{N})|(?P<mark>\p{M})").match
_always_joins = regex.compile(ALWAYS_JOINS).match


class Characters:
    """`traits` and `stored` are indexed by code point. Only the pages that are used take memory."""

    def __init__(self, tokenizer: Tokenizer) -> None:
        self._tokenizer = tokenizer
        self.traits = np.zeros(_CODE_POINTS, np.uint16)
        self.stored = np.zeros(_CODE_POINTS, np.uint32)

    def meet(self, code_points: np.ndarray) -> None:
        """Fill in the rows that are still missing."""
        new = np.bincount(code_points[self.traits[code_points] == 0])
        for code_point in np.flatnonzero(new).tolist():
            traits, stored = _describe(chr(code_point), self._tokenizer)
            traits |= _describe_script(chr(code_point), self._tokenizer)
            self.traits[code_point], self.stored[code_point] = KNOWN | traits, ord(stored or "\0")


def _describe(sign: str, tokenizer: Tokenizer) -> tuple[int, str]:
    """A character's traits, and what it is stored as."""
    folding = tokenizer.folding
    garbled = STARTS_GARBLED * (sign in GARBLED_FIRST) | GOES_ON_GARBLED * (sign in GARBLED_NEXT) if folding else 0
    if sign == "\n" or sign in f"{INVISIBLE}\ufffd":
        return UNUSUAL, ""
    if sign.isspace():
        return garbled, ""
    if not tokenizer.splits_words:
        return _describe_in_words(sign, LETTER, tokenizer)
    if sign in tokenizer.note_marks or (folding and (sign == "&" or folding.may_start_a_word(sign))):
        return UNUSUAL, ""
    if sign in tokenizer.letters:
        # Like a mark, it makes no word alone.
        traits, stored = _describe_in_words(sign, LETTER * sign.isalpha(), tokenizer)
        return traits | garbled, stored
    if sign == "@":
        return UNUSUAL, ""
    if kind := _kind(sign):
        traits, stored = _describe_in_words(
            sign, {"letter": LETTER, "digit": DIGIT, "mark": 0}[kind.lastgroup], tokenizer
        )
        return traits | garbled, stored
    if folding and folding.may_end_a_word(sign):
        return MAY_END_A_WORD | MAY_JOIN | garbled, ""
    if _always_joins(sign):
        stored = tokenizer.respell(sign)
        is_plain = not folding or not (folding.may_be_respelled(sign) or folding.may_be_respelled(stored))
        return (JOINS | garbled, stored) if is_plain else (MAY_JOIN | garbled, "")
    return MAY_JOIN * bool(folding and folding.may_join(sign)) | garbled, ""


def _describe_script(sign: str, tokenizer: Tokenizer) -> int:
    traits = UNSPACED * tokenizer.needs_splitting(sign)
    if tokenizer.folding and tokenizer.folding.one_script:
        traits |= LATIN * bool(is_latin(sign)) | CYRILLIC * bool(is_cyrillic(sign))
    return traits | ACCENTED * bool("second accent" in tokenizer.habits and has_accent(sign))


def _describe_in_words(sign: str, kind: int, tokenizer: Tokenizer) -> tuple[int, str]:
    if not unicodedata.is_normalized("NFC", sign) or (_composes(sign) and ord(sign) not in _INDIC):
        return UNUSUAL, ""
    if tokenizer.folding and tokenizer.folding.may_be_respelled(sign):
        return (IN_WORDS | kind | IGNORED if tokenizer.folding.is_ignored(sign) else UNUSUAL), ""
    spelled = tokenizer.respell(sign)
    lower = tokenizer.lower(spelled)
    # Greek's final sigma, and an Irish capital after a mutation, depend on the letter before them.
    if len(lower) != 1 or tokenizer.lower(f"n{spelled}") != f"n{lower}":
        return UNUSUAL, ""
    return IN_WORDS | kind | CAPITAL * (lower != spelled), spelled if tokenizer.keep_case else lower

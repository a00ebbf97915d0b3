"""What a word is."""

import functools
import unicodedata
from typing import Any

import regex

from paramorph_spark.errors import InputError
from paramorph_spark.settings.corpus import WORD_DEFINITION
from paramorph_spark.text.addresses import address_pattern
from paramorph_spark.text.folding import folding_of
from paramorph_spark.text.languages import standard_tag
from paramorph_spark.text.repairs import join_line_hyphens, mend_garbled, unescape_entities
from paramorph_spark.text.signs import any_sign
from paramorph_spark.text.unspaced import has_unspaced, split_chunk
from paramorph_spark.text.writing_systems import Letters, facts_of

MAX_LETTERS = 64
LONGEST_TOKEN = 4 * MAX_LETTERS
"""A longer token is too long however its letters are composed."""
DROP_REASONS = ("digits", "capitalized", "too_long", "addresses", "damaged", "no_letters")

INVISIBLE = "\u00ad\ufeff"
ALWAYS_JOINS = r"['’\u200c\u200d]"
RAISED_DIGITS = "⁰¹²³⁴⁵⁶⁷⁸⁹"
_ONE_SIGN_TYPED_SEVERAL_WAYS = ("'’", "-‐‑")
_PLAIN = str.maketrans({"’": "'", **dict.fromkeys(INVISIBLE)})
_MUTATION_BEFORE_CAPITAL = regex.compile("(?<=^[nt])(?=[AEIOUÁÉÍÓÚ])")


def checked_letters(letters: str) -> str:
    """`--letters` as a manifest stores it: each sign once and in order, with no spaces."""
    signs = set("".join(unicodedata.normalize("NFC", letters).split()))
    if unusable := sorted(sign for sign in signs if unicodedata.category(sign) in ("Cc", "Cs") or sign == "\ufffd"):
        raise InputError(f"--letters holds {unusable[0]!a}, which can be no letter; type the signs in UTF-8.")
    return "".join(sorted(signs - set(INVISIBLE)))


class Tokenizer:
    """`pieces` splits what has no spaces, `pattern` finds the tokens in each piece, and `read` makes a word of each."""

    def __init__(
        self,
        language: str,
        *,
        tokenizer: str = "words",
        spelling: str = "fold",
        keep_case: bool = False,
        drop_capitalized: bool = False,
        letters: str = "",
        definition: int = WORD_DEFINITION,
        is_split: bool = False,
    ) -> None:
        """`is_split` says that the input is words already, even in a script without spaces."""
        self.definition, self.splits_words = definition, tokenizer == "words"
        self.splits_unspaced = self.splits_words and definition > 1 and not is_split
        self.keep_case, self.drop_capitalized = keep_case, drop_capitalized
        self.letters = _all_letters(letters, language, definition)
        """The signs that count as letters, though Unicode does not call them so."""
        self.note_marks = "".join(sign for sign in RAISED_DIGITS if definition > 1 and sign not in self.letters)
        """At a word's edge these number a note or a verse, and are no part of the word."""
        self._address = address_pattern(definition, self.letters)
        self.folding = folding_of(language, definition) if spelling == "fold" and self.splits_words else None
        self.habits = self.folding.habits if self.folding else set()
        if spelling == "fold":
            self.dotless_i = "dotless i" in folding_of(language).habits
        else:
            self.dotless_i = (standard_tag(language) or language).split("-")[0] in ("tr", "az")

    @functools.cached_property
    def pattern(self) -> Any:
        if not self.splits_words:
            return regex.compile(r"\S+")
        marks = any_sign(self.note_marks)
        in_words = rf"[[\p{{L}}\p{{M}}\p{{N}}\ufffd{any_sign(self.letters)}]--{marks}]"
        run = f"{in_words}[{in_words}{INVISIBLE}]*+"
        word = f"{run}(?:(?:{ALWAYS_JOINS}|{marks}++){run})*+"
        if folding := self.folding:
            joiner = f"(?:{ALWAYS_JOINS}|{marks}++|{folding.inner_signs}++)"
            word = f"{folding.first_signs}?{run}(?:{joiner}{run})*+{folding.final_signs}?"
        if "doubling" in self.habits and "-" not in self.letters:
            word = rf"(?i-f:(\p{{L}}{{2,}}+)[-‐‑]\1)(?!{in_words})|{word}"
        return regex.compile(f"{self._address}|{word}|{marks}++", regex.V1)

    @functools.cached_property
    def _reason_to_drop(self) -> Any:
        digit = rf"[\p{{N}}--{any_sign(self.letters)}]"
        bad_sign = rf"(?P<damaged>\ufffd)|(?P<digits>{digit})"
        reasons = rf"(?P<addresses>^(?:{self._address})$)|^.*?(?:{bad_sign})|(?P<no_letters>^\P{{L}}*$)"
        return regex.compile(reasons, regex.V1).match

    def mend(self, chunk: str) -> str:
        """A chunk of text between spaces, with any wrong decoding undone."""
        return mend_garbled(chunk) if self.folding else chunk

    def chunks(self, text: str) -> list[str]:
        """What stands between a text's spaces, once its line ends and entities are repaired."""
        return (unescape_entities(join_line_hyphens(text, self.letters)) if self.folding else text).split()

    def needs_splitting(self, chunk: str) -> bool:
        return self.splits_unspaced and not chunk.isascii() and bool(has_unspaced(chunk))

    def pieces(self, chunk: str) -> list[str]:
        """Joined, they are the chunk again. Only a script without spaces gives more than one."""
        return split_chunk(chunk) if self.needs_splitting(chunk) else [chunk]

    def tokens(self, text: str) -> list[str]:
        """The tokens that counting finds in a text."""
        pieces = (piece for chunk in self.chunks(text) for piece in self.pieces(chunk))
        return [found[0] for piece in pieces for found in self.pattern.finditer(piece)]

    def read(self, token: str) -> tuple[str, str | None]:
        """The word, and the reason to drop it, if there is one."""
        if len(token) > LONGEST_TOKEN:
            return token, "too_long"
        if self.folding and self.folding.one_script and not token.isascii():
            token = self.folding.one_script.respell(unicodedata.normalize("NFC", token))
        if self.splits_words and not token.isalpha() and (found := self._reason_to_drop(token)):
            return token, found.lastgroup
        word = self.respell(token)
        lower = self.lower(word)
        if not word:
            return token, "no_letters" if self.splits_words else "damaged"
        if "\ufffd" in word:
            return word, "damaged"
        if len(word) > MAX_LETTERS:
            return word, "too_long"
        if self.drop_capitalized and lower != word:
            return word, "capitalized"
        return word if self.keep_case else lower, None

    def normalize(self, token: str) -> str | None:
        """The word, or None for a token that is dropped."""
        word, reason = self.read(token)
        return None if reason else word

    def respell(self, token: str) -> str:
        """The token in its stored spelling, but for case."""
        if token.isascii() and token.isalpha():
            return token
        word = unicodedata.normalize("NFC", token.translate(_PLAIN) if self.splits_words else token.strip("\ufeff"))
        return self.folding.fold(word) if self.folding else word

    def lower(self, word: str) -> str:
        if self.dotless_i:
            word = word.replace("I", "ı")
        if "hyphen before capitals" in self.habits:
            word = _MUTATION_BEFORE_CAPITAL.sub("-", word)
        return unicodedata.normalize("NFC", word.replace("İ", "i").lower())


def _all_letters(given: str, language: str, definition: int) -> str:
    typed_otherwise = (ways for ways in _ONE_SIGN_TYPED_SEVERAL_WAYS if set(ways) & set(given))
    anywhere = (fact.signs for fact in facts_of(language, definition) if isinstance(fact, Letters))
    return "".join(sorted({*given, *"".join([*typed_otherwise, *anywhere])}))

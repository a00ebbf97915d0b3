"""What a word is."""

import functools
import unicodedata
from typing import Any

import regex

from paramorph_spark.text.folding import folding_of
from paramorph_spark.text.languages import standard_tag
from paramorph_spark.text.repairs import join_line_hyphens, mend_garbled, unescape_entities

MAX_LETTERS = 64
LONGEST_TOKEN = 4 * MAX_LETTERS
"""A longer token is too long however its letters are composed."""
DROP_REASONS = ("digits", "capitalized", "too_long", "addresses", "damaged", "no_letters")

INVISIBLE = "\u00ad\ufeff"
_IN_WORDS = r"\p{L}\p{M}\p{N}\ufffd"
_RUN = rf"[{_IN_WORDS}][{_IN_WORDS}{INVISIBLE}]*+"
ALWAYS_JOINS = r"['’\u200c\u200d]"
_ADDRESS = r"(?i:(?:https?|ftp)://|www\.)\S++|[\w.+-]{1,64}+@[\w-]++\.[\w.-]++"
_DOUBLED = rf"(?i:(\p{{L}}{{2,}}+)[-‐‑]\1)(?![{_IN_WORDS}])"
_REASONS = regex.compile(
    rf"(?P<addresses>^(?:{_ADDRESS})$)|^.*?(?:(?P<damaged>\ufffd)|(?P<digits>\p{{N}}))|(?P<no_letters>^\P{{L}}*$)"
)
_PLAIN = str.maketrans({"’": "'", **dict.fromkeys(INVISIBLE)})
_MUTATION_BEFORE_CAPITAL = regex.compile("(?<=^[nt])(?=[AEIOUÁÉÍÓÚ])")


class Tokenizer:
    """`pattern` finds the tokens of running text, and `read` makes a word of each."""

    def __init__(
        self,
        language: str,
        *,
        tokenizer: str = "words",
        spelling: str = "fold",
        keep_case: bool = False,
        drop_capitalized: bool = False,
    ) -> None:
        self.splits_words = tokenizer == "words"
        self.keep_case, self.drop_capitalized = keep_case, drop_capitalized
        self.folding = folding_of(language) if spelling == "fold" and self.splits_words else None
        self.habits = self.folding.habits if self.folding else set()
        if spelling == "fold":
            self.dotless_i = "dotless i" in folding_of(language).habits
        else:
            self.dotless_i = (standard_tag(language) or language).split("-")[0] in ("tr", "az")

    @functools.cached_property
    def pattern(self) -> Any:
        if not self.splits_words:
            return regex.compile(r"\S+")
        if not self.folding:
            return regex.compile(rf"{_ADDRESS}|{_RUN}(?:{ALWAYS_JOINS}{_RUN})*+")
        joiner = f"(?:{ALWAYS_JOINS}|{self.folding.inner_signs}++)"
        doubled = f"{_DOUBLED}|" if "doubling" in self.habits else ""
        return regex.compile(rf"{_ADDRESS}|{doubled}{_RUN}(?:{joiner}{_RUN})*+{self.folding.final_signs}?")

    def mend(self, chunk: str) -> str:
        """A chunk of text between spaces, with any wrong decoding undone."""
        return mend_garbled(chunk) if self.folding else chunk

    def tokens(self, text: str) -> list[str]:
        """The tokens that counting finds in a text."""
        if self.folding:
            text = unescape_entities(join_line_hyphens(text))
        return [found[0] for part in text.split() for found in self.pattern.finditer(part)]

    def read(self, token: str) -> tuple[str, str | None]:
        """The word, and the reason to drop it, if there is one."""
        if len(token) > LONGEST_TOKEN:
            return token, "too_long"
        if self.splits_words and not token.isalpha() and (found := _REASONS.match(token)):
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

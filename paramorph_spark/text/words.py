"""What a word is."""

import unicodedata

import regex

from paramorph_spark.text.languages import base_language

MAX_LETTERS = 64
_INVISIBLE = "\u00ad\ufeff"
_RUN = rf"[\p{{L}}\p{{M}}\p{{N}}\ufffd][\p{{L}}\p{{M}}\p{{N}}\ufffd{_INVISIBLE}]*+"
_ADDRESS = r"(?i:(?:https?|ftp)://|www\.)\S++|[\w.+-]{1,64}+@[\w-]++\.[\w.-]++"
_WORDS = regex.compile(rf"{_ADDRESS}|{_RUN}(?:['’\u200c\u200d]{_RUN})*+")
_REASONS = regex.compile(
    rf"(?P<addresses>^(?:{_ADDRESS})$)|^.*?(?:(?P<damaged>\ufffd)|(?P<digits>\p{{N}}))|(?P<no_letters>^\P{{L}}*$)"
)
_PLAIN = str.maketrans({"’": "'", **dict.fromkeys(_INVISIBLE)})


class Tokenizer:
    """`pattern` finds the tokens of running text, and `read` makes a word of each."""

    def __init__(
        self, language: str, *, tokenizer: str = "words", keep_case: bool = False, drop_capitalized: bool = False
    ) -> None:
        self.splits_words = tokenizer == "words"
        self.pattern = _WORDS if self.splits_words else regex.compile(r"\S+")
        self.keep_case, self.drop_capitalized = keep_case, drop_capitalized
        self.dotless_i = base_language(language) in ("tr", "az")

    def read(self, token: str) -> tuple[str, str | None]:
        """The word, and the reason to drop it, if there is one."""
        if len(token) > 4 * MAX_LETTERS:
            return token, "too_long"
        if self.splits_words and not token.isalpha() and (found := _REASONS.match(token)):
            return token, found.lastgroup
        word = unicodedata.normalize("NFC", token.translate(_PLAIN) if self.splits_words else token.strip("\ufeff"))
        lower = self.lower(word)
        if "\ufffd" in word or not word:
            return word, "damaged"
        if len(word) > MAX_LETTERS:
            return word, "too_long"
        if self.drop_capitalized and lower != word:
            return word, "capitalized"
        return word if self.keep_case else lower, None

    def normalize(self, token: str) -> str | None:
        word, reason = self.read(token)
        return None if reason else word

    def lower(self, word: str) -> str:
        word = word.replace("I", "ı") if self.dotless_i else word
        return unicodedata.normalize("NFC", word.replace("İ", "i").lower())

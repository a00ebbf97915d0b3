"""Spelling a new token as a dataset spells its words."""

import unicodedata

from paramorph_spark.text.words import Tokenizer


class Lookup(Tokenizer):
    """The tokenizer that a dataset was made with. It drops no capitals, and folds case where the source had."""

    def __init__(
        self, language: str, *, tokenizer: str = "words", keep_case: bool = False, case_folded: bool = False
    ) -> None:
        self.case_folded = case_folded
        super().__init__(language, tokenizer=tokenizer, keep_case=keep_case and not case_folded)

    def lower(self, word: str) -> str:
        lower = super().lower(word)
        return unicodedata.normalize("NFC", lower.casefold()) if self.case_folded else lower

    def spell(self, text: str) -> str:
        """Like `normalize`, but what could be no word stays as it is."""
        return self.normalize(text) or text

"""Spelling a new token as a dataset spells its words."""

import unicodedata
from collections.abc import Mapping
from typing import Any

from paramorph_spark.corpus.words import Tokenizer


class Lookup(Tokenizer):
    """The tokenizer that a dataset was made with. It drops no capitals, and folds case where the source had."""

    def __init__(self, manifest: Mapping[str, Any]) -> None:
        settings = manifest.get("settings", {})
        self._folded = manifest.get("input", {}).get("case_folded", False)
        keep_case = settings.get("keep_case", False) and not self._folded
        super().__init__(manifest["language"], tokenizer=settings.get("tokenizer", "words"), keep_case=keep_case)

    def lower(self, word: str) -> str:
        lower = super().lower(word)
        return unicodedata.normalize("NFC", lower.casefold()) if self._folded else lower

    def spell(self, text: str) -> str:
        """Like `normalize`, but what could be no word stays as it is."""
        return self.normalize(text) or text

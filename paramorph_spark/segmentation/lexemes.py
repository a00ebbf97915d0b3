"""The lexemes of unseen words, in a dataset's own symbols."""

from __future__ import annotations

from typing import TYPE_CHECKING

from paramorph_spark.text.symbols import Symbols

if TYPE_CHECKING:
    from paramorph_spark.lexemes.unseen.guessing import Guess


class UnseenLexemes:
    def __init__(self, words: list[str], lexemes: list[str], symbols: Symbols | None, threshold: float) -> None:
        # The compiled kernels take half a second to load, which most outputs of `segment` are spared.
        from paramorph_spark.lexemes.unseen.guessing import Guesser, read_scorer

        self._symbols = symbols
        if symbols:
            words, lexemes = list(map(symbols.encode, words)), list(map(symbols.encode, lexemes))
        self._guesser = Guesser(words, lexemes, read_scorer(), threshold)

    def guess(self, word: str) -> Guess:
        if not self._symbols:
            return self._guesser.guess(word)
        found = self._guesser.guess(self._symbols.encode(word))
        return found._replace(lexeme=self._symbols.decode(found.lexeme))

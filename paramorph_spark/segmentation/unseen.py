"""The lexeme and the morphs of a word that the lexicon lacks, from what the dataset's table of words holds."""

from collections.abc import Sequence
from functools import cached_property

import pyarrow as pa

from paramorph_spark.lexemes.hosts import Hosts
from paramorph_spark.lexemes.unseen.guessing import Guess, Guesser
from paramorph_spark.model.analysis import Cut
from paramorph_spark.model.lexicon import Lexicon
from paramorph_spark.model.scorer import SHIPPED
from paramorph_spark.morphs.unseen import Cutter
from paramorph_spark.runtime.compiler.ahead import compile_ahead
from paramorph_spark.text.symbols import Symbols


class UnseenWords:
    """As in learning, a symbol of several letters is one letter until the result is spelled out."""

    def __init__(self, words: pa.Table, symbols: Symbols | None, threshold: float) -> None:
        compile_ahead("guessing", "cutting")
        self._words, self._symbols, self._threshold = words, symbols, threshold
        # The first release's Spark ML models hold no counts.
        counts = words["count"].to_pylist() if "count" in words.column_names else [1] * len(words)
        self._hosts = Hosts.of(Lexicon(self._encoded(words["word"]), counts))

    def guess_all(self, words: Sequence[str]) -> list[Guess]:
        if not (symbols := self._symbols):
            return self._guesser.guess_all(words)
        guesses = self._guesser.guess_all(list(map(symbols.encode, words)))
        return [guess._replace(lexeme=symbols.decode(guess.lexeme)) for guess in guesses]

    def cut(self, word: str) -> Cut:
        """Only for a dataset whose morphs were learned, and so have kinds."""
        if not self._symbols:
            return self._cutter.cut(word)
        morphs, kinds = self._cutter.cut(self._symbols.encode(word))
        return Cut(tuple(map(self._symbols.decode, morphs)), kinds)

    def _encoded(self, texts: pa.Array) -> list[str]:
        return list(map(self._symbols.encode, texts.to_pylist())) if self._symbols else texts.to_pylist()

    @cached_property
    def _guesser(self) -> Guesser:
        return Guesser(self._hosts, self._encoded(self._words["lexeme"]), SHIPPED, self._threshold)

    @cached_property
    def _cutter(self) -> Cutter:
        morphs, kinds = self._words["morphs"].combine_chunks(), self._words["morph_kinds"].combine_chunks()
        if self._symbols:
            morphs = pa.ListArray.from_arrays(morphs.offsets, self._encoded(morphs.values))
        return Cutter(self._hosts, morphs, kinds)

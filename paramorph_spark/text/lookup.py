"""Spelling a new token as a dataset spells its words."""

import unicodedata
from collections.abc import Collection, Iterable, Iterator
from typing import Any

from paramorph_spark.settings.corpus import WORD_DEFINITION
from paramorph_spark.text.accents import SECOND_ACCENTS, lost_accents
from paramorph_spark.text.symbols import LETTERS, PHONES, Symbols, spell_phones
from paramorph_spark.text.unspaced import split_chunk
from paramorph_spark.text.words import Tokenizer

_TYPED_SIGNS = {"'": "’ʼ", "ʻ": "'‘’", "ʼ": "'’", "״": '"'}
"""For each sign that words are stored with, what is commonly typed for it."""


class Lookup(Tokenizer):
    """The tokenizer that a dataset was made with. It drops no capitals, and folds case where the source had."""

    def __init__(
        self,
        language: str,
        *,
        tokenizer: str = "words",
        spelling: str = "fold",
        symbols: str = "letters",
        keep_case: bool = False,
        case_folded: bool = False,
        letters: str = "",
        definition: int = WORD_DEFINITION,
        came_split: bool = False,
    ) -> None:
        """`came_split` says that the dataset's words were not split by us, so it may have longer ones than we find."""
        super().__init__(
            language,
            tokenizer=tokenizer,
            spelling=spelling,
            keep_case=keep_case and not case_folded,
            letters=letters,
            definition=definition,
        )
        self.case_folded, self.symbols, self._came_split = case_folded, symbols, came_split
        self._never_split: Collection[str] = ()
        self._accented: dict[str, str] = {}

    def knowing(self, words: Collection[str]) -> "Lookup":
        """Let the lexicon settle what only it can: Greek in capitals, and a list's words in a script without spaces."""
        if self._came_split:
            self._never_split = words
        if "capitals lose accents" in self.habits:
            known = set(words)
            self._accented = {bare: word for bare, word in lost_accents(words).items() if bare not in known}
        return self

    def pieces(self, chunk: str) -> list[str]:
        return split_chunk(chunk, self._never_split) if self.needs_splitting(chunk) else [chunk]

    def read(self, token: str) -> tuple[str, str | None]:
        if self.symbols == PHONES:
            return spell_phones(token), None if token.strip() else "no_letters"
        word, reason = super().read(token)
        return self._accented.get(word, word), reason

    def lower(self, word: str) -> str:
        lower = super().lower(word)
        return unicodedata.normalize("NFC", lower.casefold()) if self.case_folded else lower

    def spell(self, text: str) -> str:
        """Like `normalize`, but what could be no word stays as it is."""
        return self.normalize(text) or text

    def symbols_of(self, words: Iterable[str]) -> Symbols | None:
        """The code for a lexicon's symbols. None where each letter is a symbol."""
        return None if self.symbols == LETTERS else Symbols(self.symbols, words, self.spell)

    def variants(self, word: str) -> list[str]:
        """The commonest other ways to type a stored word, which a search engine will meet: ёлка for елка."""
        found = dict.fromkeys(self._retyped(word)) if self.folding else {}
        return [variant for variant in found if variant != word and self.normalize(variant) == word]

    def _retyped(self, word: str) -> Iterator[str]:
        assert self.folding
        for fact in (fact for fact in self.folding.same_letters if not set(word).isdisjoint(fact.stored)):
            # A keyboard changes every letter. The first way to type a letter is the usual one.
            yield word.translate(str.maketrans(fact.stored[::-1], fact.typed[::-1]))
            # A writer may mark just one.
            for typed, stored in zip(fact.typed, fact.stored, strict=True):
                yield from (word[:at] + typed + word[at + 1 :] for at, letter in enumerate(word) if letter == stored)
        for stored, ways in _TYPED_SIGNS.items():
            if stored in word:
                yield from (word.replace(stored, typed) for typed in ways)

    def for_browser(self) -> dict[str, Any]:
        """What a page needs to spell a word as `normalize` does."""
        letters = self.folding.same_letters if self.folding else []
        respellings = [
            *([("’", "'"), ("[\u00ad\ufeff]", "")] if self.splits_words else []),
            *(self.folding.respellings if self.folding else []),
            *(pair for fact in letters for pair in zip(fact.typed, fact.stored, strict=True)),
            *(SECOND_ACCENTS if "second accent" in self.habits else []),
        ]
        scripts = self.folding and self.folding.one_script
        return {
            "lookAlikes": scripts and [scripts.in_context, scripts.to_cyrillic, scripts.to_latin],
            "respellings": respellings,
            "keepCase": self.keep_case,
            "dotlessI": self.dotless_i,
            "hyphenBeforeCapitals": "hyphen before capitals" in self.habits,
            "caseFolded": self.case_folded,
            "accented": self._accented,
            "phones": self.symbols == PHONES,
        }

"""The units between which a cut may fall: letters, phones, or a user's own symbols, such as `ch`.

Every method cuts between code points. So each symbol of several letters stands as one private-use code point while a
language is learned, and is spelled out again in the tables.
"""

import itertools
import re
import unicodedata
from collections.abc import Callable, Iterable

from paramorph_spark.errors import InputError
from paramorph_spark.text.decoding import read_lines

LETTERS = "letters"
PHONES = "phones"
_LISTED = "list:"
"""Starts a setting that holds the symbols themselves, so that a dataset does not need the file that they came from."""
MOST_SYMBOLS = 10_000
_PRIVATE_USE = range(0xF0000, 0xFFFFE)


def resolve_symbols(setting: str) -> str:
    """The setting as a manifest stores it: a file's name gives way to its symbols."""
    if setting in (LETTERS, PHONES) or setting.startswith(_LISTED):
        return setting
    try:
        lines = (line for line in read_lines(setting) if not line.lstrip().startswith("#"))
        cells = (cell.strip('"') for line in lines for cell in re.split(r"[\s,;]+", line))
        symbols = list(itertools.islice(filter(None, cells), MOST_SYMBOLS + 1))
    except InputError as error:
        raise InputError(f"--symbols takes letters, phones or a file of symbols in UTF-8. {error}") from None
    if any("\ufffd" in symbol or "\0" in symbol for symbol in symbols):
        raise InputError(f"{setting} is not in UTF-8; save the symbols again as UTF-8.")
    if not 0 < len(symbols) <= MOST_SYMBOLS:
        raise InputError(f"{setting} must list from 1 to {MOST_SYMBOLS:,} symbols, such as ch, each on a line.")
    return _LISTED + " ".join(sorted({unicodedata.normalize("NFC", symbol) for symbol in symbols}))


def spell_phones(transcription: str) -> str:
    """A transcription as a word: its phones, each followed by a space."""
    return "".join(f"{phone} " for phone in unicodedata.normalize("NFC", transcription).split())


class Symbols:
    """One lexicon's code. `encode` makes one code point of each symbol, the longest first, and `decode` undoes that."""

    def __init__(self, setting: str, words: Iterable[str], spell: Callable[[str], str] = str) -> None:
        """`spell` writes a listed symbol as the words are written."""
        text = "".join(words)
        if setting == PHONES:
            self._pattern = re.compile(r"\S+ ")
            symbols = set(self._pattern.findall(text))
        else:
            listed = {spell(symbol) for symbol in setting.removeprefix(_LISTED).split()}
            listed |= {variant for symbol in listed for variant in (symbol.title(), symbol.upper())}
            symbols = {symbol for symbol in listed if len(symbol) > 1}
            longest_first = sorted(symbols, key=lambda symbol: (-len(symbol), symbol))
            self._pattern = re.compile("|".join(map(re.escape, longest_first)) or "(?!)")
        used = set(text)
        self._free = (sign for sign in map(chr, _PRIVATE_USE) if sign not in used)
        self._codes: dict[str, str] = {}
        self._spellings: dict[int, str] = {}
        for symbol in sorted(symbols):
            self._code_of(symbol)

    def encode(self, word: str) -> str:
        return self._pattern.sub(lambda found: self._code_of(found[0]), word)

    def places(self, word: str) -> list[int]:
        """Where each of a word's symbols ends, and so where a cut may fall."""
        inside = {place for found in self._pattern.finditer(word) for place in range(found.start() + 1, found.end())}
        return [place for place in range(1, len(word) + 1) if place not in inside]

    def decode(self, text: str) -> str:
        return text.translate(self._spellings)

    def _code_of(self, symbol: str) -> str:
        if symbol not in self._codes:
            if (code := next(self._free, None)) is None:
                raise InputError(f"There are over {len(self._codes):,} phones; put a space between every two.")
            self._codes[symbol], self._spellings[ord(code)] = code, symbol
        return self._codes[symbol]

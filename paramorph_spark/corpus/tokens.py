"""The words of distinct chunks. A kernel reads the ordinary chunks, and the tokenizer the rest."""

import unicodedata
from typing import NamedTuple

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from paramorph_spark.corpus.characters import (
    CAPITAL,
    DIGIT,
    GOES_ON_GARBLED,
    IGNORED,
    IN_WORDS,
    JOINS,
    LETTER,
    MAY_END_A_WORD,
    MAY_JOIN,
    STARTS_GARBLED,
    UNUSUAL,
    Characters,
)
from paramorph_spark.inputs.records import bytes_and_offsets
from paramorph_spark.runtime.kernels import compiled
from paramorph_spark.text.words import DROP_REASONS, MAX_LETTERS, Tokenizer

KEPT = len(DROP_REASONS)
"""The fate of a token that is a word. Any other fate is a place in DROP_REASONS."""
_HAS_DIGITS, _CAPITALIZED, _NO_LETTERS = map(DROP_REASONS.index, ("digits", "capitalized", "no_letters"))
_LINE_FEED, _COLON, _SLASH, _DOT, _SMALL_W = b"\n:/.w"
_LOWER_CASE_BIT = 0x20


class Tokens(NamedTuple):
    """The tokens of some chunks, in no particular order of chunks."""

    chunks: np.ndarray
    """The chunk that each is in."""
    fates: np.ndarray
    words: bytes
    """A line for each token that is kept."""
    mended_chunks: list[int]


class ChunkReader:
    def __init__(self, tokenizer: Tokenizer) -> None:
        self._tokenizer, self._characters = tokenizer, Characters(tokenizer)

    def read(self, chunks: pa.Array) -> Tokens:
        content, _ = bytes_and_offsets(chunks)
        signs = np.frombuffer(content.tobytes().decode().encode("utf-32-le"), np.uint32)
        ends = np.cumsum(pc.utf8_length(chunks).to_numpy())
        self._characters.meet(signs)
        is_unusual = np.zeros(len(chunks), bool)
        rules = (self._characters.traits, self._characters.stored, self._tokenizer.drop_capitalized)
        owners, fates, stored = _read_ordinary(signs, ends, *rules, is_unusual)
        words = unicodedata.normalize("NFC", stored.tobytes().decode("utf-32-le"))
        unusual = np.flatnonzero(is_unusual)
        others = self._read_unusual(dict(zip(unusual.tolist(), chunks.take(unusual).to_pylist(), strict=True)))
        return Tokens(
            np.concatenate([owners, others.chunks]),
            np.concatenate([fates, others.fates]),
            words.encode() + others.words,
            others.mended_chunks,
        )

    def _read_unusual(self, chunks: dict[int, str]) -> Tokens:
        owners, fates, words, mended_chunks = [], [], [], []
        for number, chunk in chunks.items():
            if (mended := self._tokenizer.mend(chunk)) != chunk:
                mended_chunks.append(number)
            for word, reason in map(self._tokenizer.read, self._tokenizer.tokens(mended)):
                owners.append(number)
                fates.append(DROP_REASONS.index(reason) if reason else KEPT)
                words.append("" if reason else f"{word}\n")
        return Tokens(np.array(owners, np.int64), np.array(fates, np.uint8), "".join(words).encode(), mended_chunks)


@compiled
def _read_ordinary(
    signs: np.ndarray,
    ends: np.ndarray,
    traits: np.ndarray,
    stored: np.ndarray,
    drop_capitalized: bool,
    is_unusual: np.ndarray,
) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """Each token's chunk and fate, and the lines of the words. Chunks it cannot read are marked in `is_unusual`."""
    owners = np.empty(len(signs), np.int64)
    fates = np.empty(len(signs), np.uint8)
    words = np.empty(2 * len(signs) + 1, np.uint32)
    tokens = written = 0
    for number in range(len(ends)):
        chunk = signs[ends[number - 1] if number else 0 : ends[number]]
        is_unusual[number] = _is_unusual(chunk, traits)
        place = 0
        while place < len(chunk) and not is_unusual[number]:
            if not traits[chunk[place]] & IN_WORDS:
                place += 1
                continue
            word_start, seen = written, 0
            while place < len(chunk) and _is_in_token(chunk, place, traits):
                seen |= traits[chunk[place]]
                if not traits[chunk[place]] & IGNORED:
                    words[written] = stored[chunk[place]]
                    written += 1
                place += 1
            owners[tokens], fates[tokens] = number, _fate(seen, written - word_start, drop_capitalized)
            words[written] = _LINE_FEED
            written = written + 1 if fates[tokens] == KEPT else word_start
            tokens += 1
    return owners[:tokens], fates[:tokens], words[:written]


@compiled(inline="always")
def _is_in_token(chunk: np.ndarray, place: int, traits: np.ndarray) -> bool:
    """For a character that follows one of a token."""
    if traits[chunk[place]] & JOINS:
        return place + 1 < len(chunk) and traits[chunk[place + 1]] & IN_WORDS != 0
    return traits[chunk[place]] & IN_WORDS != 0


@compiled(inline="always")
def _fate(seen: int, length: int, drop_capitalized: bool) -> int:
    """`seen` has the traits of all a token's characters."""
    if seen & DIGIT:
        return _HAS_DIGITS
    if not seen & LETTER or length == 0:
        return _NO_LETTERS
    return _CAPITALIZED if drop_capitalized and seen & CAPITAL else KEPT


@compiled
def _is_unusual(chunk: np.ndarray, traits: np.ndarray) -> bool:
    if len(chunk) > MAX_LETTERS:
        return True
    before = 0
    for place in range(len(chunk)):
        own = traits[chunk[place]]
        after = traits[chunk[place + 1]] if place + 1 < len(chunk) else 0
        if own & UNUSUAL or (own & STARTS_GARBLED and after & GOES_ON_GARBLED):
            return True
        if before & IN_WORDS and (own & MAY_END_A_WORD or (own & MAY_JOIN and after & (IN_WORDS | MAY_JOIN))):
            return True
        if place and _may_be_in_an_address(chunk[place - 1], chunk[place]) and place + 1 < len(chunk):
            return True
        before = own
    return False


@compiled(inline="always")
def _may_be_in_an_address(first: int, second: int) -> bool:
    """As in `http://` and `www.`."""
    return (first == _COLON and second == _SLASH) or (first | _LOWER_CASE_BIT == _SMALL_W and second == _DOT)

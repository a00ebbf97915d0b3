"""The words of distinct chunks. A kernel reads the ordinary chunks, and the tokenizer the rest."""

import unicodedata
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from paramorph_spark.corpus.characters import (
    ACCENTED,
    CAPITAL,
    CYRILLIC,
    DIGIT,
    GOES_ON_GARBLED,
    IGNORED,
    IN_WORDS,
    JOINS,
    LATIN,
    LETTER,
    MAY_END_A_WORD,
    MAY_JOIN,
    STARTS_GARBLED,
    UNSPACED,
    UNUSUAL,
    Characters,
)
from paramorph_spark.inputs.records import TEXT, bytes_and_offsets
from paramorph_spark.runtime.kernels import compiled
from paramorph_spark.text.unspaced import BETWEEN_CHUNKS, BETWEEN_PIECES, split_chunks
from paramorph_spark.text.words import DROP_REASONS, MAX_LETTERS, Tokenizer

KEPT = len(DROP_REASONS)
"""The fate of a token that is a word. Any other fate is a place in DROP_REASONS."""
_HAS_DIGITS, _CAPITALIZED, _NO_LETTERS = map(DROP_REASONS.index, ("digits", "capitalized", "no_letters"))
_LINE_FEED, _COLON, _SLASH, _DOT, _SMALL_A, _SMALL_W, _SMALL_Z = b"\n:/.awz"
_LOWER_CASE_BIT = 0x20
Numbered = tuple[int, str]
"""A chunk, after its number."""


class Tokens(NamedTuple):
    """The tokens of some chunks. Those of one chunk are in order if they are sorted by `pieces`, and ties are kept."""

    chunks: np.ndarray
    """The chunk that each is in."""
    pieces: np.ndarray
    """The piece of that chunk, as a number that rises along it."""
    fates: np.ndarray
    words: bytes
    """A line for each token that is kept."""

    @classmethod
    def joined(cls, parts: Sequence["Tokens"]) -> "Tokens":
        chunks, pieces, fates, words = zip(*parts, strict=True)
        return cls(np.concatenate(chunks), np.concatenate(pieces), np.concatenate(fates), b"".join(words))


class ChunkReader:
    def __init__(self, tokenizer: Tokenizer) -> None:
        self._tokenizer, self._characters = tokenizer, Characters(tokenizer)

    def read(self, chunks: pa.Array) -> tuple[Tokens, list[int]]:
        """The tokens, and the chunks whose decoding was mended."""
        tokenizer = self._tokenizer
        ordinary, others = self._by_kernel(chunks, UNUSUAL | UNSPACED)
        unusual: list[Numbered] = []
        unspaced: list[Numbered] = []
        mended_chunks = []
        for number, chunk in others:
            if (mended := tokenizer.mend(chunk)) != chunk:
                mended_chunks.append(number)
            parts = tokenizer.chunks(mended)
            waiting = unspaced if tokenizer.needs_splitting("".join(parts)) else unusual
            waiting.extend((number, part) for part in parts)
        return Tokens.joined([ordinary, self._by_tokenizer(unusual), *self._in_pieces(unspaced)]), mended_chunks

    def _by_kernel(self, chunks: pa.Array, left_over: int) -> tuple[Tokens, list[Numbered]]:
        """The tokens of the ordinary chunks, and the other chunks. Any of the traits `left_over` makes one such."""
        content, _ = bytes_and_offsets(chunks)
        signs = np.frombuffer(content.tobytes().decode().encode("utf-32-le"), np.uint32)
        ends = np.cumsum(pc.utf8_length(chunks).to_numpy())
        self._characters.meet(signs)
        is_unusual = np.zeros(len(chunks), bool)
        rules = (self._characters.traits, self._characters.stored, self._tokenizer.drop_capitalized, left_over)
        owners, fates, stored = _read_ordinary(signs, ends, *rules, is_unusual)
        words = unicodedata.normalize("NFC", stored.tobytes().decode("utf-32-le"))
        unusual = np.flatnonzero(is_unusual)
        others = list(zip(unusual.tolist(), chunks.take(unusual).to_pylist(), strict=True))
        return Tokens(owners, owners, fates, words.encode()), others

    def _by_tokenizer(self, chunks: list[Numbered]) -> Tokens:
        numbers, fates, words = [], [], []
        for number, chunk in chunks:
            for found in self._tokenizer.pattern.finditer(chunk):
                word, reason = self._tokenizer.read(found[0])
                numbers.append(number)
                fates.append(DROP_REASONS.index(reason) if reason else KEPT)
                words.append("" if reason else f"{word}\n")
        owners = np.array(numbers, np.int64)
        return Tokens(owners, owners, np.array(fates, np.uint8), "".join(words).encode())

    def _in_pieces(self, chunks: list[Numbered]) -> list[Tokens]:
        """Chunks in a script without spaces are split, and then each piece is read as a chunk would be."""
        if not chunks:
            return []
        numbers, texts = zip(*chunks, strict=True)
        split = pc.split_pattern(pa.array(split_chunks(texts).split(BETWEEN_CHUNKS), TEXT), BETWEEN_PIECES)
        owners = np.array(numbers)[pc.list_parent_indices(split).to_numpy()]
        ordinary, others = self._by_kernel(split.flatten(), UNUSUAL)
        return [tokens._replace(chunks=owners[tokens.pieces]) for tokens in (ordinary, self._by_tokenizer(others))]


@compiled
def _read_ordinary(
    signs: np.ndarray,
    ends: np.ndarray,
    traits: np.ndarray,
    stored: np.ndarray,
    drop_capitalized: bool,
    left_over: int,
    is_unusual: np.ndarray,
) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """Each token's chunk and fate, and the lines of the words. Chunks it cannot read are marked in `is_unusual`."""
    owners = np.empty(len(signs), np.int64)
    fates = np.empty(len(signs), np.uint8)
    words = np.empty(2 * len(signs) + 1, np.uint32)
    tokens = written = 0
    for number in range(len(ends)):
        chunk = signs[ends[number - 1] if number else 0 : ends[number]]
        is_unusual[number] = _is_unusual(chunk, traits, left_over)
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
def _is_unusual(chunk: np.ndarray, traits: np.ndarray, left_over: int) -> bool:
    if len(chunk) > MAX_LETTERS:
        return True
    before = seen = 0
    for place in range(len(chunk)):
        own = traits[chunk[place]]
        # Nearly all are plain letters, which need no look at their neighbours.
        if own & (IN_WORDS | left_over | ACCENTED | STARTS_GARBLED) == IN_WORDS and chunk[place] > _SLASH:
            before = own
            seen |= own
            continue
        after = traits[chunk[place + 1]] if place + 1 < len(chunk) else 0
        if own & (left_over | seen & ACCENTED) or (own & STARTS_GARBLED and after & GOES_ON_GARBLED):
            return True
        if before & IN_WORDS and (own & MAY_END_A_WORD or (own & MAY_JOIN and after & (IN_WORDS | MAY_JOIN))):
            return True
        if 0 < place < len(chunk) - 1 and _may_be_in_an_address(chunk, place, own):
            return True
        before = own
        seen |= own
    return seen & LATIN != 0 and seen & CYRILLIC != 0


@compiled(inline="always")
def _may_be_in_an_address(chunk: np.ndarray, place: int, traits: int) -> bool:
    """As in `http://`, `www.` and `example.com`."""
    if chunk[place] != _DOT:
        return chunk[place] == _SLASH and chunk[place - 1] == _COLON
    may_start_a_domain = not traits & IN_WORDS and _SMALL_A <= chunk[place + 1] | _LOWER_CASE_BIT <= _SMALL_Z
    return may_start_a_domain or chunk[place - 1] | _LOWER_CASE_BIT == _SMALL_W

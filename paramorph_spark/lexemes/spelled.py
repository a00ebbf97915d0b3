"""Skeletons as arrays, for the kernels. A letter is its code point plus one, and a zero ends each word."""

import unicodedata
from functools import cache
from typing import NamedTuple

import numpy as np

from paramorph_spark.lexemes.letters import is_accent
from paramorph_spark.runtime.kernels import compiled

_ACCENTS_END = 0x20000
"""Unicode has no combining accent beyond its second plane."""
_MULTIPLIER = 0x9E3779B97F4A7C15


class Spelled(NamedTuple):
    letters: np.ndarray
    accents: np.ndarray
    """The sum of the code points of each letter's accents."""
    starts: np.ndarray
    """Where each word starts, and last the length of `letters`."""


def spell_out(words: list[str]) -> Spelled:
    decomposed = [unicodedata.normalize("NFD", word) for word in words]
    ends = np.cumsum([len(word) for word in decomposed])
    letters, accents = letters_and_accents(np.insert(_code_points("".join(decomposed)), ends[:-1], -1), accent_table())
    return Spelled(letters, accents, np.concatenate([[0], np.flatnonzero(letters == 0) + 1]))


def decomposed_codes(word: str) -> np.ndarray:
    """One word, for `letters_and_accents`."""
    return _code_points(unicodedata.normalize("NFD", word))


def _code_points(text: str) -> np.ndarray:
    return np.frombuffer(text.encode("utf-32-le", "surrogatepass"), np.int32)


@cache
def accent_table() -> np.ndarray:
    """For each code point, whether it is an accent."""
    table = np.zeros(_ACCENTS_END, bool)
    marks = filter(unicodedata.combining, map(chr, range(_ACCENTS_END)))
    table[[ord(mark) for mark in marks if is_accent(mark)]] = True
    return table


@compiled
def letters_and_accents(codes: np.ndarray, accent: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """From the code points of decomposed words, with -1 between them."""
    letters, accents, size = np.zeros(len(codes) + 1, np.int32), np.zeros(len(codes) + 1, np.int32), 0
    for code in codes:
        if not (0 <= code < len(accent) and accent[code]):
            letters[size] = code + 1
            size += 1
        elif size and letters[size - 1]:
            accents[size - 1] += code
    return letters[: size + 1], accents[: size + 1]


@compiled
def extended(code: np.uint64, letter: int) -> np.uint64:
    """The 64-bit hash of a string, from that of the string without its last letter. The empty string's is zero."""
    mixed = (code + np.uint64(letter + 1)) * np.uint64(_MULTIPLIER)
    return mixed ^ (mixed >> np.uint64(29))


@compiled
def hashes_of(letters: np.ndarray) -> np.ndarray:
    """For each place, the hash of its word up to there."""
    hashes = np.zeros(len(letters), np.uint64)
    for place in range(len(letters) - 1):
        if letters[place]:
            hashes[place + 1] = extended(hashes[place], letters[place])
    return hashes


@compiled
def shared_letters(one: np.ndarray, mine: int, other: np.ndarray, theirs: int) -> int:
    """How many letters two words share, from a place in each."""
    length = 0
    while one[mine + length] and one[mine + length] == other[theirs + length]:
        length += 1
    return length

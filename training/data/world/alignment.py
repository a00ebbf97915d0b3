"""Finding the boundaries in a word from morphs that are cited in full."""

import unicodedata
from collections.abc import Iterator, Sequence

import regex

_LETTER = regex.compile(r"\P{M}\p{M}*")
_MOST_LOST = 3
"""The letters that a morph may lose before the next, as Italian `relassare` does in `relass ato`."""


def surface_morphs(word: str, morphs: Sequence[str]) -> list[str] | None:
    """The word, cut where each morph begins; or None unless there is exactly one way to do so.

    Accents may differ, and a morph before the last may lose its end. So `renverser ant` gives `renvers ant`, and
    `fél ez` gives `fel ez`.
    """
    if "".join(morphs) == word:
        return list(morphs)
    letters = _LETTER.findall(word)
    ways = list(_lengths(without_accents(word), list(map(without_accents, morphs))))
    if len(ways) != 1:
        return None
    pieces = []
    for length in ways[0]:
        pieces.append("".join(letters[:length]))
        letters = letters[length:]
    return pieces


def _lengths(word: str, morphs: Sequence[str]) -> Iterator[list[int]]:
    """Each way to spell the word with the morphs' beginnings, as the number of letters that each morph gives."""
    first, *others = morphs
    if not others:
        if word == first != "":
            yield [len(word)]
        return
    for length in range(max(1, len(first) - _MOST_LOST), len(first) + 1):
        if word.startswith(first[:length]):
            yield from ([length, *rest] for rest in _lengths(word[length:], others))


def without_accents(text: str) -> str:
    """One character for each letter, without its accents."""
    unmarked = regex.sub(r"\p{M}", "", unicodedata.normalize("NFD", text))
    return unicodedata.normalize("NFC", unmarked)

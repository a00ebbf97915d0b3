"""Splitting the scripts that have no spaces between words, with the dictionaries of ICU's word breaker."""

from collections.abc import Container, Sequence

import icu4py
import regex

SPLIT_SCRIPTS = ("Han", "Hiragana", "Katakana", "Thai", "Lao", "Khmer", "Myanmar")
"""ICU has a dictionary for each of these."""
_OF_THESE_SCRIPTS = "".join(rf"\p{{{script}}}" for script in SPLIT_SCRIPTS)
_SHARED_BY_THEM = "〆〱-〵ーｰﾞﾟ"
"""Japanese signs of length and repetition, which Unicode gives to no one script."""
_LETTER = rf"[[[{_OF_THESE_SCRIPTS}]&&\p{{L}}]{_SHARED_BY_THEM}]"
_RUN = regex.compile(rf"({_LETTER}[{_LETTER}\p{{M}}\u00ad\u200c\u200d\ufeff]*+)", regex.V1)
has_unspaced = regex.compile(_LETTER, regex.V1).search

BETWEEN_PIECES, BETWEEN_CHUNKS = "\v", "\f"
"""Both are spaces, so no chunk holds them."""


def word_breaker() -> str:
    """Its name and version, for the manifest. Another version may have other dictionaries."""
    return f"ICU {icu4py.icu_version}"


def split_chunk(chunk: str, known: Container[str] = ()) -> list[str]:
    """The words of each unspaced run, and what stands between the runs. A `known` run stays whole.

    `(iPhone的图书)` gives `(iPhone`, `的`, `图书` and `)`.
    """
    from icu4py.breakers import WordBreaker

    pieces: list[str] = []
    for place, part in enumerate(_RUN.split(chunk)):
        is_a_run = place % 2 == 1
        pieces += WordBreaker(part, "und") if is_a_run and part not in known else [part]
    return list(filter(None, pieces))


def split_chunks(chunks: Sequence[str]) -> str:
    """The pieces of many chunks, as one text with the two separators. One breaker does them all, which is quicker."""
    from icu4py.breakers import WordBreaker

    parts = _RUN.split(BETWEEN_CHUNKS.join(chunks))
    if runs := parts[1::2]:
        parts[1::2] = BETWEEN_PIECES.join(WordBreaker("\n".join(runs), "und")).split("\n")
    return BETWEEN_PIECES.join(parts)

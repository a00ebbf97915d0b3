"""Rewriting the words of running text, and leaving all else as it is."""

import functools
import re
import string
from collections.abc import Iterable, Sequence
from itertools import accumulate, pairwise
from typing import Any

import regex

from paramorph_spark.errors import InputError
from paramorph_spark.segmentation.words import Segmenter
from paramorph_spark.text.symbols import PHONES

TEXT_OUTPUTS = ("split", "morphs", "stem", "base", "lexeme", "terms")
OUTPUTS = (*TEXT_OUTPUTS, "tsv")
MOST_CHUNKS = 1_000_000
LONGEST_KEPT = 100
"""A longer chunk is unlikely to come again."""
_MANY_CHUNKS = 100
_SPELLINGS_KEPT = 100_000
_USUAL_PUNCTUATION = string.punctuation + "\t\r…—–«»„“”‘’¿¡।،؟"
TRANSCRIPTION = re.compile(r"\S(?:[^\r\n]*\S)?")
_starts_a_word = regex.compile(r"[\p{L}\p{N}]").match
_ends_a_word = regex.compile(r"(?r)[\p{L}\p{M}\p{N}][\u00ad\u200c\u200d\ufeff]*").match
has_invalid_bytes = re.compile("[\udc80-\udcff]").search


def check_output(output: object, choices: Sequence[str]) -> None:
    if not isinstance(output, str) or output not in choices:
        raise InputError(f"There is no output {output}; choose one of {', '.join(choices)}.")


class Rewriter(dict[str, str]):
    """Text repeats itself, so each distinct chunk between spaces is tokenized and analysed only once."""

    def __init__(self, segmenter: Segmenter, output: str) -> None:
        """`output` is one of `TEXT_OUTPUTS`."""
        self._segmenter, self._lookup, self._output = segmenter, segmenter.lookup, output
        self._piece = functools.lru_cache(MOST_CHUNKS)(self._rewrite_piece)
        self._normalize = functools.lru_cache(_SPELLINGS_KEPT)(self._lookup.normalize)
        self._between_parts = " " if output == "terms" else "+ " if self._lookup.symbols == PHONES else "+"

    def rewrite(self, text: str) -> str:
        """In a dataset of phones, each line is one word."""
        if self._lookup.symbols == PHONES:
            return TRANSCRIPTION.sub(self._rewrite_transcription, text)
        chunks = text.replace("\n", " \n ").split(" ")
        if len(chunks) < _MANY_CHUNKS or self._output in ("split", "stem"):
            return " ".join(map(self.__getitem__, chunks)).replace(" \n ", "\n")
        written: list[Any] = list(map(self.get, chunks))
        new = [place for place, known in enumerate(written) if known is None]
        self._expect(map(chunks.__getitem__, new))
        for place in new:
            written[place] = self[chunks[place]]
        return " ".join(written).replace(" \n ", "\n")

    def _expect(self, new_chunks: Iterable[str]) -> None:
        """Tell the segmenter which words are likely to come. A wrong or missed one only costs time."""
        tokens = {chunk.strip(_USUAL_PUNCTUATION) for chunk in new_chunks}
        new_tokens = (token for token in tokens if token not in self and token.isalpha())
        self._segmenter.expect(filter(None, map(self._normalize, new_tokens)))

    def parts(self, token: str, word: str) -> list[str]:
        """The morphs or terms that a token becomes; or else its one stem, base or lexeme. `word` is its spelling."""
        if self._output == "terms":
            return self._segmenter.terms(word)
        if self._output == "lexeme":
            return [self._segmenter.lexeme(word)]
        if self._output == "stem":
            return [self._segmenter.stem(word)]
        if self._output == "base":
            return [self._segmenter.outline(word).base]
        if self._output == "morphs":
            parts = list(self._segmenter.analyse(word).morphs)
        else:
            stem = self._segmenter.stem(word)
            parts = [part for part in (stem, word[len(stem) :]) if part]
        return parts if token == word or self._lookup.symbols == PHONES else self._cut_as_written(token, parts)

    def _rewrite_transcription(self, found: re.Match[str]) -> str:
        return found[0] if has_invalid_bytes(found[0]) else self._token(" ".join(found[0].split())).rstrip(" ")

    def __missing__(self, chunk: str) -> str:
        if not chunk.isalpha() and has_invalid_bytes(chunk):
            result = chunk
        elif self._lookup.needs_splitting(chunk):
            result = self._rewrite_unspaced(chunk)
        else:
            result = self._rewrite_piece(chunk)
        if len(self) >= MOST_CHUNKS:
            self.clear()
        if len(chunk) <= LONGEST_KEPT:
            self[chunk] = result
        return result

    def _rewrite_unspaced(self, chunk: str) -> str:
        """Words that touch get a space between them."""
        pieces = self._lookup.pieces(chunk)
        written = [self._piece(pieces[0])]
        for before, piece in pairwise(pieces):
            written += [" " if _ends_a_word(before) and _starts_a_word(piece) else "", self._piece(piece)]
        return "".join(written)

    def _rewrite_piece(self, piece: str) -> str:
        return self._token(piece) if piece.isalpha() else self._lookup.pattern.sub(self._match, piece)

    def _match(self, found: Any) -> str:
        token = found[0]
        return self[token] if token.isalpha() and not self._lookup.needs_splitting(token) else self._token(token)

    def _token(self, token: str) -> str:
        word = self._normalize(token)
        return self._between_parts.join(self.parts(token, word)) if word else token

    def _cut_as_written(self, token: str, parts: list[str]) -> list[str]:
        cuts = list(accumulate(map(len, parts[:-1])))
        if cuts and not (token.isascii() and len(token) == sum(map(len, parts))):
            # Spelling may change the length (ß, vowel marks, ligatures). A cut inside one written letter is left out.
            places = {len(self._lookup.spell(token[:end])): end for end in range(1, len(token))}
            cuts = sorted(places[cut] for cut in cuts if cut in places)
        return [token[start:end] for start, end in pairwise([0, *cuts, len(token)])]

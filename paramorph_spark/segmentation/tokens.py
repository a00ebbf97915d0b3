"""The words of a text, each with its place."""

import re
from collections.abc import Callable, Iterator
from typing import Generic, NamedTuple, TypeVar

from paramorph_spark.export.spreadsheets import tsv_row
from paramorph_spark.segmentation.text import LONGEST_KEPT, MOST_CHUNKS, TRANSCRIPTION, has_invalid_bytes
from paramorph_spark.segmentation.words import Segmentation, Segmenter
from paramorph_spark.text.lookup import Lookup
from paramorph_spark.text.symbols import PHONES

T = TypeVar("T")

TSV_HEADER = tsv_row(("token", *Segmentation._fields, "morph_kinds", "confidence", "line", "start", "end"))
_CHUNK = re.compile(r"\S+")
_LINE_END = re.compile(r"\r\n?|\n")


class Token(NamedTuple):
    """A word of a text, as `Model.tokens` gives it. `text[start:end]` is the word as it was written.

    Attributes:
        start: The number of code points before it.
        end: The number of code points up to its end.
        segmentation: Its analysis.

    Example:
        >>> verbs = "walk look jump talk play work help start call turn".split()
        >>> words = [verb + suffix for verb in verbs for suffix in ("", "s", "ed", "ing")]
        >>> (token,) = learn(words, language="en").tokens("(Walked)")
        >>> token.start, token.end, token.segmentation.morphs
        (1, 7, ('walk', 'ed'))
    """

    start: int
    end: int
    segmentation: Segmentation


class WordFinder(Generic[T]):
    """Finds the words that a `Rewriter` rewrites, and describes each distinct chunk between spaces only once."""

    def __init__(self, lookup: Lookup, describe: Callable[[str, str], T]) -> None:
        """`describe` takes a token as it was written, and as the dataset spells it."""
        self._lookup, self._describe = lookup, describe
        self._chunks = (TRANSCRIPTION if lookup.symbols == PHONES else _CHUNK).finditer
        self._known: dict[str, list[tuple[int, int, T]]] = {}

    def find(self, text: str) -> Iterator[tuple[int, int, T]]:
        """Each word's start, its end and its description."""
        for chunk in self._chunks(text):
            if (words := self._known.get(chunk[0])) is None:
                words = self._new_chunk(chunk[0])
            before = chunk.start()
            for start, end, description in words:
                yield before + start, before + end, description

    def _new_chunk(self, chunk: str) -> list[tuple[int, int, T]]:
        spelled = ((start, end, token, self._lookup.normalize(token)) for start, end, token in self._tokens(chunk))
        words = [(start, end, self._describe(token, word)) for start, end, token, word in spelled if word]
        if len(self._known) >= MOST_CHUNKS:
            self._known.clear()
        if len(chunk) <= LONGEST_KEPT:
            self._known[chunk] = words
        return words

    def _tokens(self, chunk: str) -> Iterator[tuple[int, int, str]]:
        if has_invalid_bytes(chunk):
            return
        if self._lookup.symbols == PHONES:
            yield 0, len(chunk), " ".join(chunk.split())
            return
        before = 0
        for piece in self._lookup.pieces(chunk):
            if piece.isalpha():
                yield before, before + len(piece), piece
            else:
                yield from (
                    (before + at.start(), before + at.end(), at[0]) for at in self._lookup.pattern.finditer(piece)
                )
            before += len(piece)


def row_finder(segmenter: Segmenter) -> WordFinder[str]:
    """It describes a word by its cells of `--output tsv`, but for its place."""

    def cells(token: str, word: str) -> str:
        found = segmenter.outline(word)
        morphs, kinds = segmenter.cut(found)
        return tsv_row((token, *found._replace(morphs=morphs), kinds, segmenter.confidence(word))).removesuffix("\n")

    return WordFinder(segmenter.lookup, cells)


class Rows:
    """`--output tsv` for one text, which may come in parts that end between words."""

    def __init__(self, finder: WordFinder[str]) -> None:
        self._finder, self._line, self._column, self._after_return = finder, 1, 0, False

    def rewrite(self, part: str) -> str:
        """A line ends at LF, CR, or both."""
        lines = _LINE_END.split(part.removeprefix("\n") if self._after_return else part)
        self._after_return = part.endswith("\r")
        rows = []
        for number, line in enumerate(lines, start=self._line):
            before = self._column if number == self._line else 0
            rows += [
                f"{row}\t{number}\t{before + start}\t{before + end}\n" for start, end, row in self._finder.find(line)
            ]
        self._line, self._column = number, before + len(line)
        return "".join(rows)

"""The words of each distinct chunk. Text repeats itself, so only its distinct chunks are ever tokenized."""

import numpy as np
import pyarrow as pa

from paramorph_spark.corpus.chunks import find_chunks
from paramorph_spark.corpus.tokens import KEPT, ChunkReader
from paramorph_spark.corpus.vocabulary import Vocabulary
from paramorph_spark.inputs.records import bytes_and_offsets
from paramorph_spark.text.words import Tokenizer

_CHUNKS_READ_AT_ONCE = 1 << 17
_PIECE_BITS = 40
"""Words are sorted by chunk and then by piece. One key for both is much quicker to sort than two."""


class GrowingArray:
    """An array that can be extended many times, at a cost that is linear in all."""

    def __init__(self, kind: type) -> None:
        self._room: np.ndarray = np.zeros(0, kind)
        self.values = self._room

    def extend_to(self, size: int) -> None:
        """New items are 0."""
        if size > len(self._room):
            self._room = np.pad(self.values, (0, 2 * size - len(self.values)))
        self.values = self._room[:size]

    def append(self, items: np.ndarray | list[int]) -> None:
        first = len(self.values)
        self.extend_to(first + len(items))
        self.values[first:] = items

    @property
    def nbytes(self) -> int:
        return self._room.nbytes


class ChunkWords:
    """After `read_new_chunks`, the words of chunk n are `word_numbers[bounds[n] : bounds[n + 1]]`."""

    def __init__(self, tokenizer: Tokenizer) -> None:
        self._reader, self._joins_lines = ChunkReader(tokenizer), tokenizer.folding is not None
        self.chunks, self.words = Vocabulary(), Vocabulary()
        self.bounds, self.word_numbers = GrowingArray(np.int64), GrowingArray(np.int32)
        self.bounds.extend_to(1)
        # For each dropped token, its chunk and its reason.
        self.dropping_chunks, self.drop_reasons = GrowingArray(np.int32), GrowingArray(np.uint8)
        self.mended_chunks = GrowingArray(np.int32)

    @property
    def nbytes(self) -> int:
        return sum(part.nbytes for part in vars(self).values() if isinstance(part, Vocabulary | GrowingArray))

    def number_chunks(self, texts: pa.Array) -> tuple[np.ndarray, np.ndarray]:
        """The number of each chunk of the texts in turn, and where each text ends among them."""
        content, offsets = bytes_and_offsets(texts)
        found = find_chunks(content, offsets, joins_lines=self._joins_lines)
        return self.chunks.number(content, found.starts, found.ends), found.text_ends

    def read_new_chunks(self) -> None:
        while (first := len(self.bounds.values) - 1) < len(self.chunks):
            chunks = self.chunks.strings(first)[:_CHUNKS_READ_AT_ONCE]
            tokens, mended = self._reader.read(chunks)
            is_kept = tokens.fates == KEPT
            owners = tokens.chunks[is_kept]
            lines = np.frombuffer(tokens.words, np.uint8)
            found = find_chunks(lines, np.array([0, len(lines)]), joins_lines=False)
            words = self.words.number(lines, found.starts, found.ends)
            self.bounds.append(len(self.word_numbers.values) + np.cumsum(np.bincount(owners, minlength=len(chunks))))
            self.word_numbers.append(words[np.argsort(owners << _PIECE_BITS | tokens.pieces[is_kept], kind="stable")])
            self.dropping_chunks.append(first + tokens.chunks[~is_kept])
            self.drop_reasons.append(tokens.fates[~is_kept])
            self.mended_chunks.append([first + chunk for chunk in mended])

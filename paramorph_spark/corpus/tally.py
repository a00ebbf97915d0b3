"""Counting one language's words. Text repeats itself, so only its distinct chunks are ever tokenized."""

from collections import Counter

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from paramorph_spark.corpus.chunks import find_chunks
from paramorph_spark.corpus.report import Figures
from paramorph_spark.corpus.tokens import KEPT, ChunkReader
from paramorph_spark.corpus.vocabulary import Vocabulary
from paramorph_spark.inputs.records import bytes_and_offsets
from paramorph_spark.runtime.kernels import compiled
from paramorph_spark.text.symbols import spell_phones
from paramorph_spark.text.words import DROP_REASONS, MAX_LETTERS, Tokenizer

WORD_COUNTS = pa.schema({"word": pa.string(), "count": pa.int64()})
_UNSPACED = r"^[\p{Han}\p{Hiragana}\p{Katakana}\p{Thai}\p{Khmer}\p{Lao}\p{Myanmar}]"
_CHUNKS_READ_AT_ONCE = 1 << 17
_BYTES_FOR_A_TRANSCRIPTION = 200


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


class Tally:
    """If `by_documents`, a word counts once in each text. Dropped tokens count each time."""

    def __init__(self, tokenizer: Tokenizer, *, by_documents: bool = False) -> None:
        self._reader, self._joins_lines = ChunkReader(tokenizer), tokenizer.folding is not None
        self._by_documents = by_documents
        self._chunks, self._words = Vocabulary(), Vocabulary()
        self._chunk_counts = GrowingArray(np.int64)
        # The words of chunk n are `_chunk_words[_chunk_bounds[n] : _chunk_bounds[n + 1]]`.
        self._chunk_bounds, self._chunk_words = GrowingArray(np.int64), GrowingArray(np.int32)
        self._chunk_bounds.extend_to(1)
        self._dropping_chunks, self._drop_reasons = GrowingArray(np.int32), GrowingArray(np.uint8)
        self._mended_chunks = GrowingArray(np.int32)
        self._document_counts, self._last_documents = GrowingArray(np.int64), GrowingArray(np.int64)
        self._documents = 0

    @property
    def nbytes(self) -> int:
        return sum(part.nbytes for part in vars(self).values() if isinstance(part, Vocabulary | GrowingArray))

    def add(self, texts: pa.Array, counts: np.ndarray | None = None) -> None:
        """`counts` says how often each text occurs."""
        content, offsets = bytes_and_offsets(texts)
        chunks = find_chunks(content, offsets, joins_lines=self._joins_lines)
        numbers = self._chunks.number(content, chunks.starts, chunks.ends)
        self._chunk_counts.extend_to(len(self._chunks))
        weights = np.ones(len(texts), np.int64) if counts is None else np.array(counts, np.int64)
        _add_weights(numbers, chunks.text_ends, weights, self._chunk_counts.values)
        if self._by_documents:
            self._read_new_chunks()
            self._document_counts.extend_to(len(self._words))
            self._last_documents.extend_to(len(self._words))
            arrays = (self._chunk_bounds, self._chunk_words, self._last_documents, self._document_counts)
            _add_documents(numbers, chunks.text_ends, self._documents, *(array.values for array in arrays))
            self._documents += len(texts)

    def result(self) -> tuple[pa.Table, Figures]:
        self._read_new_chunks()
        chunk_counts, counts = self._chunk_counts.values, self._document_counts.values
        if not self._by_documents:
            counts = np.zeros(len(self._words), np.int64)
            _add_weights(self._chunk_words.values, self._chunk_bounds.values[1:], chunk_counts, counts)
        words = self._words.strings().cast(pa.string())
        drops = np.zeros(len(DROP_REASONS), np.int64)
        np.add.at(drops, self._drop_reasons.values, chunk_counts[self._dropping_chunks.values])
        figures = Figures(
            tokens=int(counts.sum()),
            dropped=Counter(dict(zip(DROP_REASONS, drops.tolist(), strict=True))),
            mended=int(chunk_counts[self._mended_chunks.values].sum()),
            unspaced_tokens=int(counts[pc.match_substring_regex(words, _UNSPACED).to_numpy(False)].sum()),
        )
        return pa.table([words, counts], schema=WORD_COUNTS).filter(counts > 0), figures

    def _read_new_chunks(self) -> None:
        while (first := len(self._chunk_bounds.values) - 1) < len(self._chunks):
            chunks = self._chunks.strings(first)[:_CHUNKS_READ_AT_ONCE]
            tokens = self._reader.read(chunks)
            is_kept = tokens.fates == KEPT
            owners = tokens.chunks[is_kept]
            lines = np.frombuffer(tokens.words, np.uint8)
            found = find_chunks(lines, np.array([0, len(lines)]), joins_lines=False)
            words = self._words.number(lines, found.starts, found.ends)
            self._chunk_bounds.append(len(self._chunk_words.values) + np.cumsum(np.bincount(owners, None, len(chunks))))
            self._chunk_words.append(words[np.argsort(owners, kind="stable")])
            self._dropping_chunks.append(first + tokens.chunks[~is_kept])
            self._drop_reasons.append(tokens.fates[~is_kept])
            self._mended_chunks.append([first + chunk for chunk in tokens.mended_chunks])


class PhoneTally:
    """Each text is one word's transcription. Homophones add up."""

    def __init__(self) -> None:
        self._counts: Counter[str] = Counter()

    @property
    def nbytes(self) -> int:
        return _BYTES_FOR_A_TRANSCRIPTION * len(self._counts)

    def add(self, texts: pa.Array, counts: np.ndarray | None = None) -> None:
        for place, text in enumerate(texts.to_pylist()):
            self._counts[spell_phones(text)] += 1 if counts is None else int(counts[place])

    def result(self) -> tuple[pa.Table, Figures]:
        figures, kept = Figures(), {}
        for word, count in (+self._counts).items():
            if "\ufffd" in word or word.count(" ") > MAX_LETTERS:
                figures.dropped["damaged" if "\ufffd" in word else "too_long"] += count
            elif word:
                kept[word] = count
        figures.tokens = sum(kept.values())
        return pa.table([list(kept), list(kept.values())], schema=WORD_COUNTS), figures


@compiled
def _add_weights(members: np.ndarray, group_ends: np.ndarray, weights: np.ndarray, totals: np.ndarray) -> None:
    """Adds each group's weight to the total of each of its members."""
    start = 0
    for group in range(len(group_ends)):
        for member in members[start : group_ends[group]]:
            totals[member] += weights[group]
        start = group_ends[group]


@compiled
def _add_documents(
    chunks: np.ndarray,
    text_ends: np.ndarray,
    documents_before: int,
    chunk_bounds: np.ndarray,
    chunk_words: np.ndarray,
    last_documents: np.ndarray,
    counts: np.ndarray,
) -> None:
    """Counts each word where it is first seen in a document. Documents are numbered from 1."""
    start = 0
    for text in range(len(text_ends)):
        document = documents_before + text + 1
        for chunk in chunks[start : text_ends[text]]:
            for place in range(chunk_bounds[chunk], chunk_bounds[chunk + 1]):
                word = chunk_words[place]
                counts[word] += last_documents[word] != document
                last_documents[word] = document
        start = text_ends[text]

"""Counting one language's words."""

import unicodedata
from collections import Counter

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from paramorph_spark.corpus.chunk_words import ChunkWords, GrowingArray
from paramorph_spark.corpus.figures import Figures
from paramorph_spark.corpus.scripts import tokens_by_script
from paramorph_spark.inputs.records import bytes_and_offsets
from paramorph_spark.runtime.kernels import compiled
from paramorph_spark.text.symbols import spell_phones
from paramorph_spark.text.unspaced import word_breaker
from paramorph_spark.text.words import DROP_REASONS, MAX_LETTERS, Tokenizer

WORD_COUNTS = pa.schema({"word": pa.string(), "count": pa.int64()})
_DIGITS, _SMALL_LETTERS = ("Nd", "Nl", "No"), ("Ll", "Lm", "Mn")
"""Capitals with digits are codes, and in a script without spaces every number touches a letter."""
_BYTES_FOR_A_TRANSCRIPTION = 200


class Tally:
    """If `by_documents`, a word counts once in each text. Dropped tokens count each time."""

    def __init__(self, tokenizer: Tokenizer, *, by_documents: bool = False) -> None:
        self._seen, self._by_documents = ChunkWords(tokenizer), by_documents
        self._chunk_counts = GrowingArray(np.int64)
        self._document_counts, self._last_documents = GrowingArray(np.int64), GrowingArray(np.int64)
        self._documents, self._tokenizer = 0, tokenizer

    @property
    def nbytes(self) -> int:
        return sum(
            part.nbytes for part in (self._seen, self._chunk_counts, self._document_counts, self._last_documents)
        )

    def add(self, texts: pa.Array, counts: np.ndarray | None = None) -> None:
        """`counts` says how often each text occurs."""
        seen = self._seen
        chunks, text_ends = seen.number_chunks(texts)
        self._chunk_counts.extend_to(len(seen.chunks))
        weights = np.ones(len(texts), np.int64) if counts is None else np.array(counts, np.int64)
        _add_weights(chunks, text_ends, weights, self._chunk_counts.values)
        if self._by_documents:
            seen.read_new_chunks()
            self._document_counts.extend_to(len(seen.words))
            self._last_documents.extend_to(len(seen.words))
            arrays = (seen.bounds, seen.word_numbers, self._last_documents, self._document_counts)
            _add_documents(chunks, text_ends, self._documents, *(array.values for array in arrays))
            self._documents += len(texts)

    def result(self) -> tuple[pa.Table, Figures]:
        seen, chunk_counts, counts = self._seen, self._chunk_counts.values, self._document_counts.values
        seen.read_new_chunks()
        if not self._by_documents:
            counts = np.zeros(len(seen.words), np.int64)
            _add_weights(seen.word_numbers.values, seen.bounds.values[1:], chunk_counts, counts)
        words = seen.words.strings()
        scripts, phrases = tokens_by_script(words, counts)
        drops = np.zeros(len(DROP_REASONS), np.int64)
        np.add.at(drops, seen.drop_reasons.values, chunk_counts[seen.dropping_chunks.values])
        figures = Figures(
            tokens=int(counts.sum()),
            kept=int((np.diff(seen.bounds.values) * chunk_counts).sum()),
            dropped=Counter(dict(zip(DROP_REASONS, drops.tolist(), strict=True))),
            digits_in_words=self._digits_in_words(),
            mended=int(chunk_counts[seen.mended_chunks.values].sum()),
            scripts=scripts,
            unsplit_phrases=phrases,
            word_breaker=word_breaker() if self._tokenizer.splits_unspaced else "",
        )
        return pa.table([words.cast(pa.string()), counts], schema=WORD_COUNTS).filter(counts > 0), figures

    def _digits_in_words(self) -> Counter[str]:
        """The digits of the chunks where one touches a letter."""
        seen = self._seen
        numbers = np.unique(seen.dropping_chunks.values[seen.drop_reasons.values == DROP_REASONS.index("digits")])
        chunks = seen.chunks.strings().take(numbers)
        signs = np.frombuffer(bytes_and_offsets(chunks)[0].tobytes().decode().encode("utf-32-le"), np.uint32)
        owners = np.repeat(numbers, pc.utf8_length(chunks).to_numpy())
        distinct, places = np.unique(signs, return_inverse=True)
        kinds = [unicodedata.category(chr(sign)) for sign in distinct.tolist()]
        is_digit, is_small = (np.isin(kinds, wanted)[places] for wanted in (_DIGITS, _SMALL_LETTERS))
        touch = (is_digit[1:] & is_small[:-1] | is_digit[:-1] & is_small[1:]) & (owners[1:] == owners[:-1])
        is_counted = is_digit & np.isin(owners, owners[1:][touch])
        totals = np.bincount(signs[is_counted], self._chunk_counts.values[owners[is_counted]])
        return Counter({chr(sign): int(totals[sign]) for sign in np.flatnonzero(totals)})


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
        figures.tokens = figures.kept = sum(kept.values())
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

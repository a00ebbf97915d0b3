"""Records, in batches: what every format gives, and what is counted."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from typing import NamedTuple, TypeVar

import numpy as np
import pyarrow as pa

from paramorph_spark.errors import UnreadableError

T = TypeVar("T")

TEXT = pa.large_string()
BATCH_BYTES = 4 << 20
"""Enough that Python's share of the work on a batch is small, even where it holds many languages."""
BATCH_ROWS = 50_000


class Records(NamedTuple):
    texts: pa.Array
    """Of the type TEXT, with no nulls. Each is a document, or an entry of a list."""
    counts: np.ndarray | None = None
    """How often each entry of a list occurs. None for running text."""
    tags: pa.Array | None = None
    """Each record's language tag, or null where it lacks one. None where the input has no tags at all."""
    language: str | None = None
    """The language that the user gave them all. It wins over tags."""
    tokenizer: str | None = None
    """Another tokenizer than the run's, for words that have been through one already."""
    is_split: bool = False
    """Whether the source has parted the words, so that those in a script without spaces are not split again."""


class Record(NamedTuple):
    """One record, from a format that is read line by line."""

    text: str
    occurrences: int | None = None
    tag: str | None = None


def batched(records: Iterable[Record], *, is_split: bool | None = None) -> Iterator[Records]:
    """Either all records have their occurrences or none has, and so for tags. By default, those that do are split."""
    for batch in in_lists(records, lambda record: len(record.text)):
        texts, counts, tags = zip(*batch, strict=True)
        yield Records(
            pa.array(texts, TEXT),
            None if counts[0] is None else np.array(counts, np.int64),
            None if tags[0] is None else pa.array(tags, TEXT),
            is_split=counts[0] is not None if is_split is None else is_split,
        )


def in_lists(items: Iterable[T], size_of: Callable[[T], int]) -> Iterator[list[T]]:
    """The items, a batch at a time. Those that come before any damage are given before its error."""
    held: list[T] = []
    size = 0
    try:
        for item in items:
            held.append(item)
            size += size_of(item)
            if size >= BATCH_BYTES or len(held) >= BATCH_ROWS:
                yield held
                held, size = [], 0
    except UnreadableError:
        yield from filter(None, [held])
        raise
    yield from filter(None, [held])


def texts_between(content: bytes | np.ndarray, offsets: Iterable[int] | np.ndarray) -> pa.Array:
    """The texts that lie between offsets in some UTF-8, with no copy."""
    offsets = np.ascontiguousarray(offsets, np.int64)
    return pa.Array.from_buffers(TEXT, len(offsets) - 1, [None, pa.py_buffer(offsets), pa.py_buffer(content)])


def bytes_and_offsets(texts: pa.Array) -> tuple[np.ndarray, np.ndarray]:
    """The reverse of `texts_between`. The offsets start at 0."""
    if not len(texts):
        return np.empty(0, np.uint8), np.zeros(1, np.int64)
    _, offsets_buffer, content = texts.buffers()
    offsets = np.frombuffer(offsets_buffer, np.int64, len(texts) + 1, 8 * texts.offset)
    return np.frombuffer(content or b"", np.uint8)[offsets[0] : offsets[-1]], offsets - offsets[0]

"""Numbering distinct strings: a hash table in arrays, filled by a kernel."""

import numpy as np
import pyarrow as pa

from paramorph_spark.corpus.prefetching import prefetch
from paramorph_spark.inputs.records import texts_between
from paramorph_spark.runtime.kernels import compiled

_FIRST_SLOTS = 1 << 10
_KEY, _NUMBER = 0, 1
"""The columns of the slots. A key of 0 marks a free one."""
_EIGHT = 8
"""Bytes are read this many at a time, as one integer."""
_FIRST_BYTES = np.array([(1 << 8 * size) - 1 for size in range(_EIGHT + 1)], np.uint64)
"""Masks that keep the first 0 to 8 of them."""
_LENGTH_SHIFT = np.uint64(56)
_HASHED = np.uint64(0xFF << 56)
"""Marks the key of a string that is too long to be its own key."""
_ODD = np.uint64(0x9E3779B97F4A7C15)
"""2^64 over the golden ratio. Multiplying by it spreads the low bits over the high ones."""
_HALF = np.uint64(32)
_LOOK_AHEAD = 8
"""A slot leads to an offset, and that to a text. Each is asked for this many strings before it is needed."""


class Vocabulary:
    """The strings that have been seen, numbered from 0 in the order in which they came."""

    def __init__(self) -> None:
        self._size = 0
        self._slots = np.zeros((_FIRST_SLOTS, 2), np.uint64)
        self._offsets = np.zeros(_FIRST_SLOTS // 2 + 1, np.int64)
        self._text = np.zeros(_FIRST_SLOTS * _EIGHT, np.uint8)

    def __len__(self) -> int:
        return self._size

    @property
    def nbytes(self) -> int:
        return self._slots.nbytes + self._offsets.nbytes + self._text.nbytes

    def strings(self, first: int = 0) -> pa.Array:
        return texts_between(self._text, self._offsets[first : self._size + 1])

    def number(self, content: np.ndarray, starts: np.ndarray, ends: np.ndarray) -> np.ndarray:
        """The number of each string `content[start:end]`. New strings get new numbers."""
        padded = np.concatenate([content, np.zeros(_EIGHT, np.uint8)])
        keys = _keys(_eights(padded), starts, ends)
        numbers = np.empty(len(keys), np.int32)
        done = 0
        while True:
            table = (self._slots, self._offsets, self._text, _eights(self._text), self._size)
            done, self._size = _look_up(*table, padded, _eights(padded), starts, ends, keys, numbers, done)
            if done == len(keys):
                return numbers
            self._make_room(int(ends[done] - starts[done]))

    def _make_room(self, length: int) -> None:
        """At most half of the slots are ever in use, so that a search soon ends."""
        if self._size == len(self._offsets) - 1:
            # Unlike numba, numpy asks for huge pages, which spare most of the cost of reading at random.
            slots, self._slots = self._slots, np.zeros((2 * len(self._slots), 2), np.uint64)
            _move_all(slots, self._slots)
            self._offsets = np.pad(self._offsets, (0, self._size))
        if self._offsets[self._size] + length + _EIGHT > len(self._text):
            self._text = np.pad(self._text, (0, len(self._text) + length))


def _eights(content: np.ndarray) -> np.ndarray:
    """For each place, the eight bytes that start there. The items overlap, and nothing is copied."""
    return np.ndarray(len(content) - _EIGHT + 1, "<u8", content.data, strides=(1,))


@compiled(inline="always")
def _mixed(bits: np.uint64) -> np.uint64:
    product = bits * _ODD
    return product ^ (product >> _HALF)


@compiled(inline="always")
def _first_slot(key: np.uint64, slots: np.ndarray) -> np.uint64:
    return _mixed(key ^ (key >> _HALF)) & np.uint64(len(slots) - 1)


@compiled(inline="always")
def _likely_number(key: np.uint64, slots: np.ndarray) -> np.int64:
    """The string that a hashed key will first be compared with. Other keys need no text, and give 0."""
    return np.int64(slots[_first_slot(key, slots), _NUMBER]) * (key >= _HASHED)


@compiled
def _keys(eights: np.ndarray, starts: np.ndarray, ends: np.ndarray) -> np.ndarray:
    """A string of up to seven bytes is its own key, with its length in the eighth. A longer one has a hash."""
    keys = np.empty(len(starts), np.uint64)
    for string in range(len(starts)):
        start, end = starts[string], ends[string]
        if end - start < _EIGHT:
            length_mark = np.uint64(end - start + 1) << _LENGTH_SHIFT
            keys[string] = eights[start] & _FIRST_BYTES[end - start] | length_mark
        else:
            # The last eight bytes may overlap the eight before them.
            key = _mixed(eights[end - _EIGHT]) + np.uint64(end - start)
            for place in range(start, end - _EIGHT, _EIGHT):
                key = _mixed(key ^ eights[place])
            keys[string] = key | _HASHED
    return keys


@compiled
def _look_up(
    slots: np.ndarray,
    offsets: np.ndarray,
    text: np.ndarray,
    text_eights: np.ndarray,
    size: int,
    content: np.ndarray,
    eights: np.ndarray,
    starts: np.ndarray,
    ends: np.ndarray,
    keys: np.ndarray,
    numbers: np.ndarray,
    first: int,
) -> tuple[int, int]:
    """Fills `numbers` from `first` on, until the table is full. Returns how far it got, and the table's new size."""
    last_slot = np.uint64(len(slots) - 1)
    for string in range(first, len(keys)):
        if string + 3 * _LOOK_AHEAD < len(keys):
            prefetch(slots, np.int64(_first_slot(keys[string + 3 * _LOOK_AHEAD], slots)))
            prefetch(offsets, _likely_number(keys[string + 2 * _LOOK_AHEAD], slots))
            prefetch(text, offsets[_likely_number(keys[string + _LOOK_AHEAD], slots)])
        key = keys[string]
        slot = _first_slot(key, slots)
        while slots[slot, _KEY]:
            if slots[slot, _KEY] == key:
                if key < _HASHED:
                    break
                number = np.int64(slots[slot, _NUMBER])
                known, start, length = offsets[number], starts[string], ends[string] - starts[string]
                if offsets[number + 1] - known == length and _are_equal(text_eights, known, eights, start, length):
                    break
            slot = (slot + np.uint64(1)) & last_slot
        if not slots[slot, _KEY]:
            start, length = starts[string], ends[string] - starts[string]
            if size == len(offsets) - 1 or offsets[size] + length + _EIGHT > len(text):
                return string, size
            for place in range(length):
                text[offsets[size] + place] = content[start + place]
            offsets[size + 1] = offsets[size] + length
            slots[slot, _KEY], slots[slot, _NUMBER] = key, size
            size += 1
        numbers[string] = slots[slot, _NUMBER]
    return len(keys), size


@compiled(inline="always")
def _are_equal(eights: np.ndarray, start: int, other_eights: np.ndarray, other_start: int, length: int) -> bool:
    """For strings of eight bytes or more."""
    difference = eights[start + length - _EIGHT] ^ other_eights[other_start + length - _EIGHT]
    for place in range(0, length - _EIGHT, _EIGHT):
        difference |= eights[start + place] ^ other_eights[other_start + place]
    return difference == 0


@compiled
def _move_all(slots: np.ndarray, larger: np.ndarray) -> None:
    for old in range(len(slots)):
        if slots[old, _KEY]:
            slot = _first_slot(slots[old, _KEY], larger)
            while larger[slot, _KEY]:
                slot = (slot + np.uint64(1)) & np.uint64(len(larger) - 1)
            larger[slot, _KEY], larger[slot, _NUMBER] = slots[old, _KEY], slots[old, _NUMBER]

"""Strings and their combinations as 64-bit keys, and tables that find a key in one step."""

import numpy as np

from paramorph_spark.runtime.kernels import compiled

MULTIPLIER = 0x9E3779B97F4A7C15


@compiled
def key_of(one: int, other: int) -> np.uint64:
    """A key for two numbers or keys, in this order. It is odd, so that 0 can mark an empty slot."""
    key = (np.uint64(one) + np.uint64(1)) * np.uint64(MULTIPLIER)
    key = ((key ^ (key >> np.uint64(29))) + np.uint64(other)) * np.uint64(MULTIPLIER)
    return key ^ (key >> np.uint64(32)) | np.uint64(1)


@compiled
def unordered_key_of(one: int, other: int) -> np.uint64:
    return key_of(min(one, other), max(one, other))


@compiled
def empty_table(keys: int) -> np.ndarray:
    """Slots for this many keys, with as many to spare."""
    slots = 2
    while slots < 2 * keys:
        slots *= 2
    return np.zeros(slots, np.uint64)


@compiled(forceinline=True)
def slot_of(table: np.ndarray, key: np.uint64) -> np.int64:
    """Where a key from `key_of` is in the table, or else the empty slot where it belongs."""
    slot = np.int64(key >> np.uint64(8)) & (len(table) - 1)
    while table[slot] and table[slot] != key:
        slot = (slot + 1) & (len(table) - 1)
    return slot

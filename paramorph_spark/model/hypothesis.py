"""A hypothesis, with the sums that its probability needs kept up to date as words are cut anew.

Sums of logarithms are fixed-point integers, so undoing a move restores them exactly.
"""

from typing import NamedTuple

import numpy as np

from paramorph_spark.model.cuts import Cuts
from paramorph_spark.model.kernel import kernel, prefetch
from paramorph_spark.model.prior import log_prior_table

ABSENT = -1
ONE = 2**30
"""The fixed-point form of 1."""

# The places in `Hypothesis.sums`.
STEMS = 0
SUFFIXES = 1
PARADIGMS = 2
LETTERS = 3  # Of all stems and suffixes.
LOG_LENGTHS = 4  # The sum of log Pr(length) over them.
LETTER_LOGS = 5  # The sum of n log n over the letters' counts,
MEMBER_LOGS = 6  # and over the paradigms' numbers of stems.
SLOTS = 7  # How many slots of the hash table are in use.

_AHEAD = 4
"""A large lexicon outgrows the processor's caches, so the steps of `fetch_ahead` run this many cuts apart."""

_FIRST_SLOTS = 4
_SLOTS_FOR_A_NODE = 8
"""The hash table doubles to keep this many, so that probes are short and the table still fits a cache."""


class Hypothesis(NamedTuple):
    cut: np.ndarray
    """Each word's cut, or ABSENT for a word outside a sub-hypothesis."""
    sums: np.ndarray
    level: np.ndarray
    """The number of suffixes of each stem."""
    node: np.ndarray
    """Each stem's set of suffixes, as the exclusive or of their random 63-bit `suffix_key`."""
    suffix_key: np.ndarray
    suffix_uses: np.ndarray
    letter_counts: np.ndarray
    stems_at_level: np.ndarray
    paradigms_at_level: np.ndarray
    level_above: np.ndarray
    level_below: np.ndarray
    """With `level_above`, a ring through 0 and the levels that have stems. They are few, but some are very high."""
    slot_node: np.ndarray
    slot_stems: np.ndarray
    """With `slot_node`, an open hash table of the number of stems at each node."""
    log_prior: np.ndarray
    log_factorial: np.ndarray
    n_log_n: np.ndarray


def empty_hypothesis(cuts: Cuts, prior: str) -> Hypothesis:
    """The hypothesis with no words."""
    words, stems, suffixes = len(cuts.word_start) - 1, int(cuts.stem.max()) + 1, len(cuts.suffix_start) - 1
    # There are never more nodes than words, and nearly always far fewer.
    slots = 2 << words.bit_length()
    n = np.arange(len(cuts.letters) + 2)
    log_n = np.log(np.maximum(n, 1))

    def zeros(size: int) -> np.ndarray:
        return np.zeros(size, np.int64)

    return Hypothesis(
        cut=np.full(words, ABSENT, np.int32),
        sums=np.array([0] * SLOTS + [min(slots, _FIRST_SLOTS)], np.int64),
        level=np.zeros(stems, np.uint32),
        node=zeros(stems),
        suffix_key=np.random.default_rng(0).integers(1, 2**63, suffixes),
        suffix_uses=np.zeros(suffixes, np.uint32),
        letter_counts=zeros(int(cuts.letters.max()) + 1),
        stems_at_level=zeros(words + 2),
        paradigms_at_level=zeros(words + 2),
        level_above=np.zeros(words + 2, np.uint32),
        level_below=zeros(words + 2),
        slot_node=zeros(slots),
        slot_stems=np.zeros(slots, np.uint32),
        log_prior=log_prior_table(prior, max(words, int(cuts.length.max())) + 2),
        log_factorial=np.cumsum(log_n[: words + 2]),
        n_log_n=np.rint(n * log_n * ONE).astype(np.int64),
    )


@kernel
def _wrapped(h: Hypothesis, slot: int) -> np.uint32:
    return np.uint32(slot & (h.sums[SLOTS] - 1))


@kernel
def slot_of(h: Hypothesis, node: int) -> int:
    slot = _wrapped(h, node)
    while h.slot_stems[slot] and h.slot_node[slot] != node:
        slot = _wrapped(h, slot + 1)
    return slot


@kernel
def _double_slots(h: Hypothesis) -> None:
    """Fill the hash table again, at twice its size."""
    h.sums[SLOTS] *= 2
    for slot in range(h.sums[SLOTS]):
        h.slot_stems[slot] = 0
    for stem in range(len(h.level)):
        if h.level[stem]:
            home = slot_of(h, h.node[stem])
            h.slot_node[home] = h.node[stem]
            h.slot_stems[home] += 1


@kernel
def _count_stem_at_node(h: Hypothesis, stem: int, change: int) -> None:
    level, slot = h.level[stem], slot_of(h, h.node[stem])
    before = h.slot_stems[slot]
    h.slot_node[slot], h.slot_stems[slot] = h.node[stem], before + change
    h.sums[MEMBER_LOGS] += h.n_log_n[np.uint64(before + change)] - h.n_log_n[before]
    h.stems_at_level[level] += change
    if before == 0 or before + change == 0:
        h.sums[PARADIGMS] += change
        h.paradigms_at_level[level] += change
    if before + change == 0:
        # Entries that had probed past the emptied slot must find their places again.
        slot = _wrapped(h, slot + 1)
        while h.slot_stems[slot]:
            node, stems = h.slot_node[slot], h.slot_stems[slot]
            h.slot_stems[slot] = 0
            home = slot_of(h, node)
            h.slot_node[home], h.slot_stems[home] = node, stems
            slot = _wrapped(h, slot + 1)


@kernel
def _relink_levels(h: Hypothesis, left: int, entered: int) -> None:
    """A stem has moved between two neighbouring levels."""
    if entered and h.stems_at_level[entered] == 1:
        below = left if left < entered else h.level_below[left]
        above = h.level_above[below]
        h.level_below[entered], h.level_above[entered] = below, above
        h.level_above[below] = h.level_below[above] = entered
    if left and h.stems_at_level[left] == 0:
        below, above = h.level_below[left], h.level_above[left]
        h.level_above[below], h.level_below[above] = above, below


@kernel
def _count_spelling(cuts: Cuts, h: Hypothesis, start: int, end: int, offset: int, change: int) -> None:
    h.sums[LOG_LENGTHS] += change * int(h.log_prior[end - start + offset] * ONE)
    h.sums[LETTERS] += change * (end - start)
    logs = 0
    for letter in cuts.letters[start:end]:
        before = h.letter_counts[letter]
        h.letter_counts[letter] = before + change
        logs += h.n_log_n[np.uint64(before + change)] - h.n_log_n[np.uint64(before)]
    h.sums[LETTER_LOGS] += logs


@kernel
def _count_pairing(cuts: Cuts, h: Hypothesis, word: int, cut: int, change: int) -> None:
    stem, suffix = cuts.stem[cut], cuts.suffix[cut]
    start, end = np.int64(cuts.word_start[word]), np.int64(cuts.word_start[word + 1])
    boundary = start + cuts.length[cut]
    # Plain literals would make numba compile the callees once for each value.
    zero, one = np.int64(0), np.int64(1)
    if h.level[stem] == 0 or h.level[stem] + change == 0:
        h.sums[STEMS] += change
        _count_spelling(cuts, h, start, boundary, zero, change)
    if h.suffix_uses[suffix] == 0 or h.suffix_uses[suffix] + change == 0:
        h.sums[SUFFIXES] += change
        _count_spelling(cuts, h, boundary, end, one, change)
    h.suffix_uses[suffix] += change
    if h.level[stem]:
        _count_stem_at_node(h, stem, -one)
    h.level[stem] += change
    h.node[stem] ^= h.suffix_key[suffix]
    if h.level[stem]:
        _count_stem_at_node(h, stem, one)
    _relink_levels(h, h.level[stem] - change, h.level[stem])


@kernel
def recut(cuts: Cuts, h: Hypothesis, word: int, cut: int) -> None:
    """Give `word` another cut. The stem that had generated it, the compensating stem, is demoted."""
    if h.sums[PARADIGMS] * _SLOTS_FOR_A_NODE > h.sums[SLOTS] and h.sums[SLOTS] < len(h.slot_node):
        _double_slots(h)
    if h.cut[word] != ABSENT:
        _count_pairing(cuts, h, word, np.uint32(h.cut[word]), np.int64(-1))
    h.cut[word] = cut
    if cut != ABSENT:
        _count_pairing(cuts, h, word, np.uint32(cut), np.int64(1))


@kernel
def apply_cuts(cuts: Cuts, h: Hypothesis, chosen: np.ndarray) -> None:
    for place in range(len(chosen)):
        fetch_ahead(cuts, h, chosen, place)
        recut(cuts, h, cuts.word[chosen[place]], chosen[place])


@kernel
def fetch_ahead(cuts: Cuts, h: Hypothesis, coming: np.ndarray, place: int) -> None:
    """Start loading what `recut` will read for the cuts after `place`. Each step needs what the one before loaded."""
    if place + 4 * _AHEAD >= len(coming):
        return
    farthest, far = coming[place + 4 * _AHEAD], coming[place + 3 * _AHEAD]
    nearer, nearest = coming[place + 2 * _AHEAD], coming[place + _AHEAD]
    prefetch(cuts.word, farthest)
    prefetch(cuts.stem, farthest)
    prefetch(cuts.suffix, farthest)
    prefetch(cuts.length, farthest)

    prefetch(h.cut, cuts.word[far])
    prefetch(cuts.word_start, cuts.word[far])
    prefetch(h.level, cuts.stem[far])
    prefetch(h.node, cuts.stem[far])

    present = h.cut[cuts.word[nearer]]
    prefetch(cuts.letters, cuts.word_start[cuts.word[nearer]])
    prefetch(cuts.stem, present)
    prefetch(cuts.suffix, present)
    prefetch(cuts.length, present)

    present = h.cut[cuts.word[nearest]]
    if present != ABSENT:
        prefetch(h.level, cuts.stem[present])
        prefetch(h.node, cuts.stem[present])

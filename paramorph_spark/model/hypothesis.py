"""A hypothesis, with the sums that its probability needs kept up to date as words are cut anew.

Sums of logarithms are fixed-point integers, so undoing a move restores them exactly.
"""

from typing import NamedTuple

import numpy as np

from paramorph_spark.model.cuts import Cuts
from paramorph_spark.model.kernel import kernel
from paramorph_spark.model.prior import log_prior_table

ABSENT = -1
ONE = 2**30
STEMS, SUFFIXES, PARADIGMS, LETTERS, LOG_LENGTHS, LETTER_LOGS, MEMBER_LOGS = range(7)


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
    slots = 1 << words.bit_length()
    n = np.arange(len(cuts.letters) + 2)
    log_n = np.log(np.maximum(n, 1))

    def zeros(size: int) -> np.ndarray:
        return np.zeros(size, np.int64)

    return Hypothesis(
        cut=np.full(words, ABSENT, np.int32),
        sums=zeros(7),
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
    return np.uint32(slot & (len(h.slot_node) - 1))


@kernel
def slot_of(h: Hypothesis, node: int) -> int:
    slot = _wrapped(h, node)
    while h.slot_stems[slot] and h.slot_node[slot] != node:
        slot = _wrapped(h, slot + 1)
    return slot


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
def _count_pairing(cuts: Cuts, h: Hypothesis, cut: int, change: int) -> None:
    word, stem, suffix = cuts.word[cut], cuts.stem[cut], cuts.suffix[cut]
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
    if h.cut[word] != ABSENT:
        _count_pairing(cuts, h, np.uint32(h.cut[word]), np.int64(-1))
    h.cut[word] = cut
    if cut != ABSENT:
        _count_pairing(cuts, h, np.uint32(cut), np.int64(1))


@kernel
def apply_cuts(cuts: Cuts, h: Hypothesis, chosen: np.ndarray) -> None:
    for cut in chosen:
        recut(cuts, h, cuts.word[cut], cut)

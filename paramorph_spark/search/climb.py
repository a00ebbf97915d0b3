"""The hill climb of Snover and Brent (2001), sections 3.3 to 3.5, under either model."""

from typing import NamedTuple

import numpy as np

from paramorph_spark.model.cuts import Cuts
from paramorph_spark.model.hypothesis import Hypothesis, recut, slot_of
from paramorph_spark.model.kernel import kernel
from paramorph_spark.model.probability import log_probability
from paramorph_spark.search.combination import LEAST_GAIN


class _Scratch(NamedTuple):
    movable: np.ndarray
    """One suffix's cuts that a phase can move. Those of a node are chained by `following`."""
    following: np.ndarray
    node: np.ndarray
    """Where a chain starts, its node; elsewhere 0."""
    last_of_slot: np.ndarray
    move: np.ndarray
    undo: np.ndarray
    log_probability: np.ndarray
    """One number: that of the hypothesis between tries."""


def climb(cuts: Cuts, h: Hypothesis, model: int, order: np.ndarray, *, all_nodes: bool = False) -> None:
    """Alternate promotion and demotion until no move raises the probability of `h`, which has every word."""
    words = len(h.cut)
    movable, move, undo = (np.zeros(words, np.uint32) for _ in range(3))
    following = np.zeros(words, np.int32)
    node, last_of_slot = np.zeros(words, np.int64), np.full(len(h.slot_node), -1, np.int32)
    scratch = _Scratch(movable, following, node, last_of_slot, move, undo, np.zeros(1))
    while sum(_phase(cuts, h, model, order, promoting, all_nodes, scratch) for promoting in (True, False)):
        pass


def order_suffixes(cuts: Cuts) -> np.ndarray:
    """Section 3.5: first the suffixes that are commonest for their letters."""
    total = len(cuts.letters)
    letter_logs = np.rint(np.log(np.bincount(cuts.letters) / total) * 2**20).astype(np.int64)
    running = np.append(0, np.cumsum(letter_logs[cuts.letters]))
    example = cuts.suffix_start[:-1]
    word = cuts.word[example]
    expected = (running[cuts.word_start[word + 1]] - running[cuts.word_start[word] + cuts.length[example]]) / 2**20
    return np.argsort(expected - np.log(np.diff(cuts.suffix_start) / total), kind="stable")


@kernel
def _phase(
    cuts: Cuts, h: Hypothesis, model: int, order: np.ndarray, promoting: bool, all_nodes: bool, s: _Scratch
) -> int:
    """Try each suffix on each node that can take it, or has it. Returns the number of moves made."""
    moves, s.log_probability[0] = 0, log_probability(h, model)
    for suffix in order:
        if suffix == 0 and not promoting:
            continue
        count = _chain_by_node(cuts, h, suffix, promoting, s)
        if all_nodes and count and _try(cuts, h, model, s.movable, count, promoting, s):
            moves += 1
            continue
        for first in range(count):
            if s.node[first] == 0:
                continue
            size, member = np.int64(0), first
            while member >= 0:
                # An earlier move may have taken a stem from the node.
                if h.node[cuts.stem[s.movable[member]]] == s.node[first]:
                    s.move[size] = s.movable[member]
                    size += 1
                member = s.following[member]
            if size and _try(cuts, h, model, s.move, size, promoting, s):
                moves += 1
    return moves


@kernel
def _chain_by_node(cuts: Cuts, h: Hypothesis, suffix: int, promoting: bool, s: _Scratch) -> int:
    count = 0
    for cut in range(cuts.suffix_start[suffix], cuts.suffix_start[suffix + 1]):
        if h.level[cuts.stem[cut]] == 0 or (h.cut[cuts.word[cut]] == cut) == promoting:
            continue
        node = h.node[cuts.stem[cut]]
        slot = slot_of(h, node)
        s.movable[count], s.following[count], s.node[count] = cut, -1, node
        if s.last_of_slot[slot] >= 0:
            s.following[s.last_of_slot[slot]], s.node[count] = count, 0
        s.last_of_slot[slot] = count
        count += 1
    for member in range(count):
        if s.node[member]:
            s.last_of_slot[slot_of(h, s.node[member])] = -1
    return count


@kernel
def _try(cuts: Cuts, h: Hypothesis, model: int, move: np.ndarray, size: int, promoting: bool, s: _Scratch) -> bool:
    """Promotion gives each word the cut in `move`, and demotion leaves it whole. Undone unless it gains."""
    for member in range(size):
        word = cuts.word[move[member]]
        s.undo[member] = h.cut[word]
        recut(cuts, h, word, move[member] if promoting else word)
    after = log_probability(h, model)
    if after > s.log_probability[0] + LEAST_GAIN:
        s.log_probability[0] = after
        return True
    for member in range(size):
        recut(cuts, h, cuts.word[move[member]], s.undo[member])
    return False

"""The hill climb of Snover and Brent (2001), sections 3.3 to 3.5, under either model."""

from typing import NamedTuple

import numpy as np

from paramorph_spark.model.cuts import Cuts
from paramorph_spark.model.hypothesis import Hypothesis, fetch_ahead, recut, slot_of
from paramorph_spark.model.kernel import kernel
from paramorph_spark.model.probability import log_probability
from paramorph_spark.search.combination import LEAST_GAIN

_NO_GROUP = -1
_LOG_STEPS = 2**20
"""Logs are added as whole steps of one over this, so that equal suffixes get exactly equal sums."""


class _Scratch(NamedTuple):
    movable: np.ndarray
    """One suffix's cuts that a phase can move, those of each node together, and the nodes in order of their first."""
    node: np.ndarray
    """The node of each."""
    found: np.ndarray
    """The same cuts, as they were found."""
    group: np.ndarray
    """A number for the node of each of those."""
    group_place: np.ndarray
    """Where the next cut of each group goes in `movable`."""
    group_of_slot: np.ndarray
    """For each slot of the hypothesis's hash table; `_NO_GROUP` between suffixes."""
    move: np.ndarray
    """The cuts that are being tried."""
    undo: np.ndarray
    """The cuts that their words had before."""
    every_cut: np.ndarray
    log_probability: np.ndarray
    """One number: that of the hypothesis between tries."""


def climb(cuts: Cuts, h: Hypothesis, model: int, order: np.ndarray, *, all_nodes: bool = False) -> None:
    """Alternate promotion and demotion until no move raises the probability of `h`, which has every word."""
    words = len(h.cut)
    scratch = _Scratch(
        **{name: np.zeros(words, np.uint32) for name in ("movable", "found", "group", "group_place", "move", "undo")},
        node=np.zeros(words, np.int64),
        group_of_slot=np.full(len(h.slot_node), _NO_GROUP, np.int32),
        every_cut=np.arange(len(cuts.word), dtype=np.uint32),
        log_probability=np.zeros(1),
    )
    while sum(_phase(cuts, h, model, order, promoting, all_nodes, scratch) for promoting in (True, False)):
        pass


def order_suffixes(cuts: Cuts) -> np.ndarray:
    """Section 3.5: first the suffixes that are commonest for their letters."""
    total = len(cuts.letters)
    letter_logs = np.rint(np.log(np.bincount(cuts.letters) / total) * _LOG_STEPS).astype(np.int64)
    running = np.append(0, np.cumsum(letter_logs[cuts.letters]))
    example = cuts.suffix_start[:-1]
    word = cuts.word[example]
    start, end = cuts.word_start[word] + cuts.length[example], cuts.word_start[word + 1]
    log_expected = (running[end] - running[start]) / _LOG_STEPS
    log_observed = np.log(np.diff(cuts.suffix_start) / total)
    return np.argsort(log_expected - log_observed, kind="stable")


@kernel
def _phase(
    cuts: Cuts, h: Hypothesis, model: int, order: np.ndarray, promoting: bool, all_nodes: bool, s: _Scratch
) -> int:
    """Try each suffix on each node that can take it, or has it. Returns the number of moves made."""
    moves, s.log_probability[0] = 0, log_probability(h, model)
    for suffix in order:
        if suffix == 0 and not promoting:
            continue
        count = _find_movable(cuts, h, suffix, promoting, s)
        if all_nodes and count and _try(cuts, h, model, s.found, count, promoting, s):
            moves += 1
            continue
        _group_by_node(cuts, h, count, s)
        size = np.int64(0)
        for place in range(count):
            fetch_ahead(cuts, h, s.movable[:count], place)
            # An earlier move may have taken a stem from the node.
            if h.node[cuts.stem[s.movable[place]]] == s.node[place]:
                s.move[size] = s.movable[place]
                size += 1
            if size and (place + 1 == count or s.node[place + 1] != s.node[place]):
                moves += _try(cuts, h, model, s.move, size, promoting, s)
                size = np.int64(0)
    return moves


@kernel
def _find_movable(cuts: Cuts, h: Hypothesis, suffix: int, promoting: bool, s: _Scratch) -> int:
    """Fill `found` with a suffix's cuts whose stem is in use: the unchosen if promoting, else the chosen."""
    count = 0
    for cut in range(cuts.suffix_start[suffix], cuts.suffix_start[suffix + 1]):
        fetch_ahead(cuts, h, s.every_cut, cut)
        if h.level[cuts.stem[cut]] and (h.cut[cuts.word[cut]] == cut) != promoting:
            s.found[count] = cut
            count += 1
    return count


@kernel
def _group_by_node(cuts: Cuts, h: Hypothesis, count: int, s: _Scratch) -> None:
    """A counting sort of `found` into `movable`."""
    groups = 0
    for place in range(count):
        slot = slot_of(h, h.node[cuts.stem[s.found[place]]])
        if s.group_of_slot[slot] == _NO_GROUP:
            s.group_of_slot[slot], s.group_place[groups] = groups, 0
            groups += 1
        s.group[place] = s.group_of_slot[slot]
        s.group_place[s.group[place]] += 1
    start = 0
    for group in range(groups):
        s.group_place[group], start = start, start + s.group_place[group]
    for place in range(count):
        node, target = h.node[cuts.stem[s.found[place]]], s.group_place[s.group[place]]
        s.movable[target], s.node[target] = s.found[place], node
        s.group_place[s.group[place]] += 1
        s.group_of_slot[slot_of(h, node)] = _NO_GROUP


@kernel
def _try(cuts: Cuts, h: Hypothesis, model: int, move: np.ndarray, size: int, promoting: bool, s: _Scratch) -> bool:
    """Promotion gives each word the cut in `move`, and demotion leaves it whole. Undone unless it gains."""
    for member in range(size):
        fetch_ahead(cuts, h, move[:size], member)
        word = cuts.word[move[member]]
        s.undo[member] = h.cut[word]
        recut(cuts, h, word, move[member] if promoting else word)
    after = log_probability(h, model)
    if after > s.log_probability[0] + LEAST_GAIN:
        s.log_probability[0] = after
        return True
    for member in range(size):
        fetch_ahead(cuts, h, s.undo[:size], member)
        recut(cuts, h, cuts.word[move[member]], s.undo[member])
    return False

"""The likeliest way to spell a new word from the morphs of the learned words."""

import math
from collections import Counter
from collections.abc import Mapping
from itertools import accumulate
from typing import NamedTuple

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from paramorph_spark.model.analysis import LINK, PREFIX, ROOT, SUFFIX

_EDGE = "edge"
"""Stands for a kind before a word's first morph, and after its last."""
_MAY_FOLLOW = {
    _EDGE: (PREFIX, ROOT),
    PREFIX: (PREFIX, ROOT),
    ROOT: (PREFIX, ROOT, SUFFIX, LINK, _EDGE),
    SUFFIX: (PREFIX, ROOT, SUFFIX, LINK, _EDGE),
    LINK: (PREFIX, ROOT),
}
"""So every word gets a root."""
_GOES_ON = 0.75
"""The chance that a new morph has one more letter."""
_NEW_ROOT_BONUS = 3.0
"""In nats. Letters drawn one by one make any new root look less likely than it is."""

Costs = Mapping[str, float]
"""A negative log probability for each kind of morph."""


class Cut(NamedTuple):
    """A word in pieces."""

    morphs: tuple[str, ...]
    kinds: tuple[str, ...]


class _Path(NamedTuple):
    """The cheapest spelling of a word's start whose last morph is of one kind."""

    cost: float
    last_start: int
    earlier_kind: str


class MorphInventory:
    """A hidden Markov model whose states are the kinds of morph, with the frequencies that the lexicon gives."""

    def __init__(self, morphs: pa.ListArray, kinds: pa.ListArray) -> None:
        """Each has a list for each learned word."""
        uses = pa.table({"morph": morphs.flatten(), "kind": kinds.flatten()})
        uses = uses.filter(pc.field("kind").isin(list(_MAY_FOLLOW)))
        counted = uses.group_by(["morph", "kind"]).aggregate([([], "count_all")])
        totals, used_once = _tally(uses["kind"]), _tally(counted.filter(pc.field("count_all") == 1)["kind"])
        self._known: dict[str, dict[str, float]] = {}
        for morph, kind, count in zip(*counted.to_pydict().values(), strict=True):
            self._known.setdefault(morph, {})[kind] = math.log(totals[kind] / count)
        # After Good and Turing, a morph is new about as often as a learned one was used only once.
        self._new = {
            kind: math.log((totals[kind] + 1) / (used_once[kind] + 1) / (1 - _GOES_ON)) for kind in (ROOT, SUFFIX)
        }
        self._new[ROOT] -= _NEW_ROOT_BONUS
        letters = Counter("".join(self._known))
        self._new_letter = math.log((letters.total() + 1) / _GOES_ON)
        self._letters = {letter: self._new_letter - math.log(count) for letter, count in letters.items()}
        self._steps = _step_costs(kinds)
        self._suffix_steps = {
            earlier: {kind: self._steps[earlier][kind] for kind in (SUFFIX, _EDGE)} for earlier in (ROOT, SUFFIX)
        }

    def cut_word(self, word: str) -> Cut:
        return self._cheapest(word, _EDGE, self._steps)

    def cut_ending(self, ending: str) -> Cut:
        """What follows a root, as suffixes."""
        return self._cheapest(ending, ROOT, self._suffix_steps)

    def _cheapest(self, text: str, first_kind: str, steps: Mapping[str, Costs]) -> Cut:
        """The Viterbi algorithm."""
        spelled = [0.0, *accumulate(self._letters.get(letter, self._new_letter) for letter in text)]
        paths: list[dict[str, _Path]] = [{first_kind: _Path(0, 0, first_kind)}, *({} for _ in text)]
        for start in range(len(text)):
            entering = _entering(paths[start], steps)
            for end in range(start + 1, len(text) + 1):
                costs = self._known.get(text[start:end], {})
                # A new suffix is only ever the rest of an ending. Elsewhere, new letters make a root.
                new_kind = ROOT if ROOT in entering else SUFFIX
                if new_kind not in costs:
                    costs = {**costs, new_kind: self._new[new_kind] + spelled[end] - spelled[start]}
                for kind, own_cost in costs.items():
                    if kind in entering:
                        cost, earlier = entering[kind]
                        if kind not in paths[end] or cost + own_cost < paths[end][kind].cost:
                            paths[end][kind] = _Path(cost + own_cost, start, earlier)

        morphs, kinds, end, kind = [], [], len(text), _entering(paths[-1], steps)[_EDGE][1]
        while end:
            _, start, earlier = paths[end][kind]
            morphs.append(text[start:end])
            kinds.append(kind)
            end, kind = start, earlier
        return Cut(tuple(reversed(morphs)), tuple(reversed(kinds)))


def _entering(paths: Mapping[str, _Path], steps: Mapping[str, Costs]) -> dict[str, tuple[float, str]]:
    """For each kind that may come next: the least cost so far, and the kind before it. Ties go by its name."""
    entering: dict[str, tuple[float, str]] = {}
    for earlier, path in paths.items():
        for kind, step in steps[earlier].items():
            way = path.cost + step, earlier
            if kind not in entering or way < entering[kind]:
                entering[kind] = way
    return entering


def _step_costs(kinds: pa.ListArray) -> dict[str, Costs]:
    """For each kind, the cost of each that may follow it."""
    sequences = _tally(pc.binary_join(kinds, " "))
    seen: Counter[tuple[str, str]] = Counter()
    for sequence, count in sequences.items():
        for step in zip([_EDGE, *sequence.split()], [*sequence.split(), _EDGE], strict=True):
            seen[step] += count
    costs: dict[str, Costs] = {}
    for earlier, following in _MAY_FOLLOW.items():
        counts = np.array([seen[earlier, kind] + 1 for kind in following])
        costs[earlier] = dict(zip(following, np.log(counts.sum() / counts).tolist(), strict=True))
    return costs


def _tally(texts: pa.Array) -> Counter[str]:
    return Counter({row["values"]: row["counts"] for row in pc.value_counts(texts).to_pylist()})

"""A fitted scorer: boosted trees that turn named figures into a probability, and the text file that holds them."""

from __future__ import annotations

import json
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from importlib.resources.abc import Traversable
from typing import NamedTuple

import numpy as np

from paramorph_spark.runtime.kernels import compiled

Features = Mapping[str, str]
"""The name of each figure that a scorer sees, and a line that says what it measures."""
Columns = Mapping[str, np.ndarray]
"""For each feature's name, a finite number for each row."""

MOST_STEPS = 255
"""Leaves of a tree, and thresholds of a feature, are numbered in a byte, so one instruction handles many rows."""
_BLOCK = 2048
"""Rows that go through all the trees together; their figures stay in the processor's cache."""


class ScorerMismatch(ValueError):
    """A scorer's file and the code that computes its features do not agree."""


class Split(NamedTuple):
    """All rows start in leaf 0. The nth split moves to leaf n the rows of `leaf` whose `feature` is over `above`."""

    leaf: int
    feature: str
    above: float


class Tree(NamedTuple):
    splits: list[Split]
    log_odds: list[float]
    """What each leaf adds to a row's score."""


class _Forest(NamedTuple):
    """The trees as arrays. A feature's thresholds are sorted, and a split names one of them by its rank."""

    thresholds: np.ndarray
    threshold_starts: np.ndarray
    split_leaf: np.ndarray
    split_feature: np.ndarray
    split_rank: np.ndarray
    split_starts: np.ndarray
    log_odds: np.ndarray
    """A row for each tree."""


@dataclass(frozen=True)
class Scorer:
    """Boosted trees over named features. A row's result depends on no other row and on no thread count."""

    features: Features
    fitted_on: list[str]
    trees: list[Tree]

    @classmethod
    def read(cls, file: Traversable, features: Features) -> Scorer:
        """The scorer in `file`, which must have been fitted on exactly the `features` that the code computes."""
        stored = json.loads(file.read_text(encoding="utf-8"))
        check_features(file.name, stored["features"], features)
        trees = [Tree([Split(*split) for split in tree["splits"]], tree["log_odds"]) for tree in stored["trees"]]
        return cls(stored["features"], stored["fitted_on"], trees)

    def text(self) -> str:
        """The scorer as JSON, with a line for each feature and each tree."""
        heading = json.dumps({"fitted_on": self.fitted_on, "features": dict(self.features)}, indent=1)
        trees = ",\n".join(json.dumps(tree._asdict(), separators=(",", ":")) for tree in self.trees)
        return heading.removesuffix("\n}") + f',\n "trees": [\n{trees}\n]}}\n'

    def probabilities(self, columns: Columns) -> np.ndarray:
        """The probability of each row. Figures are compared in single precision, as they were in the fitting."""
        check_features("The scorer", self.features, columns)
        lengths = {len(column) for column in columns.values()}
        if len(lengths) != 1:
            raise ScorerMismatch(f"The scorer's columns differ in length: {sorted(lengths)}.")
        size = lengths.pop()
        log_odds, chunk = np.zeros(size), 32 * _BLOCK
        for start in range(0, size, chunk):
            figures = np.stack([columns[name][start : start + chunk] for name in self.features], dtype=np.float32)
            _add_trees(figures, self._forest, log_odds[start : start + chunk])
        return 1 / (1 + np.exp(-log_odds))

    @cached_property
    def _forest(self) -> _Forest:
        splits = [split for tree in self.trees for split in tree.splits]
        used: dict[str, set[float]] = {name: set() for name in self.features}
        for split in splits:
            used[split.feature].add(split.above)
        thresholds = {name: sorted(own) for name, own in used.items()}
        most_splits = max((len(tree.splits) for tree in self.trees), default=0)
        if max(most_splits, *map(len, thresholds.values())) > MOST_STEPS:
            raise ScorerMismatch(f"A tree may have {MOST_STEPS} splits, and a feature as many thresholds, at most.")
        log_odds = np.zeros((len(self.trees), most_splits + 1))
        for row, tree in zip(log_odds, self.trees, strict=True):
            row[: len(tree.log_odds)] = tree.log_odds
        number = {name: place for place, name in enumerate(self.features)}
        return _Forest(
            thresholds=np.array([above for own in thresholds.values() for above in own], np.float32),
            threshold_starts=np.cumsum([0, *map(len, thresholds.values())]),
            split_leaf=np.array([split.leaf for split in splits], np.uint8),
            split_feature=np.array([number[split.feature] for split in splits], np.int64),
            split_rank=np.array([thresholds[split.feature].index(split.above) for split in splits], np.uint8),
            split_starts=np.cumsum([0, *(len(tree.splits) for tree in self.trees)]),
            log_odds=log_odds,
        )


def check_features(what: str, fitted: Mapping[str, object], computed: Mapping[str, object]) -> None:
    """Raise unless the features that were fitted and those that the code computes have the same names."""
    if differing := sorted(fitted.keys() ^ computed.keys()):
        raise ScorerMismatch(
            f"{what} and the code disagree about the features {', '.join(differing)}; fit it again with training/."
        )


@compiled
def _add_trees(figures: np.ndarray, forest: _Forest, log_odds: np.ndarray) -> None:
    """Every row meets every split. That is more steps than walking down a tree, but none of them is a branch."""
    ranks = np.empty((len(figures), _BLOCK), np.uint8)
    leaves = np.empty(_BLOCK, np.uint8)
    for start in range(0, len(log_odds), _BLOCK):
        totals = log_odds[start : start + _BLOCK]
        size = len(totals)
        ranks[:] = 0
        for feature in range(len(figures)):
            values, passed = figures[feature, start : start + size], ranks[feature]
            for above in forest.thresholds[forest.threshold_starts[feature] : forest.threshold_starts[feature + 1]]:
                for row in range(size):
                    passed[row] += values[row] > above
        for tree in range(len(forest.log_odds)):
            leaves[:] = 0
            first = forest.split_starts[tree]
            for split in range(first, forest.split_starts[tree + 1]):
                passed, rank = ranks[forest.split_feature[split]], forest.split_rank[split]
                old, new = forest.split_leaf[split], np.uint8(split - first + 1)
                for row in range(size):
                    moves = (leaves[row] == old) & (passed[row] > rank)
                    leaves[row] = max(leaves[row], np.uint8(new * moves))
            added = forest.log_odds[tree]
            for row in range(size):
                totals[row] += added[leaves[row]]

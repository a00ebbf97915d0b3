"""The best N sub-hypotheses scored so far."""

import math

from paramorph_spark.model.analysis import SubHypothesis
from paramorph_spark.ranking.visits import Finding, Inventory, Node

_PLACES = 6
"""Scores that agree to this many places are tied, and the suffixes decide."""


class Leaders:
    def __init__(self, inventory: Inventory, size: int) -> None:
        self._inventory = inventory
        self._size = size
        self.best: dict[Node, SubHypothesis] = {}
        """In rank order."""
        self.threshold = -math.inf
        """A score below this is out of the best N."""

    def offer(self, found: dict[Node, Finding]) -> None:
        for node, finding in found.items():
            if finding.log_score >= self.threshold:
                suffixes = tuple(sorted(self._inventory.spell(node)))
                self.best[node] = SubHypothesis(suffixes, finding.stem_count, finding.log_score)
        ranked = sorted(self.best.items(), key=lambda item: (-round(item[1].log_score, _PLACES), item[1].suffixes))
        self.best = dict(ranked[: self._size])
        if len(ranked) >= self._size:
            self.threshold = ranked[self._size - 1][1].log_score - 2 * 10**-_PLACES

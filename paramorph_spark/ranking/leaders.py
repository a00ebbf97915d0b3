"""The best N sub-hypotheses scored so far."""

import math
from collections.abc import Sequence

import numpy as np

from paramorph_spark.model.analysis import SubHypothesis
from paramorph_spark.ranking.inventory import Inventory, Node
from paramorph_spark.ranking.visits import Findings

_PLACES = 6
"""Scores that agree to this many places are tied, and the suffixes decide."""

_TIE_MARGIN = 2 * 10**-_PLACES
"""A score that is this far below another cannot round to the same."""


class Leaders:
    def __init__(self, inventory: Inventory, size: int) -> None:
        self._inventory = inventory
        self._size = size
        self.best: dict[Node, SubHypothesis] = {}
        """In rank order."""
        self.threshold = -math.inf
        """A score below this is out of the best N."""

    def offer(self, nodes: Sequence[Node], findings: Findings) -> None:
        """Take in those of the visited `nodes` that are among the best N."""
        contenders = np.flatnonzero(findings.log_score >= self.threshold).tolist()
        if not contenders:
            return
        for visit in contenders:
            suffixes = tuple(sorted(self._inventory.texts(nodes[visit])))
            stem_count, log_score = int(findings.stem_count[visit]), float(findings.log_score[visit])
            self.best[nodes[visit]] = SubHypothesis(suffixes, stem_count, log_score)
        ranked = sorted(self.best, key=lambda node: _rank_order(self.best[node]))[: self._size]
        self.best = {node: self.best[node] for node in ranked}
        if len(ranked) == self._size:
            self.threshold = self.best[ranked[-1]].log_score - _TIE_MARGIN


def _rank_order(subhypothesis: SubHypothesis) -> tuple[float, tuple[str, ...]]:
    return -round(subhypothesis.log_score, _PLACES), subhypothesis.suffixes

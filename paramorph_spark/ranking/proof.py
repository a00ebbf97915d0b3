"""Branch and bound: visit every node that could lead to the top N.

A node grows only by suffixes commoner than all of its own, so each set of suffixes is met once.
"""

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from paramorph_spark.ranking.alphabet import PRICE_UNITS
from paramorph_spark.ranking.bounds import Bounds, reach_bounds
from paramorph_spark.ranking.visits import Finding, Node, Visit


@dataclass
class Budget:
    """What a proof may still spend. Work is counted in rows of the join, never in seconds, so results repeat."""

    nodes: float
    work: float
    rounds: float


class _Open(NamedTuple):
    reach_bound: float
    score_bound: float
    work: int
    node: Node


class Proof:
    _NODES_A_ROUND = 20_000

    def __init__(self, bounds: Bounds, budget: Budget) -> None:
        self._bounds, self._budget = bounds, budget
        self._open = [_Open(math.inf, -math.inf, 0, ())]
        self._visiting: list[Node] = []
        self.abandoned = False

    @property
    def complete(self) -> bool:
        return not (self._open or self._visiting or self.abandoned)

    def visits(self, threshold: float, *, settled: bool) -> list[Visit]:
        """Until the threshold has `settled`, only nodes far above it are visited: it may yet prune the others."""
        self._open = sorted((entry for entry in self._open if entry.reach_bound >= threshold), reverse=True)
        if not self._open or (threshold <= 0 and not settled):
            return []
        due = self._open if settled else [entry for entry in self._open if entry.reach_bound >= 3 * threshold]
        budget = self._budget
        if len(due) > budget.nodes or sum(entry.work for entry in due) > budget.work or budget.rounds < 1:
            if settled:
                self._open, self.abandoned = [], True
            return []
        due = due[: self._NODES_A_ROUND]
        del self._open[: len(due)]
        budget.nodes -= len(due)
        budget.work -= sum(entry.work for entry in due)
        budget.rounds -= 1
        self._visiting = [entry.node for entry in due]
        return [
            Visit(entry.node, scored=len(entry.node) > 1 and entry.score_bound >= threshold, below=entry.node[0])
            if entry.node
            else Visit((), scored=False, least_reach=int(max(threshold, 0) * PRICE_UNITS))
            for entry in due
        ]

    def record(self, findings: list[Finding], threshold: float) -> None:
        for node, finding in zip(self._visiting, findings, strict=True):
            by_id = finding.extensions[np.argsort(finding.extensions["id"])]
            commoner = len(by_id) - len(node)
            if commoner <= 0:
                continue
            reach = reach_bounds(by_id[commoner:], by_id[:commoner])
            promising = reach >= threshold
            if not promising.any():
                continue
            extensions = by_id[:commoner][promising]
            scores = self._bounds.of_scores(node, extensions) if node else np.full(len(extensions), -np.inf)
            columns = reach[promising], scores, extensions["work"], extensions["id"]
            self._open += [
                _Open(reach_bound, score_bound, work, (suffix, *node))
                for reach_bound, score_bound, work, suffix in zip(*(column.tolist() for column in columns), strict=True)
                if suffix > 0 or score_bound >= threshold
            ]
        self._visiting = []

"""Branch and bound: visit every node that could lead to the top N.

A node grows only by suffixes commoner than all of its own, so each set of suffixes is met once.
"""

import math
from dataclasses import dataclass

import numpy as np

from paramorph_spark.ranking.alphabet import PRICE_UNITS
from paramorph_spark.ranking.bounds import reach_bounds, score_bounds
from paramorph_spark.ranking.inventory import Inventory, Node
from paramorph_spark.ranking.visits import UNSCORED, Extensions, Visit, pack_nodes

_NODES_A_ROUND = 20_000
"""A round's findings must fit the driver's memory."""

_SAFE_MARGIN = 3
"""A threshold that is still rising seldom grows by more than this factor, so it will not prune a node above that."""

_OPEN = np.dtype(
    [
        ("reach_bound", np.float64),
        ("score_bound", np.float64),
        ("work", np.int64),
        ("parent", np.int64),  # The node is the visited one of this number,
        ("suffix", np.int64),  # with this suffix.
    ]
)
"""A node that waits for its visit."""


@dataclass
class Budget:
    """What a proof may still spend. Work is counted in rows of the join, never in seconds, so results repeat."""

    nodes: float
    work: float
    rounds: float

    def covers(self, nodes: int, work: int) -> bool:
        return nodes <= self.nodes and work <= self.work and self.rounds >= 1

    def spend_round(self, nodes: int, work: int) -> None:
        self.nodes -= nodes
        self.work -= work
        self.rounds -= 1


class Proof:
    """It starts from the empty node, and is complete when no open node can reach the threshold."""

    def __init__(self, inventory: Inventory, cost_of_one: float, budget: Budget) -> None:
        self._inventory = inventory
        self._cost_of_one = cost_of_one
        self._budget = budget
        self._started = False
        self._abandoned = False
        self._open = np.empty(0, _OPEN)
        self._visiting: list[Node] = []
        self._visited: list[Node] = []

    @property
    def complete(self) -> bool:
        return self._started and not (len(self._open) or self._visiting or self._abandoned)

    def visits(self, threshold: float, *, settled: bool) -> list[Visit]:
        """The next round's visits. `threshold` is the N-th best score so far, and `settled` once it stops rising."""
        if self._abandoned or (threshold <= 0 and not settled):
            return []
        visits = self._visit_open(threshold, settled) if self._started else self._visit_empty_node(threshold)
        self._visiting = [visit.node for visit in visits]
        return visits

    def record(self, extensions: Extensions, threshold: float) -> None:
        """Take the answer to `visits`, and open the extensions that could reach the threshold."""
        if not self._visiting:
            return
        nodes = pack_nodes(self._visiting)
        reach = reach_bounds(nodes, extensions)
        places = np.flatnonzero((reach >= threshold) & np.isfinite(reach))
        promising = extensions.only(places)

        opened = np.empty(len(places), _OPEN)
        opened["reach_bound"] = reach[places]
        opened["score_bound"] = score_bounds(nodes, promising, self._inventory.suffixes, self._cost_of_one)
        opened["work"] = promising.sums["work"]
        opened["parent"] = len(self._visited) + promising.parents()
        opened["suffix"] = promising.sums["id"]
        # No suffix is commoner than suffix 0, so a node with it is worth a visit only for its own score.
        worth_a_visit = (opened["suffix"] > 0) | (opened["score_bound"] >= threshold)
        self._open = np.concatenate([self._open, opened[worth_a_visit]])
        self._visited += self._visiting
        self._visiting = []

    def _visit_empty_node(self, threshold: float) -> list[Visit]:
        if not self._budget.covers(nodes=1, work=0):
            self._abandon()
            return []
        self._started = True
        self._budget.spend_round(nodes=1, work=0)
        return [Visit((), least_reach=int(max(threshold, 0) * PRICE_UNITS))]

    def _visit_open(self, threshold: float, settled: bool) -> list[Visit]:
        still_open = self._open[self._open["reach_bound"] >= threshold]
        self._open = still_open[np.argsort(-still_open["reach_bound"], kind="stable")]
        due = self._open if settled else self._open[self._open["reach_bound"] >= _SAFE_MARGIN * threshold]
        if not len(self._open):
            return []
        if not self._budget.covers(len(due), due["work"].sum()):
            if settled:
                self._abandon()
            return []
        due = due[:_NODES_A_ROUND]
        self._open = self._open[len(due) :]
        self._budget.spend_round(len(due), due["work"].sum())

        visits = []
        for parent, suffix, score_bound in due[["parent", "suffix", "score_bound"]].tolist():
            node = (suffix, *self._visited[parent])
            worth_scoring = score_bound >= threshold and score_bound > -math.inf
            visits.append(Visit(node, threshold if worth_scoring else UNSCORED, below=suffix, with_own=True))
        return visits

    def _abandon(self) -> None:
        self._abandoned = True
        self._open, self._visited = np.empty(0, _OPEN), []

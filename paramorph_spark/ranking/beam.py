"""The paper's beam: the N best nodes of each level are extended by one suffix."""

import numpy as np

from paramorph_spark.ranking.bounds import Bounds
from paramorph_spark.ranking.leaders import Leaders
from paramorph_spark.ranking.visits import Finding, Inventory, Node, Visit

_SPARE = 40
"""Nodes scored beyond the beam's width, since bounds order them only nearly as scores do."""


class Beam:
    """It starts from the N commonest suffixes, and stops at a level that adds nothing to the top N."""

    def __init__(self, inventory: Inventory, bounds: Bounds, width: int) -> None:
        self._inventory, self._bounds, self._width = inventory, bounds, width
        self.leaders = Leaders(inventory, width)
        self._level = Leaders(inventory, width)
        self._found: dict[Node, Finding] = {}
        self._waiting: list[Node] = [(suffix,) for suffix in range(min(width, len(inventory.suffixes)))]
        self._score_bounds = np.full(len(self._waiting), np.inf)
        self._batch = width + _SPARE

    @property
    def finished(self) -> bool:
        return not self._waiting

    def visits(self) -> list[Visit]:
        below = max(200, 2 * self._width)
        return [Visit(node, len(node) > 1, below) for node in self._waiting[: self._batch]]

    def record(self, findings: list[Finding]) -> None:
        """A level is settled once no unscored node's bound reaches the level's best N."""
        if self.finished:
            return
        found = dict(zip(self._waiting, findings, strict=False))
        self._found |= found
        self._level.offer(found)
        self.leaders.offer(found)
        contenders = int((self._score_bounds >= self._level.threshold).sum())
        self._waiting = self._waiting[len(found) : contenders]
        self._score_bounds = self._score_bounds[len(found) : contenders]
        if self._waiting:
            self._batch *= 2
        elif len(next(iter(found))) == 1:
            self._descend(list(self._found))
        elif self._level.best.keys() & self.leaders.best.keys():
            self._descend(list(self._level.best))

    def _descend(self, beam: list[Node]) -> None:
        bounds: dict[Node, float] = {}
        for node in beam:
            extensions = self._found[node].extensions
            scores = self._bounds.of_scores(node, extensions)
            for suffix, bound in zip(extensions["id"].tolist(), scores.tolist(), strict=True):
                if suffix not in node:
                    bounds[tuple(sorted((*node, suffix)))] = bound
        self._waiting = sorted(bounds, key=lambda node: (-bounds[node], node))
        self._score_bounds = np.array([bounds[node] for node in self._waiting])
        self._level, self._found = Leaders(self._inventory, self._width), {}
        self._batch = self._width + _SPARE

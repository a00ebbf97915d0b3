"""The paper's beam: the N best nodes of each level are extended by one suffix."""

import itertools
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from paramorph_spark.ranking.bounds import score_bounds
from paramorph_spark.ranking.inventory import Inventory, Node
from paramorph_spark.ranking.leaders import Leaders
from paramorph_spark.ranking.visits import Extensions, Findings, Visit, pack_nodes

_SPARE = 80
"""Nodes scored beyond the beam's width, since bounds order them only nearly as scores do. With so many, one round
nearly always settles a level."""

_LEAST_SUFFIXES = 200
"""The beam adds only the commonest suffixes: twice its width, but no fewer than this."""


class _Child(NamedTuple):
    score_bound: float
    node: Node


class Beam:
    """It starts from the N commonest suffixes, and stops at a level that adds nothing to the top N.

    A level's nodes are scored in batches, the best bound first, until no bound that is left reaches its best N.
    """

    def __init__(self, inventory: Inventory, cost_of_one: float, width: int) -> None:
        self._inventory = inventory
        self._cost_of_one = cost_of_one
        self._width = width
        self.leaders = Leaders(inventory, width)
        self._level = Leaders(inventory, width)
        self._extensions: dict[Node, Extensions] = {}
        """Those of the level's best nodes so far."""
        self._unscored: Iterator[_Child] = iter(())
        self._batch: list[Node] = [(suffix,) for suffix in range(min(width, len(inventory)))]

    @property
    def finished(self) -> bool:
        return not self._batch

    def visits(self) -> list[Visit]:
        below = max(_LEAST_SUFFIXES, 2 * self._width)
        if self._at_single_suffixes():
            return [Visit(node, below=below) for node in self._batch]
        return [Visit(node, self._level.threshold, below) for node in self._batch]

    def record(self, findings: Findings) -> None:
        """Take the answer to `visits`, and choose the next batch."""
        if self.finished:
            return
        if self._at_single_suffixes():
            self._descend(self._batch, findings.extensions)
            return
        self._level.offer(self._batch, findings)
        self.leaders.offer(self._batch, findings)
        for visit, node in enumerate(self._batch):
            if node in self._level.best:
                self._extensions[node] = findings.extensions.of_nodes(visit, visit + 1)
        self._take_batch(2 * len(self._batch))
        level_added_a_leader = not self._level.best.keys().isdisjoint(self.leaders.best)
        if not self._batch and level_added_a_leader:
            parents = list(self._level.best)
            self._descend(parents, Extensions.joined([self._extensions[node] for node in parents]))

    def _at_single_suffixes(self) -> bool:
        return bool(self._batch) and len(self._batch[0]) == 1

    def _take_batch(self, size: int) -> None:
        contenders = itertools.takewhile(lambda child: child.score_bound >= self._level.threshold, self._unscored)
        self._batch = [child.node for child in itertools.islice(contenders, size)]

    def _descend(self, parents: list[Node], extensions: Extensions) -> None:
        bounds = score_bounds(pack_nodes(parents), extensions, self._inventory.suffixes, self._cost_of_one)
        self._unscored = _children(parents, extensions.parents(), extensions.sums["id"].copy(), bounds)
        self._level = Leaders(self._inventory, self._width)
        self._extensions = {}
        self._take_batch(self._width + _SPARE)


def _children(nodes: list[Node], parent: np.ndarray, suffix: np.ndarray, bounds: np.ndarray) -> Iterator[_Child]:
    """Each extension as a node, once however many parents it has, the best bound first. Few are ever asked for."""
    met = set()
    for place in np.argsort(-bounds, kind="stable"):
        child = tuple(sorted((*nodes[parent[place]], int(suffix[place]))))
        if child not in met:
            met.add(child)
            yield _Child(float(bounds[place]), child)

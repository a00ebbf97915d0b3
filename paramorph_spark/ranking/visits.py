"""What the search asks of an engine in a round, and what the engine answers."""

import itertools
import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from paramorph_spark.model.cuts import starts_of
from paramorph_spark.ranking.inventory import Node

EVERY_SUFFIX = 2**31 - 1
"""A limit above every suffix's id."""

UNSCORED = math.inf
"""The least score of a visit that wants no score."""

EXTENSION = np.dtype(
    [
        ("id", np.int64),  # The suffix.
        ("count", np.int64),  # How many of the node's stems take it. The other fields are about those stems.
        ("price", np.int64),  # The price of the words that they make with it,
        ("top_price", np.int64),  # and of the dearest of these.
        ("reach", np.int64),  # The price of the words that they make with it and with commoner suffixes,
        ("work", np.int64),  # and the number of these, which is the rows that a visit to the extension sums.
        ("stem_price", np.int64),  # The price of the stems' letters,
        ("stem_length", np.int64),  # and their number.
    ]
)
"""A node with one more suffix, as the sums that the bounds need."""


class Visit(NamedTuple):
    """A request for a node's score and extensions."""

    node: Node
    least_score: float = UNSCORED
    """A score below this is of no use, so the engine may leave it out."""
    below: int = EVERY_SUFFIX
    """Report only extensions with a smaller id."""
    with_own: bool = False
    """Report the node's own suffixes as well, whatever their ids."""
    least_reach: int = 0
    """Leave out the extensions with a smaller `reach`."""

    @property
    def scored(self) -> bool:
        return self.least_score != UNSCORED


class Nodes(NamedTuple):
    """Nodes as the kernels read them: node n is `ids[start[n] : start[n + 1]]`."""

    ids: np.ndarray
    start: np.ndarray


def pack_nodes(nodes: Sequence[Node]) -> Nodes:
    start = starts_of(np.fromiter(map(len, nodes), np.int64, len(nodes)))
    return Nodes(np.fromiter(itertools.chain.from_iterable(nodes), np.int64, start[-1]), start)


class Extensions(NamedTuple):
    """The extensions of a row of nodes: node n's are `sums[start[n] : start[n + 1]]`, in order of id."""

    sums: np.ndarray
    start: np.ndarray

    @classmethod
    def joined(cls, parts: Sequence["Extensions"]) -> "Extensions":
        sizes = np.concatenate([np.diff(part.start) for part in parts])
        return cls(np.concatenate([part.sums for part in parts]), starts_of(sizes))

    def of_nodes(self, first: int, end: int) -> "Extensions":
        start = self.start[first : end + 1]
        return Extensions(self.sums[start[0] : start[-1]], start - start[0])

    def only(self, places: np.ndarray) -> "Extensions":
        """The same nodes, with just the extensions at these ascending `places`."""
        return Extensions(self.sums[places], np.searchsorted(places, self.start))

    def parents(self) -> np.ndarray:
        """For each extension, the number of its node."""
        return np.repeat(np.arange(len(self.start) - 1), np.diff(self.start))


class Findings(NamedTuple):
    """The answer to a batch of visits, in their order."""

    log_score: np.ndarray
    """NaN for a visit that wanted none, or whose node scores less than it wanted."""
    stem_count: np.ndarray
    """Meaningful only beside a score."""
    extensions: Extensions
    """Those that two stems or more take."""

    def part(self, first: int, end: int) -> "Findings":
        """The findings of the visits from `first` up to `end`."""
        return Findings(self.log_score[first:end], self.stem_count[first:end], self.extensions.of_nodes(first, end))

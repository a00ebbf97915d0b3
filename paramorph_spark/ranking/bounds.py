"""Upper bounds on scores, from sums alone. docs/ranking.md proves them."""

import numpy as np
from scipy.special import gammaln

from paramorph_spark.ranking.alphabet import PRICE_UNITS
from paramorph_spark.ranking.visits import Inventory, Node


class Bounds:
    def __init__(self, inventory: Inventory, cost_of_one: float) -> None:
        self._inventory = inventory
        self._cost_of_one = cost_of_one
        # Price and length of each suffix, worked out when the search first meets it.
        self._sizes = np.full((len(inventory.suffixes), 2), -1, np.int32)

    def of_scores(self, node: Node, extensions: np.ndarray) -> np.ndarray:
        """The score bound: for each extension, no less than the score of `node` with that one suffix added."""
        sizes = self._sizes_of(extensions["id"]) + self._sizes_of(np.array(node, np.int64)).sum(axis=0)
        suffix_price, suffix_length = sizes.T
        stem_price, stem_length = extensions["stem_price"], extensions["stem_length"]
        m, d = extensions["count"], len(node) + 1
        k = np.minimum(m, d)
        letters = ((d - 1) * stem_price + (m - 1) * suffix_price) / PRICE_UNITS
        letters += ((d - k) * stem_length + (m - k) * suffix_length) * np.log(k / (k - 1))
        lengths = m * d * (2 * np.log(stem_length / m + suffix_length / d) + self._cost_of_one) - m * self._cost_of_one
        return letters + lengths + gammaln(m + 1) + gammaln(d + 1) - gammaln(m * d + 1) + np.log(m * d)

    def _sizes_of(self, ids: np.ndarray) -> np.ndarray:
        for suffix in ids[self._sizes[ids, 0] < 0].tolist():
            text = self._inventory.suffixes[suffix].as_py()
            self._sizes[suffix] = self._inventory.alphabet.price(text), len(text)
        return self._sizes[ids].astype(np.int64)


def reach_bounds(own: np.ndarray, extensions: np.ndarray) -> np.ndarray:
    """The reach bound: for each extension, no less than its score or that of any node grown from it.

    `own` has the sums of the node's suffixes, and `extensions` those of all commoner suffixes, in order of id.
    """
    counts = extensions["count"]

    def price_for(sums: np.ndarray, stems: np.ndarray) -> np.ndarray:
        return np.minimum(sums["price"][:, None], sums["top_price"][:, None] * stems)

    by_stems = extensions["reach"] + price_for(own, counts).sum(axis=0)
    if not len(own):
        return by_stems / PRICE_UNITS
    # A grid of M stems takes M words from each suffix that has as many. One column stands for M in (fewest, most].
    most = _STEM_COUNTS[: np.searchsorted(_STEM_COUNTS, counts.max()) + 1]
    usable = counts[:, None] > np.append(1, most[:-1])
    grids = np.cumsum(price_for(extensions, most) * usable, axis=0) + price_for(own, most).sum(axis=0)
    return np.minimum(by_stems, (grids * usable).max(axis=1)) / PRICE_UNITS


_STEM_COUNTS = np.unique(np.ceil(2 * 1.1 ** np.arange(200)).astype(np.int64))

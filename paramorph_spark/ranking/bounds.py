"""Upper bounds on the scores of a node's extensions, from sums alone.

A sub-hypothesis has D suffixes, M stems and W = M·D words.

Let q be the lexicon's letter frequencies, and c = −log Pr(1) under the prior. Either prior has log n + c ≤ −log Pr(n) ≤
2 log n + c. The price of letters is the sum of their −log q; a word's price adds 2 log(length) + c. For letter counts
v, let H(v) = −Σ v log(v/|v|). With a the stems' letter counts and b the suffixes',

    score = H(Da + Mb) − H(a + b) + (the null's stem lengths) − (h's stem lengths) − log(W! / (M! D!)) + rest,

where a length costs −log Pr(length). In `rest`, steps 4 and 5 cancel, steps 6 and 7 are zero, and step 1 with the
suffix lengths is at most log W + c − Dc, so rest ≤ log W.

A score never exceeds the price of its grid. By Gibbs' inequality H(Da + Mb) is at most the price of the grid's letters,
and the null's lengths cost at most their price. H(a + b) and h's lengths are not negative, and W!/(M! D!) ≥ W for M, D
≥ 2.

The reach bound. The proof extends a node only by suffixes commoner than all of its own, so it meets each set once.
Every node grown from n has a subset of n's stems, and its grid lies among the words that those stems make with n's
suffixes and commoner ones. The price of those words therefore bounds all of them. Also, a grid of M stems can use only
suffixes that M of the parent's stems take, and takes M words from each, at no more than M times the dearest. The
greatest such sum over M is a second bound, and the smaller of the two is used. A node whose bound is under the N-th
best score is dropped with all that could grow from it. When no node is left open, the top N is proven.

The score bound says which nodes need scoring. Let k = min(M, D), r the distribution of a + b, and e = (D − k)a + (M −
k)b, so that Da + Mb = k(a + b) + e. Code these letters with p = (1 − 1/k)q + r/k. On k(a + b) use log p ≥ (1 − 1/k) log
q + (log r)/k, and on e use p ≥ (1 − 1/k)q. Gibbs' inequality then gives

    H(Da + Mb) − H(a + b) ≤ (D − 1) price(a) + (M − 1) price(b) + |e| log(k/(k − 1)).

By Jensen's inequality the null's lengths cost at most W(2 log(mean length) + c), and h's cost at least Mc.

Prices are rounded up to whole thousandths. That keeps both proofs valid, and makes sums independent of partitioning.
"""

import math

import numpy as np

from paramorph_spark.model.kernel import kernel
from paramorph_spark.ranking.alphabet import PRICE_UNITS, Spellings
from paramorph_spark.ranking.visits import Extensions, Nodes

_BAND_TOPS = np.array(sorted({math.ceil(2 * 1.1**band) for band in range(200)}))
"""The reach bound tries numbers of stems in bands, each a tenth above the last, up to hundreds of millions."""


def score_bounds(nodes: Nodes, extensions: Extensions, suffixes: Spellings, cost_of_one: float) -> np.ndarray:
    """The score bound: for each extension, no less than the score of its node with that one suffix added.

    A node's own suffixes must not be among them. One suffix alone has no score, so the empty node's bounds are
    minus infinity.
    """
    bounds = np.empty(len(extensions.sums))
    _fill_score_bounds(nodes, extensions, suffixes, cost_of_one, bounds)
    return bounds


def reach_bounds(nodes: Nodes, extensions: Extensions) -> np.ndarray:
    """The reach bound: for each extension, no less than its score or that of any node grown from it.

    Each node must come with its own suffixes, whose bound is minus infinity, and all commoner ones, and no others.
    """
    bounds = np.empty(len(extensions.sums))
    _fill_reach_bounds(nodes, extensions, np.zeros(len(_BAND_TOPS), np.int64), bounds)
    return bounds


@kernel
def _fill_score_bounds(
    nodes: Nodes, extensions: Extensions, suffixes: Spellings, cost_of_one: float, bounds: np.ndarray
) -> None:
    for number in range(len(nodes.start) - 1):
        node = nodes.ids[nodes.start[number] : nodes.start[number + 1]]
        for place in range(extensions.start[number], extensions.start[number + 1]):
            bounds[place] = (
                _score_bound(node, extensions.sums[place], suffixes, cost_of_one) if len(node) else -math.inf
            )


@kernel
def _fill_reach_bounds(nodes: Nodes, extensions: Extensions, grids: np.ndarray, bounds: np.ndarray) -> None:
    for number in range(len(nodes.start) - 1):
        first, end = extensions.start[number], extensions.start[number + 1]
        if first < end:
            node_size = nodes.start[number + 1] - nodes.start[number]
            _reach_bounds(extensions.sums[first:end], node_size, grids, bounds[first:end])


@kernel
def _score_bound(node: np.ndarray, extension: np.void, suffixes: Spellings, cost_of_one: float) -> float:
    """The score bound, in the letters of its proof."""
    added = extension["id"]
    suffix_price, suffix_length = suffixes.price[added], suffixes.start[added + 1] - suffixes.start[added]
    for suffix in node:
        suffix_price += suffixes.price[suffix]
        suffix_length += suffixes.start[suffix + 1] - suffixes.start[suffix]
    stem_price, stem_length = extension["stem_price"], extension["stem_length"]
    m, d = extension["count"], len(node) + 1
    k = m if m < d else d
    letters = ((d - 1) * stem_price + (m - 1) * suffix_price) / PRICE_UNITS
    letters += ((d - k) * stem_length + (m - k) * suffix_length) * math.log(k / (k - 1))
    lengths = m * d * (2 * math.log(stem_length / m + suffix_length / d) + cost_of_one) - m * cost_of_one
    orders = math.lgamma(m + 1.0) + math.lgamma(d + 1.0) - math.lgamma(m * d + 1.0)
    return letters + lengths + orders + math.log(m * d)


@kernel
def _reach_bounds(extensions: np.ndarray, node_size: int, grids: np.ndarray, reach: np.ndarray) -> None:
    """The reach bound of each extension of one node. They are in order of id, so its own suffixes come last.

    `grids[band]` is the most that a grid with that band's number of stems can cost, with the suffixes met so far.
    """
    commoner = len(extensions) - node_size
    for band in range(len(grids)):
        grids[band] = 0
    for own in range(commoner, len(extensions)):
        _add_to_grids(extensions[own], grids)
        reach[own] = -math.inf
    for place in range(commoner):
        price = extensions[place]["reach"]
        for own in range(commoner, len(extensions)):
            price += _price_of_words(extensions[own], extensions[place]["count"])
        # The empty node's extensions may have been thinned by `least_reach`, so its grids would lack suffixes.
        if node_size:
            dearest_grid = _add_to_grids(extensions[place], grids)
            price = price if price < dearest_grid else dearest_grid
        reach[place] = price / PRICE_UNITS


@kernel
def _add_to_grids(extension: np.void, grids: np.ndarray) -> int:
    """Add a suffix to the grid of each band for which it has enough stems. Returns the price of the dearest of them."""
    dearest = 0
    for band in range(len(grids)):
        grids[band] += _price_of_words(extension, _BAND_TOPS[band])
        if grids[band] > dearest:
            dearest = grids[band]
        if extension["count"] <= _BAND_TOPS[band]:
            break
    return dearest


@kernel
def _price_of_words(extension: np.void, words: int) -> int:
    """The most that so many of a suffix's words can cost."""
    at_top_price = words * extension["top_price"]
    return at_top_price if at_top_price < extension["price"] else extension["price"]

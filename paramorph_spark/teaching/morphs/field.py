"""A semi-Markov conditional random field, which weighs whole morphs as well as the places between them.

For the cuts c₀ < c₁ < … < cₙ of a word, from its first place to its last,

    P(c) ∝ exp Σᵢ (w · morph(cᵢ₋₁, cᵢ) + v · place(cᵢ) + offset(cᵢ))

The weights maximize the log probability of the corrections, less ½ (|w|² + |v|²). So the size of a feature's values
says how far it is trusted, and with no corrections the offsets decide.
"""

from typing import NamedTuple

import numpy as np
from scipy import optimize, sparse
from threadpoolctl import threadpool_limits

from paramorph_spark.runtime.kernels import compiled

_MOST_STEPS = 100
_TOLERANCE = 1e-6


class Lattice(NamedTuple):
    """Every way to cut some words. Their places are numbered from 0, and the pieces stand by their starts."""

    start: np.ndarray
    end: np.ndarray
    """The two places of each piece that could be a morph."""
    of_pieces: sparse.csr_array
    of_places: sparse.csr_array
    """The features."""
    offsets: np.ndarray
    last: np.ndarray
    """For each place, the last one of its word."""

    def chances(self, weights: np.ndarray) -> tuple[np.ndarray, np.ndarray, float]:
        """That each piece is a morph, and that one ends at each place; and the log of the sum over all the ways."""
        return _forward_backward(self.start, self.end, self.scores(weights), self.last)

    def scores(self, weights: np.ndarray) -> np.ndarray:
        """Each piece's term of the sum."""
        of_pieces, of_places = np.split(weights, [self.of_pieces.shape[1]])
        return self.of_pieces @ of_pieces + (self.of_places @ of_places + self.offsets)[self.end]


def fit_weights(lattice: Lattice, is_morph: np.ndarray) -> np.ndarray:
    """`is_morph` says which pieces the corrections have."""
    is_end = np.bincount(lattice.end, is_morph, len(lattice.last))

    def loss(weights: np.ndarray) -> tuple[float, np.ndarray]:
        scores = lattice.scores(weights)
        pieces, places, log_total = _forward_backward(lattice.start, lattice.end, scores, lattice.last)
        slopes = np.concatenate([lattice.of_pieces.T @ (pieces - is_morph), lattice.of_places.T @ (places - is_end)])
        return log_total - scores[is_morph].sum() + (weights**2).sum() / 2, slopes + weights

    zeros = np.zeros(lattice.of_pieces.shape[1] + lattice.of_places.shape[1])
    # A matrix library would add in an order that depends on its threads.
    with threadpool_limits(1):
        options = {"maxiter": _MOST_STEPS, "ftol": _TOLERANCE}
        return optimize.minimize(loss, zeros, jac=True, method="L-BFGS-B", options=options).x


@compiled
def _forward_backward(
    start: np.ndarray, end: np.ndarray, scores: np.ndarray, last: np.ndarray
) -> tuple[np.ndarray, np.ndarray, float]:
    # The log of the sum over the ways from the word's start to each place, and from there to its end.
    before, after = np.full(len(last), -np.inf), np.full(len(last), -np.inf)
    for place in range(len(last)):
        if place == 0 or last[place - 1] == place - 1:
            before[place] = after[last[place]] = 0
    for piece in range(len(start)):
        before[end[piece]] = np.logaddexp(before[end[piece]], before[start[piece]] + scores[piece])
    pieces, places, log_total = np.zeros(len(start)), np.zeros(len(last)), 0.0
    for piece in range(len(start) - 1, -1, -1):
        onward = scores[piece] + after[end[piece]]
        after[start[piece]] = np.logaddexp(after[start[piece]], onward)
        pieces[piece] = np.exp(before[start[piece]] + onward - before[last[start[piece]]])
        places[end[piece]] += pieces[piece]
    for place in range(len(last)):
        log_total += before[place] if last[place] == place else 0.0
    return pieces, places, log_total

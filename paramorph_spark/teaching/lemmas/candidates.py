"""The few headwords that each host might be a form of."""

import numpy as np
from scipy import sparse

from paramorph_spark.lexemes.arrays import numbered
from paramorph_spark.runtime.kernels import compiled
from paramorph_spark.teaching.lemmas.dictionary import NONE, Dictionary

MOST_BY_SPELLING = 10
_MOST_BY_RELATIVES = 4
MOST_OF_A_STEM = 8
"""Of the headwords that have one stem, only those that lose least to it are tried."""
TRIMMINGS = sorted((1.3 * front + 0.5 * back, front, back) for front in range(4) for back in range(6))
"""A *stem* is a headword less some letters at its front and at its back. Each way has its loss, in letters shared."""


def candidates(dictionary: Dictionary, relatives: list[sparse.csr_array]) -> tuple[np.ndarray, np.ndarray]:
    """Rows of a host and a headword's entry, in order. The product of `relatives` says how related two hosts are.

    A host takes the headwords whose stems it holds, and the first choices of its relatives, as an irregular form must.
    """
    best = by_spelling(dictionary)
    first_choice = np.where(dictionary.settled == NONE, best[:, 0], dictionary.settled)
    choosing = np.flatnonzero(first_choice != NONE)
    votes = sparse.csr_array((np.ones(len(choosing)), (choosing, first_choice[choosing])), (len(best), len(dictionary)))
    for factor in reversed(relatives):
        votes = factor @ votes
    voted = votes.tocoo()
    order = np.lexsort((voted.col, -voted.data, voted.row))
    order = order[np.arange(len(order)) - np.searchsorted(voted.row[order], voted.row[order]) < _MOST_BY_RELATIVES]

    hosts = np.arange(len(best))
    host = np.concatenate([np.repeat(hosts, MOST_BY_SPELLING), hosts, voted.row[order]])
    entry = np.concatenate([best.ravel(), first_choice, voted.col[order]])
    return np.divmod(np.unique((host * len(dictionary) + entry)[entry != NONE]), len(dictionary))


def by_spelling(dictionary: Dictionary) -> np.ndarray:
    """For each host, the entries of the headwords that share most letters with it and lose least, and then `NONE`."""
    headwords = np.arange(dictionary.hosts, len(dictionary))
    keys, owners, losses = [], [], []
    for loss, front, back in TRIMMINGS:
        own = headwords[dictionary.length[headwords] - front - back >= shortest_stem(front, back)]
        keys.append(dictionary.spelled.pieces(dictionary.first[own] + front, dictionary.last[own] - back))
        owners.append(own)
        losses.append(np.full(len(own), loss, np.float32))

    # Every piece of every host, host by host.
    places = np.flatnonzero(dictionary.spelled.letters[: dictionary.first[dictionary.hosts]])
    host = np.repeat(np.arange(dictionary.hosts), dictionary.length[: dictionary.hosts])
    ahead = dictionary.last[host] - places
    start, host = np.repeat(places, ahead), np.repeat(host, ahead)
    length = np.arange(len(start)) - np.repeat(np.cumsum(ahead) - ahead, ahead) + 1
    numbers = numbered(np.concatenate([dictionary.spelled.pieces(start, start + length), *keys]))
    piece, stem = numbers[: len(start)], numbers[len(start) :]

    held = np.flatnonzero(np.bincount(piece, minlength=numbers.max() + 1)[stem])
    held = held[np.argsort(stem[held], kind="stable")]
    stem_starts = np.concatenate([[0], np.cumsum(np.bincount(stem[held], minlength=piece.max() + 1))])
    piece_starts = np.searchsorted(host, np.arange(dictionary.hosts + 1))
    worth = (length - (start > dictionary.first[host])).astype(np.float32)
    of_stems = np.concatenate(owners)[held], np.concatenate(losses)[held]
    return _best_owners(piece_starts, piece, worth, stem_starts, *of_stems, len(dictionary))


def shortest_stem(front: int, back: int) -> int:
    """The more a headword loses, the more it must keep."""
    return max(1, (front + back + 1) // 2 + (front > 0))


@compiled
def _best_owners(
    piece_starts: np.ndarray,
    piece: np.ndarray,
    worth: np.ndarray,
    stem_starts: np.ndarray,
    owner: np.ndarray,
    loss: np.ndarray,
    entries: int,
) -> np.ndarray:
    """Each host's pieces are a run of `piece` and `worth`, and each piece's stems a run of `owner` and `loss`."""
    best = np.full((len(piece_starts) - 1, MOST_BY_SPELLING), NONE)
    merit, met = np.full(entries, -np.inf), np.empty(entries, np.int64)
    for host in range(len(best)):
        found = 0
        for row in range(piece_starts[host], piece_starts[host + 1]):
            first = stem_starts[piece[row]]
            for stem in range(first, min(first + MOST_OF_A_STEM, stem_starts[piece[row] + 1])):
                if merit[owner[stem]] == -np.inf:
                    met[found], found = owner[stem], found + 1
                merit[owner[stem]] = max(merit[owner[stem]], worth[row] - loss[stem])
        for rank in range(min(found, MOST_BY_SPELLING)):
            winner = met[0]
            for other in range(found):
                winner = met[other] if merit[met[other]] > merit[winner] else winner
            best[host, rank], merit[winner] = winner, -np.inf
        for other in range(found):
            merit[met[other]] = -np.inf
    return best

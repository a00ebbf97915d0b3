"""Average-link clustering on a sparse graph."""

import heapq
from typing import NamedTuple

import numpy as np

from paramorph_spark.runtime.kernels import compiled

UNTIED_WEIGHT = 0.5
"""Most pairs are never proposed, so that says less against them than a low affinity does."""
_GONE = -1.0
"""The mean of an edge that is inside a group, or was added to another edge."""


class Merges(NamedTuple):
    """In the order in which they happened."""

    kept: np.ndarray
    absorbed: np.ndarray
    affinity: np.ndarray


@compiled
def merge_groups(
    sizes: np.ndarray, one: np.ndarray, other: np.ndarray, affinity: np.ndarray, threshold: float
) -> tuple[np.ndarray, Merges]:
    """For each group, the group that it ends in. The closest two merge while their mean affinity passes `threshold`.

    The mean is over the pairs of their members. A pair that no edge speaks of has affinity zero and `UNTIED_WEIGHT`.
    No two edges join the same groups.
    """
    all_kept, all_absorbed = np.empty(len(sizes), np.int64), np.empty(len(sizes), np.int64)
    means, done = np.empty(len(sizes)), 0
    size = sizes.astype(np.float64)
    into = np.arange(len(size))
    tied = size[one] * size[other]
    total = tied * affinity

    # Edge e is in the lists of both of its groups, as entries 2e and 2e + 1. An entry's `owner` is its group.
    owner = np.column_stack((one, other)).ravel()
    first_entry, next_entry = np.full(len(size), -1), np.empty(len(owner), np.int64)
    for entry in range(len(owner)):
        next_entry[entry], first_entry[owner[entry]] = first_entry[owner[entry]], entry

    mean = affinity.astype(np.float64)
    queue = [(-mean[edge], int(edge)) for edge in np.flatnonzero(mean > threshold)]
    heapq.heapify(queue)
    edge_to = np.full(len(size), -1)
    while queue:
        priority, best = heapq.heappop(queue)
        if mean[best] != -priority:
            continue
        kept, absorbed = owner[2 * best], owner[2 * best + 1]
        into[absorbed] = kept
        size[kept] += size[absorbed]
        all_kept[done], all_absorbed[done], means[done] = kept, absorbed, mean[best]
        mean[best], done = _GONE, done + 1

        # The two lists become one, in which edges to the same neighbour are added up.
        joined = -1
        for entry in (first_entry[kept], first_entry[absorbed]):
            while entry >= 0:
                edge, following = entry // 2, next_entry[entry]
                neighbour = owner[_far_end(entry)]
                if mean[edge] != _GONE and edge_to[neighbour] >= 0:
                    total[edge_to[neighbour]] += total[edge]
                    tied[edge_to[neighbour]] += tied[edge]
                    mean[edge] = _GONE
                elif mean[edge] != _GONE:
                    edge_to[neighbour], owner[entry] = edge, kept
                    next_entry[entry], joined = joined, entry
                entry = following
        first_entry[kept] = joined

        while joined >= 0:
            edge, neighbour = joined // 2, owner[_far_end(joined)]
            edge_to[neighbour] = -1
            untied = size[kept] * size[neighbour] - tied[edge]
            mean[edge] = total[edge] / (tied[edge] + UNTIED_WEIGHT * untied)
            if mean[edge] > threshold:
                heapq.heappush(queue, (-mean[edge], edge))
            joined = next_entry[joined]
    while (into != into[into]).any():
        into = into[into]
    return into, Merges(all_kept[:done], all_absorbed[:done], means[:done])


@compiled
def joining_affinities(merges: Merges, size: int, one: np.ndarray, other: np.ndarray) -> np.ndarray:
    """For each two of `size` members that ended in one group, the affinity of the merge that brought them together."""
    # Each group is a tree, whose root is hung under another's when they merge. Trees are kept shallow by their sizes.
    parent, members, time = np.arange(size), np.ones(size, np.int64), np.full(size, len(merges.kept))
    for merge in range(len(merges.kept)):
        upper, lower = merges.kept[merge], merges.absorbed[merge]
        while parent[upper] != upper or parent[lower] != lower:
            upper, lower = parent[upper], parent[lower]
        if members[upper] < members[lower]:
            upper, lower = lower, upper
        parent[lower], time[lower] = upper, merge
        members[upper] += members[lower]
    found = np.ones(len(one))
    for row in range(len(one)):
        mine, theirs = one[row], other[row]
        while mine != theirs:
            if time[mine] > time[theirs]:
                mine, theirs = theirs, mine
            found[row], mine = merges.affinity[time[mine]], parent[mine]
    return found


@compiled
def _far_end(entry: int) -> int:
    return entry + 1 if entry % 2 == 0 else entry - 1

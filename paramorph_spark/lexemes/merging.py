"""Average-link clustering on a sparse graph."""

import heapq

import numpy as np

from paramorph_spark.runtime.kernels import compiled


@compiled
def merge_groups(
    sizes: np.ndarray, one: np.ndarray, other: np.ndarray, affinity: np.ndarray, threshold: float, silence: float
) -> np.ndarray:
    """For each group, the group that it ends in. The closest two merge while their mean affinity passes `threshold`.

    The mean is over the pairs of their members. A pair that no edge speaks of has affinity zero and the weight
    `silence`. No two edges join the same groups.
    """
    size = sizes.astype(np.float64)
    into = np.arange(len(size))
    spoken = size[one] * size[other]
    total = spoken * affinity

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
        mean[best] = _GONE

        # The two lists become one, in which edges to the same neighbour are added up.
        joined = -1
        for entry in (first_entry[kept], first_entry[absorbed]):
            while entry >= 0:
                edge, following = entry // 2, next_entry[entry]
                neighbour = owner[_far_end(entry)]
                if mean[edge] != _GONE and edge_to[neighbour] >= 0:
                    total[edge_to[neighbour]] += total[edge]
                    spoken[edge_to[neighbour]] += spoken[edge]
                    mean[edge] = _GONE
                elif mean[edge] != _GONE:
                    edge_to[neighbour], owner[entry] = edge, kept
                    next_entry[entry], joined = joined, entry
                entry = following
        first_entry[kept] = joined

        while joined >= 0:
            edge, neighbour = joined // 2, owner[_far_end(joined)]
            edge_to[neighbour] = -1
            mean[edge] = total[edge] / (spoken[edge] + silence * (size[kept] * size[neighbour] - spoken[edge]))
            if mean[edge] > threshold:
                heapq.heappush(queue, (-mean[edge], edge))
            joined = next_entry[joined]
    while (into != into[into]).any():
        into = into[into]
    return into


_GONE = -1.0
"""The mean of an edge that is inside a group, or was added to another edge."""


@compiled
def _far_end(entry: int) -> int:
    return entry + 1 if entry % 2 == 0 else entry - 1

"""Average-link clustering on a sparse graph."""

import numpy as np
from scipy import sparse


def merge_groups(affinity: sparse.csr_array, threshold: float) -> np.ndarray:
    """Each word's group, numbered by its first word. Groups merge while their mean affinity passes `threshold`.

    A merge never brings a third group closer, so all mutual nearest neighbours can merge in one round.
    """
    size = affinity.shape[0]
    group, sizes, edges = np.arange(size), np.ones(size), affinity.tocoo()
    row, column, total = edges.row, edges.col, edges.data
    while len(row):
        mean = total / (sizes[row] * sizes[column])
        best, nearest = np.zeros(size), np.full(size, size)
        np.maximum.at(best, row, mean)
        closest = (mean == best[row]) & (mean > threshold)
        np.minimum.at(nearest, row[closest], column[closest].astype(nearest.dtype))
        mutual = closest & (nearest[row] == column) & (nearest[column] == row) & (row < column)
        if not mutual.any():
            break
        into = np.arange(size)
        into[column[mutual]] = row[mutual]
        sizes[row[mutual]] += sizes[column[mutual]]
        group = into[group]
        alive = (best[row] > threshold) & (best[column] > threshold) & (into[row] != into[column])
        edges = sparse.csr_array((total[alive], (into[row[alive]], into[column[alive]])), shape=(size, size)).tocoo()
        row, column, total = edges.row, edges.col, edges.data
    return group

"""The distribution on positive integers that steps 1 and 2 draw from."""

import numpy as np

RISSANEN_CONSTANT = 2.865064
"""What makes the probabilities of Rissanen's prior add up to one."""


def log_prior_table(name: str, size: int) -> np.ndarray:
    """Entry n is log Pr(n), by the inverse square of equation 1 or by Rissanen's universal prior. Entry 0 is unused."""
    n = np.maximum(np.arange(size, dtype=np.float64), 1)
    if name == "inverse-square":
        return np.log(6 / np.pi**2) - 2 * np.log(n)
    bits = np.zeros(size)
    while (n > 1).any():
        n = np.log2(np.maximum(n, 1))
        bits += n
    return -np.log(RISSANEN_CONSTANT) - np.log(2) * bits


def cost_of_one(name: str) -> float:
    """-log Pr(1), which is c in the bounds."""
    return -float(log_prior_table(name, 2)[1])

"""The chance of a boundary at each place."""

import numpy as np
from scipy.special import expit, logit

from paramorph_spark.model.scorer import Network
from paramorph_spark.morphs.branches import Branches
from paramorph_spark.morphs.inventory import inventory_chances
from paramorph_spark.morphs.pieces import Pieces, mean_among
from paramorph_spark.morphs.places import describe_places

_INVENTORY_SAY = 0.4
"""The inventory's share in the log odds. The scorer has the rest."""
_SUREST = 0.999
"""The inventory is often far surer than it should be, and may not overrule the scorer for that."""
_COMMON_SHARE = 2e-4
"""A word with a greater share of all tokens is mostly a function word. Gold files hold too few to fit on."""
_COMMON_SAY = 1.5
"""The odds of a cut in it are divided by its excess to this power: `this` is not `thi+s`."""
_COMMON_OVER_USUAL = 30
"""In a short text every word has such a share, so it must also be this many times as common as the median word."""


def boundary_chances(pieces: Pieces, branches: Branches, counts: np.ndarray, scorer: Network) -> np.ndarray:
    """A chance for each place, which is 1 at the start of a word. Forms of a lexeme that share a start share it."""
    chances, inner = np.ones(len(pieces.letters), np.float32), np.flatnonzero(pieces.before)
    if len(inner):
        scored = scorer.log_odds(describe_places(pieces, branches, counts))
        chances[inner] = expit(scored)
        spelled = logit(inventory_chances(pieces, chances)[inner].clip(1 - _SUREST, _SUREST))
        log_odds = (1 - _INVENTORY_SAY) * scored + _INVENTORY_SAY * spelled
        excess = _over_common(counts)[pieces.word[inner]]
        together, node = expit(log_odds - _COMMON_SAY * np.log(excess)), branches.node[inner - 1]
        # A function word also outweighs the rare words that share its lexeme.
        chances[inner] = mean_among(node, together * excess) / mean_among(node, excess)
    return chances


def _over_common(counts: np.ndarray) -> np.ndarray:
    """How many times each word is commoner than a function word needs to be, or 1."""
    common = max(_COMMON_SHARE * counts.sum(), _COMMON_OVER_USUAL * np.median(counts))
    return np.maximum(counts / common, 1).astype(np.float32)

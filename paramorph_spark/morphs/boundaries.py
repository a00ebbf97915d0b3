"""The chance of a boundary between morphs at each place."""

import numpy as np
from scipy.special import logit

from paramorph_spark.lexemes.arrays import best_rows, mean_by, numbered, paired, sizes
from paramorph_spark.lexemes.lexemes import Lexemes
from paramorph_spark.lexemes.places import Places
from paramorph_spark.model.scorer import Scorers, logistic
from paramorph_spark.morphs.evidence import BOUNDARIES, boundary_columns
from paramorph_spark.morphs.inventory import PREFIX_KIND, ROOT_KIND, SUFFIX_KIND, count_morphs, spell_lexicon
from paramorph_spark.morphs.kinds import morph_ends

_INVENTORY_WEIGHTS = {1_400: 0.09, 50_000: 0.3}
"""The inventory's share in the log odds, which grows with the log number of hosts. The scorer has the rest."""
_GENEROSITY = 1.5
"""Added to the log odds by which the inventory counts morphs. It can then choose among more than it needs."""
_LIKELY = 0.45
_SUREST = 0.999
"""The inventory is often far surer than it should be, and may not overrule the scorer for that."""
_COMMON_SHARE = 2e-4
"""A word with a greater share of all tokens is mostly a function word. Gold files hold too few to fit on."""
_COMMON_POWER = 1.5
"""The odds of a cut in it are divided by its excess to this power: `this` is not `thi+s`."""
_COMMON_OVER_MEDIAN = 30
"""In a short text every word has such a share, so it must also be this many times as common as the median word."""


def boundary_chances(lexemes: Lexemes, scorers: Scorers) -> np.ndarray:
    """A chance for each place, which is 1 at a host's edges. The forms of a lexeme have the same inside their root."""
    places, (into_root, past_root) = lexemes.grouping.places, lexemes.from_root
    is_edge = (places.start.length == 0) | (places.end.length == 0)
    scored = scorers[BOUNDARIES].log_odds(boundary_columns(lexemes))
    chances = np.where(is_edge, np.float32(1), logistic(scored + _GENEROSITY))

    # The forms of a lexeme count once between them for its root, or each would vouch for it uncut to the others.
    in_root = (into_root >= 0) & (past_root < 0) & lexemes.has_root[places.host]
    weights = np.where(in_root, 1 / np.bincount(lexemes.of_host, lexemes.has_root)[lexemes.of_host][places.host], 1)
    kinds = _likely_kinds(places, chances)
    inventory = count_morphs(places.spelled, chances, kinds, weights.astype(np.float32))
    spelled = spell_lexicon(inventory, places.spelled, chances, kinds)
    weight = float(np.interp(np.log(len(lexemes.hosts)), np.log([*_INVENTORY_WEIGHTS]), [*_INVENTORY_WEIGHTS.values()]))
    log_odds = (1 - weight) * scored + weight * logit(spelled.clip(1 - _SUREST, _SUREST))
    excess = _over_common(lexemes.hosts.counts)[places.host]
    chances = np.where(is_edge, np.float32(1), logistic(log_odds - _COMMON_POWER * np.log(excess)))

    # A function word also outweighs the rare words that share its lexeme.
    inside = np.flatnonzero((into_root > 0) & (past_root < 0) & lexemes.has_root[places.host])
    alike = numbered(paired(lexemes.of_host[places.host[inside]], into_root[inside]))
    chances[inside] = mean_by(alike, (chances * excess)[inside]) / mean_by(alike, excess[inside])
    return chances


def _likely_kinds(places: Places, chances: np.ndarray) -> np.ndarray:
    """For each letter, whether it is before its host's longest and rarest likely morph, in it, or after it."""
    starts = np.flatnonzero((chances > _LIKELY) & (places.end.length > 0))
    ends = morph_ends(places, starts)
    main = best_rows(places.host[starts], (ends - starts) ** 2 / sizes(numbered(places.spelled.pieces(starts, ends))))
    place = np.arange(len(places))
    outside = [place < starts[main][places.host], place >= ends[main][places.host]]
    return np.select(outside, [PREFIX_KIND, SUFFIX_KIND], ROOT_KIND).astype(np.int8)


def _over_common(counts: np.ndarray) -> np.ndarray:
    """How many times each host is commoner than a function word needs to be, or 1."""
    common = max(_COMMON_SHARE * counts.sum(), _COMMON_OVER_MEDIAN * np.median(counts))
    return np.maximum(counts / common, 1).astype(np.float32)

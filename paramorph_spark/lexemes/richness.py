"""Calibration from the language's own data: how readily words that look related are forms of one lexeme.

The same evidence means more in Quechua, where a root has hundreds of forms, than in Afrikaans, where most words that
share letters are compounds and derivations. A linear scorer says how much more, from figures of the whole lexicon.
Once the pairs are judged, they show how much is still in doubt, and so how boldly groups should merge.
"""

import numpy as np

from paramorph_spark.lexemes.arrays import graph_of, overlaps
from paramorph_spark.lexemes.grouping import Grouping
from paramorph_spark.model.scorer import Columns, Scorer, Scorers

RICHNESS = Scorer(
    "richness",
    {
        "counted": "Whether the lexicon has counts.",
        "hosts": "The log number of hosts, up to 10,000.",
        "token_length": "The log of a token's length over a host's, in the commonest. Function words lower it.",
        "token_cost": "The log of how much a token's letters tell, against the usual. Rich words tell more.",
        "vowel_partings": "The share of the candidates' hosts that go on with a vowel after their core.",
        "compounds": "Where a long start of a host is a word, how often its long end is one too.",
        "commonest_patterns": "The log share of the candidates' affinity that the ten commonest patterns have.",
        "lone_patterns": "The share of that affinity in patterns that occur once.",
    },
)
_FEWEST_HOSTS = 800
"""No smaller lexicon was fitted on, so the estimate for one is drawn towards zero."""
_SIMPLE_SHARE, _SIMPLICITY_WEIGHT = 0.26, 3.5
"""Where ten patterns have more than this share, as in a list of paradigms or in Vietnamese, the rest are chance."""
_MOST_CAUTIOUS = -2.5
"""About the least richness that was fitted on."""
_LONGEST_TOKENS = 0.18
"""Of `token_length`. Beyond it, the commonest words are hardly shorter than the others."""
_LONG_PART = 4
_MANY_HOSTS, _COMMON_HOSTS = 10_000, 1_000
"""With these bounds, the figures of a language change little as its text grows."""
_USUAL_LENGTH, _USUAL_COST = 0.75, 8
"""Of a token, as a share of a host's and in nats. A list without counts is taken to be usual in both."""
_USUAL_OVERLAP, _OVERLAP_WEIGHT = 0.755, 5
_SURE, _USUAL_SURE_SHARE = 0.7, 0.52
_LEAST_BOLDNESS, _MOST_BOLDNESS = -0.6, 1.2
_SHORT_HOSTS = 3
"""Where hosts have fewer letters than this on average, as in Chinese, a letter is a word, and doubt is no reason."""


def richness_of(grouping: Grouping, scorers: Scorers) -> float:
    """The scorer's estimate, but more cautious for lexicons that are unlike those that it was fitted on."""
    columns = richness_columns(grouping)
    estimate = float(scorers[RICHNESS].log_odds(columns)[0]) * min(1, len(grouping.hosts) / _FEWEST_HOSTS)
    caution = _SIMPLICITY_WEIGHT * max(0, float(columns["commonest_patterns"][0] - np.log(_SIMPLE_SHARE)))
    if not grouping.hosts.counted and len(grouping.hosts) >= _FEWEST_HOSTS:
        # Without counts, a list of paradigms cannot be told from a text with few patterns, which needs its richness.
        return max(estimate - caution, min(estimate, 0))
    has_function_words = grouping.hosts.counted and columns["token_length"][0] < _LONGEST_TOKENS
    return estimate if has_function_words else max(estimate - caution, min(estimate, _MOST_CAUTIOUS))


def boldness_of(grouping: Grouping, affinity: np.ndarray) -> float:
    """What is added to the log odds of groups, given the pairs' affinities.

    The more a language leaves in doubt, the more relatives a fixed threshold loses. Doubt shows in two ways: related
    hosts have different partners, and little of the affinity is in sure pairs.
    """
    short, long, hosts = grouping.pairs.short, grouping.pairs.long, grouping.hosts
    # The tail of a large list is full of slips and names, whose doubt is not the language's.
    is_common = hosts.counts >= np.sort(hosts.counts)[-_MANY_HOSTS:].min()
    rows = np.flatnonzero(is_common[short] & is_common[long])
    if not len(rows):
        return 0
    graph, short, long, own = graph_of(len(hosts), short, long, affinity), short[rows], long[rows], affinity[rows]
    partners, shared = graph.sum(axis=1), overlaps(graph, short, long) + own
    overlap = np.average(2 * shared / (partners[short] + partners[long]), weights=own.astype(np.float64))
    sure_share = np.average(own > _SURE, weights=own.astype(np.float64))
    boldness = _OVERLAP_WEIGHT * (_USUAL_OVERLAP - overlap) + _USUAL_SURE_SHARE - sure_share
    has_short_hosts = np.count_nonzero(hosts.spelled.letters) < _SHORT_HOSTS * len(hosts)
    return float(np.clip(boldness, _LEAST_BOLDNESS, 0 if has_short_hosts else _MOST_BOLDNESS))


def richness_columns(grouping: Grouping) -> Columns:
    """One row, from the candidates before any scorer has judged them."""
    hosts, places, pairs, affinity = grouping.hosts, grouping.places, grouping.pairs, grouping.affinity
    starts = places.spelled.starts
    lengths, costs = np.diff(starts)[:_COMMON_HOSTS] - 1, np.diff(places.costs[starts])
    after_cores = np.concatenate([pairs.short_start, pairs.long_start]) + np.tile(pairs.length, 2)
    first_parts = (np.minimum(places.start.length, places.end.length) >= _LONG_PART) & (places.start.rank_as_word > 0)
    by_pattern, total = np.bincount(pairs.pattern, affinity), affinity.sum(dtype=np.float64) + 1
    figures = {
        "counted": hosts.counted,
        "hosts": np.log(min(len(hosts), _MANY_HOSTS)),
        "token_length": hosts.counted
        * np.log(np.average(lengths, weights=hosts.counts[:_COMMON_HOSTS]) / lengths.mean() / _USUAL_LENGTH),
        "token_cost": hosts.counted * np.log(np.average(costs, weights=hosts.counts) / _USUAL_COST + 1e-3),
        "vowel_partings": places.is_vowel[after_cores].sum() / (len(after_cores) + 1),
        "compounds": np.count_nonzero(places.end.rank_as_word[first_parts]) / (first_parts.sum() + 1),
        "commonest_patterns": np.log((np.sort(by_pattern)[-10:].sum() + 1) / total),
        "lone_patterns": by_pattern[np.bincount(pairs.pattern) == 1].sum() / total,
    }
    return {name: np.array([value], np.float32) for name, value in figures.items()}

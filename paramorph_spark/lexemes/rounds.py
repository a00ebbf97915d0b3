"""The rounds in which hosts become lexemes. Each proposes merges, and a fitted scorer gives them their affinity."""

from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from paramorph_spark.lexemes.context.irregulars import IRREGULARS, propose_irregulars
from paramorph_spark.lexemes.context.revision import CONTEXT, context_columns, revised
from paramorph_spark.lexemes.group_evidence import GROUPS, propose_groups
from paramorph_spark.lexemes.grouping import Grouping, Proposals, Ties
from paramorph_spark.lexemes.pair_evidence import PAIRS, SIEVE, propose_for_sieve, propose_pairs
from paramorph_spark.lexemes.partings import Partings
from paramorph_spark.lexemes.richness import boldness_of, richness_of
from paramorph_spark.model.scorer import Network, Scorer, Scorers, logistic

_HOPELESS = 0.02
"""Pairs to which the sieve gives less are dropped."""


@dataclass(frozen=True)
class Round:
    scorer: Scorer
    propose: Callable[[Grouping], Proposals]
    caution: float
    """How far the round's threshold is from the user's towards one. What is doubtful waits for better evidence."""

    def run(self, grouping: Grouping, scorers: Scorers, threshold: float) -> Grouping:
        """Propose, score and merge."""
        proposals = self.propose(grouping)
        by_spelling = affinity = self.affinities(grouping, scorers[self.scorer], proposals)
        if proposals.pair is not None and grouping.hosts.has_context:
            affinity = revised(scorers[CONTEXT], context_columns(grouping, proposals, by_spelling))
        return self.settle(grouping, proposals, affinity, by_spelling, threshold)

    def affinities(self, grouping: Grouping, network: Network, proposals: Proposals) -> np.ndarray:
        """By spelling. Groups merge with the boldness that the language's pairs have called for."""
        boldness = grouping.boldness if self.scorer == GROUPS else 0
        return logistic(network.log_odds(proposals.columns) + np.float32(boldness))

    def settle(
        self, grouping: Grouping, proposals: Proposals, affinity: np.ndarray, by_spelling: np.ndarray, threshold: float
    ) -> Grouping:
        """The grouping after this round, given its proposals' affinities."""
        if self.scorer == PAIRS:
            grouping = replace(grouping, affinity=affinity, boldness=boldness_of(grouping, by_spelling))
        ties = Ties(proposals.one, proposals.other, proposals.pair, affinity, by_spelling)
        return grouping.merged(ties, threshold + self.caution * (1 - threshold))


ROUNDS = (
    Round(PAIRS, propose_pairs, caution=0.4),
    Round(GROUPS, propose_groups, caution=0.4),
    Round(GROUPS, propose_groups, caution=0.2),
    Round(GROUPS, propose_groups, caution=0.1),
)
IRREGULAR_ROUND = Round(IRREGULARS, propose_irregulars, caution=0.2)
"""A last round, for lexicons with vectors."""


def group_hosts(partings: Partings, scorers: Scorers, threshold: float) -> Grouping:
    """Find the candidates, sift them, and run every round."""
    grouping = sifted_candidates(partings, scorers)
    for one in (*ROUNDS, IRREGULAR_ROUND) if grouping.hosts.has_context else ROUNDS:
        grouping = one.run(grouping, scorers, threshold)
    return grouping


def sifted_candidates(partings: Partings, scorers: Scorers) -> Grouping:
    grouping = Grouping.start(partings)
    richness = richness_of(grouping, scorers)
    return sifted(grouping, scorers[SIEVE].log_odds(propose_for_sieve(grouping).columns), richness)


def sifted(grouping: Grouping, log_odds: np.ndarray, richness: float) -> Grouping:
    """Without the hopeless pairs. The sieve knows no language, so the language's richness is added to its log odds."""
    affinity = logistic(log_odds + np.float32(richness))
    kept = np.flatnonzero(affinity > _HOPELESS)
    return replace(grouping, pairs=grouping.pairs.only(kept), affinity=affinity[kept], richness=richness)

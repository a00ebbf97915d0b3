"""The rounds in which forms become lexemes. Each proposes merges, and a fitted scorer gives them their affinity."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from functools import cache
from importlib.resources import files

import numpy as np

from paramorph_spark.lexemes.context.irregulars import IRREGULAR_FEATURES, propose_irregulars
from paramorph_spark.lexemes.context.revision import CONTEXT_FEATURES, context_columns, revised
from paramorph_spark.lexemes.cores import without_prefixes
from paramorph_spark.lexemes.forms import Forms
from paramorph_spark.lexemes.group_evidence import GROUP_FEATURES, propose_groups
from paramorph_spark.lexemes.grouping import Grouping, Proposals
from paramorph_spark.lexemes.pair_evidence import PAIR_FEATURES, SIEVE_FEATURES, propose_for_sieve, propose_pairs
from paramorph_spark.lexemes.prefixes import PREFIX_FEATURES, propose_prefixed
from paramorph_spark.model.scorer import Features, Network

Scorers = Mapping[str, Network]
"""A scorer for each round's name."""

SHIPPED = files("paramorph_spark.lexemes") / "scorers"
_NEGLIGIBLE = 0.04
"""Pairs to which the sieve gives less are dropped."""
_PAIRS_SAY = 0.45
"""In the affinity of two groups, the weight of their pairs' mean. The scorers of pairs and groups err differently."""
_SILENCE = 0.6
"""Most groups are never proposed together, so that says less against them than a low affinity does."""


Settle = Callable[[Grouping, Proposals, np.ndarray, float], Grouping]
"""From a round's proposals, their affinities and a threshold, to the next grouping."""


@dataclass(frozen=True)
class Round:
    name: str
    features: Features
    propose: Callable[[Grouping], Proposals]
    settle: Settle
    caution: float = 0
    """How far the round's threshold is from the user's towards one. What is doubtful waits for better evidence."""
    hears_context: bool = False
    """Whether a second scorer revises the affinities, where the lexicon has vectors."""

    @property
    def context_name(self) -> str:
        return f"{self.name}-context"

    def run(self, grouping: Grouping, scorers: Scorers, threshold: float) -> Grouping:
        """Propose, score and settle."""
        proposals = self.propose(grouping)
        affinity = scorers[self.name].probabilities(proposals.columns)
        if self.hears_context and grouping.forms.has_context:
            proposals = proposals._replace(by_spelling=affinity)
            affinity = revised(scorers[self.context_name], context_columns(grouping, proposals, affinity))
        return self.apply(grouping, proposals, affinity, threshold)

    def apply(self, grouping: Grouping, proposals: Proposals, affinity: np.ndarray, threshold: float) -> Grouping:
        """The grouping after this round, given its proposals' affinities."""
        return self.settle(grouping, proposals, affinity, threshold + self.caution * (1 - threshold))


def _sift(grouping: Grouping, _: Proposals, affinity: np.ndarray, _threshold: float) -> Grouping:
    kept = np.flatnonzero(affinity > _NEGLIGIBLE)
    return replace(grouping, pairs=grouping.pairs.only(kept), affinity=affinity[kept])


def _merge_pairs(grouping: Grouping, proposals: Proposals, affinity: np.ndarray, threshold: float) -> Grouping:
    return replace(grouping, affinity=affinity).merged(proposals, affinity, threshold, silence=1)


def _merge_groups(grouping: Grouping, proposals: Proposals, affinity: np.ndarray, threshold: float) -> Grouping:
    blended = _PAIRS_SAY * proposals.columns["mean_affinity"] + (1 - _PAIRS_SAY) * affinity
    return grouping.merged(proposals, blended, threshold, _SILENCE)


def _merge_proposed(grouping: Grouping, proposals: Proposals, affinity: np.ndarray, threshold: float) -> Grouping:
    return grouping.merged(proposals, affinity, threshold, _SILENCE)


ROUNDS = (
    Round("prefixes", PREFIX_FEATURES, propose_prefixed, without_prefixes, caution=0.2),
    Round("sieve", SIEVE_FEATURES, propose_for_sieve, _sift),
    Round("pairs", PAIR_FEATURES, propose_pairs, _merge_pairs, caution=0.5, hears_context=True),
    Round("groups", GROUP_FEATURES, propose_groups, _merge_groups, caution=0.22, hears_context=True),
    Round("regroups", GROUP_FEATURES, propose_groups, _merge_groups, hears_context=True),
    Round("prefixed-groups", PREFIX_FEATURES, propose_prefixed, _merge_proposed, caution=0.1),
)
IRREGULARS = Round("irregulars", IRREGULAR_FEATURES, propose_irregulars, _merge_proposed, caution=0.2)
"""A last round, for lexicons with vectors."""


def group_forms(forms: Forms, threshold: float, scorers: Scorers) -> Grouping:
    """Run every round."""
    grouping = Grouping.start(forms)
    for one in (*ROUNDS, IRREGULARS) if forms.has_context else ROUNDS:
        grouping = one.run(grouping, scorers, threshold)
    return grouping


@cache
def read_scorers(counted: bool) -> Scorers:
    """The shipped scorers for a lexicon with counts, or for one without."""
    features = {one.name: one.features for one in ROUNDS}
    if counted:
        features |= {one.context_name: CONTEXT_FEATURES for one in ROUNDS if one.hears_context}
        features[IRREGULARS.name] = IRREGULARS.features
    return {name: Network.read(SHIPPED / scorer_file(name, counted), own) for name, own in features.items()}


def scorer_file(name: str, counted: bool) -> str:
    return f"{name}.json" if counted else f"{name}-uncounted.json"

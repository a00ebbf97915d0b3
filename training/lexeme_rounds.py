"""Fitting the rounds of the lexeme stage, each on what the earlier ones leave."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from dataclasses import dataclass

from paramorph_spark.lexemes.forms import Forms
from paramorph_spark.lexemes.grouping import Grouping
from paramorph_spark.lexemes.rounds import ROUNDS, Round, Scorers
from paramorph_spark.model.scorer import Network
from paramorph_spark.settings.lexemes import LexemeSettings
from training.fitting import Layer, Sample, fit_network
from training.gold_sets import GoldSet
from training.lexeme_samples import sample_of

_LAYER = Layer(units=32, penalty=0.5, rows=100_000, passes=5, logs=True)
_OTHER_LAYERS = {
    # Few languages inflect by prefix, so there is less to learn from.
    "prefixes": Layer(units=24, penalty=6, rows=50_000, passes=5, logs=True),
    "prefixed-groups": Layer(units=24, penalty=0.6, rows=60_000, passes=5, logs=True),
    # The sieve meets millions of pairs, and need only tell the hopeless ones.
    "sieve": Layer(units=8, penalty=0.25, rows=40_000, passes=4, logs=True),
}


@dataclass(frozen=True)
class FittedRounds:
    scorers: Scorers
    samples: dict[str, list[Sample]]
    """For each round's name, the rows that it was fitted on."""

    @classmethod
    def on(cls, sets: Sequence[GoldSet]) -> FittedRounds:
        groupings = [Grouping.start(Forms.of(one.lexicon)) for one in sets]
        scorers, samples, threshold = {}, {}, LexemeSettings().lexeme_threshold
        for step in ROUNDS:
            proposed = [step.propose(grouping) for grouping in groupings]
            samples[step.name] = list(map(sample_of, sets, groupings, proposed))
            scorer = scorers[step.name] = _fit(step, samples[step.name])
            groupings = [
                step.apply(grouping, proposals, scorer.probabilities(proposals.columns), threshold)
                for grouping, proposals in zip(groupings, proposed, strict=True)
            ]
        return cls(scorers, samples)

    def without(self, languages: Collection[str]) -> Scorers:
        """Every round fitted again, on the rows of the other languages."""
        return {step.name: _fit(step, self.samples[step.name], languages) for step in ROUNDS}


def _fit(step: Round, samples: Sequence[Sample], without: Collection[str] = ()) -> Network:
    return fit_network(step.features, samples, _OTHER_LAYERS.get(step.name, _LAYER), without=without)

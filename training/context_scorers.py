"""The scorers that weigh the company that words keep, fitted after the others."""

from collections.abc import Collection, Sequence

import numpy as np

from paramorph_spark.lexemes.context.revision import CONTEXT_FEATURES, context_columns, revised
from paramorph_spark.lexemes.forms import Forms
from paramorph_spark.lexemes.grouping import Grouping, Proposals
from paramorph_spark.lexemes.rounds import IRREGULARS, ROUNDS, Scorers
from paramorph_spark.model.scorer import Features, Network
from paramorph_spark.settings.lexemes import LexemeSettings
from training.fitting import Layer, Sample, fit_network
from training.gold_sets import GoldSet
from training.lexeme_samples import sample_of
from training.stand_ins import with_lookalikes

_LAYER = Layer(units=16, penalty=0.3, rows=80_000, passes=5, logs=True)
_LOOKALIKES = 0.05
"""The share of the words that are made chance resemblances."""
_MOST_WORDS = 50_000
"""Rarer words have no vector worth the name."""


class ContextFitting:
    """Each round's second scorer, fitted on top of the rounds' own `scorers`, and then that of irregular forms."""

    def __init__(self, sets: Sequence[GoldSet], scorers: Scorers) -> None:
        self._sets = [with_lookalikes(one.commonest(_MOST_WORDS), _LOOKALIKES) for one in sets]
        self._samples: dict[str, tuple[Features, list[Sample]]] = {}
        groupings = [Grouping.start(Forms.of(one.lexicon)) for one in self._sets]
        for step in ROUNDS:
            proposed = [step.propose(grouping) for grouping in groupings]
            affinities = [scorers[step.name].probabilities(proposals.columns) for proposals in proposed]
            if step.hears_context:
                affinities = self._revised(step.context_name, groupings, proposed, affinities)
            states = zip(groupings, proposed, affinities, strict=True)
            groupings = [step.apply(*state, LexemeSettings().lexeme_threshold) for state in states]
        samples = list(map(sample_of, self._sets, groupings, map(IRREGULARS.propose, groupings)))
        self._samples[IRREGULARS.name] = (IRREGULARS.features, samples)

    def scorers(self, without: Collection[str] = ()) -> Scorers:
        return {name: self._fit(name, without) for name in self._samples}

    def _revised(
        self, name: str, groupings: list[Grouping], proposed: list[Proposals], affinities: list[np.ndarray]
    ) -> list[np.ndarray]:
        """Keep the rows of a round's second scorer, and give the affinities that it finds."""
        columns = list(map(context_columns, groupings, proposed, affinities))
        heard = [proposals._replace(columns=own) for proposals, own in zip(proposed, columns, strict=True)]
        self._samples[name] = (CONTEXT_FEATURES, list(map(sample_of, self._sets, groupings, heard)))
        scorer = self._fit(name)
        return [revised(scorer, own) for own in columns]

    def _fit(self, name: str, without: Collection[str] = ()) -> Network:
        return fit_network(*self._samples[name], _LAYER, without=without)
